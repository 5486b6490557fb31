import type { Construct } from 'constructs';
import { refusalsOf } from './refusals';
import { partName } from '../../catalog/building-blocks';
import { ConfigTemplate, core, fn, type TemplateContract } from '../../constructs';
import { ENVIRONMENTS_ANNOTATION } from '../../manifests/promotion';
import { destinationOf, PLACE_PARAMS, stampedParams } from '../destinations';
import { appOf, labelFor } from '../labels';
import type { Environment, Model, Target } from '../model';
import { placeholderFile } from '../overlays/flux-patches';
import { withOverlay } from '../overlays/overlay';

export const pathName = ({ name }: Model): string => `${name}.path`;

function describe(environment: Environment, more: (target: Target) => object = () => ({})): object {
  const { name, after, waitFor, strategy, verify, soak, refs, targets } = environment;
  return {
    name,
    after: after.map((upstream) => upstream.name),
    waitFor,
    strategy,
    verified: verify !== undefined,
    soak,
    refs: refs && [...(refs.main ?? []), ...(refs.copies ?? [])],
    targets: targets.map((target) => ({
      name: target.name,
      cluster: target.cluster?.node.id,
      namespace: target.namespace,
      ...more(target),
    })),
  };
}

/** Holds the files that are promoted, and says where they go. Nothing is written for a Workload that it refuses. */
export function pathTemplate(scope: Construct, model: Model): TemplateContract {
  return new ConfigTemplate(scope, 'path', {
    name: pathName(model),
    annotations: { [ENVIRONMENTS_ANNOTATION]: JSON.stringify(model.environments.map((each) => describe(each))) },
    inputs: { config: 'config' },
    params: PLACE_PARAMS,
    template: ({ workload, params, inputs }) => {
      const { name, labels } = workload.metadata;
      const overlayOf = ({ overlays }: Target): object => ({
        overlay: withOverlay(overlays, { name, app: appOf(workload) }, (merged) => merged),
      });
      const path = model.environments.map((environment) => {
        const { repository, branch, folder } = destinationOf(model, environment, `${name}`, stampedParams(params));
        const described = { ...describe(environment, overlayOf), repository, branch, folder };
        return model.isSelective ? fn.when(fn.isSet(labels[labelFor(environment)]), described) : described;
      });
      const files = model.deployer === 'flux' ? fn.merge(inputs.config, placeholderFile(name)) : inputs.config;
      return core.configMap({
        metadata: {
          name: partName(workload, pathName(model)),
          annotations: { [ENVIRONMENTS_ANNOTATION]: fn.toJson(path) },
        },
        data: refusalsOf(model, workload).reduceRight(
          (otherwise, { when, message }) => fn.when(when, fn.fail(message), otherwise),
          files as typeof inputs.config,
        ),
      });
    },
    configPath: '.data',
  });
}
