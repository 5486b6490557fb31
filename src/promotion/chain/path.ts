import type { Construct } from 'constructs';
import { PLACES_INPUT } from './places-input';
import { partName } from '../../catalog/building-blocks';
import {
  ConfigTemplate,
  core,
  fn,
  type Reference,
  type TemplateContext,
  type TemplateContract,
} from '../../constructs';
import { ENVIRONMENTS_ANNOTATION } from '../../manifests/promotion';
import type { Environment, Model, Target } from '../model';
import { placeholderFile } from '../overlays/flux-patches';

/** An environment as `environmentsOf` reads it, without what that takes for granted. */
export function describe(environment: Environment, more: (target: Target) => object = () => ({})): object {
  const { name, after, waitFor, strategy, verify, soak, refs, targets } = environment;
  return {
    name,
    after: after.length > 0 ? after.map((upstream) => upstream.name) : undefined,
    waitFor: waitFor === 'all' ? undefined : waitFor,
    strategy,
    verified: verify && true,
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

/** The files that are promoted. */
export function filesOf(
  { deployer }: Model,
  { workload, inputs }: Pick<TemplateContext<{ config: 'config' }>, 'workload' | 'inputs'>,
): Reference<{ readonly [name: string]: string }> {
  return deployer === 'flux' ? fn.merge(inputs.config, placeholderFile(workload.metadata.name)) : inputs.config;
}

/** Holds the files that are promoted, and says where they go. */
export function pathTemplate(scope: Construct, model: Model): TemplateContract {
  const name = `${model.name}.path`;
  const lines = model.environments.map((each) => JSON.stringify(describe(each)));
  return new ConfigTemplate(scope, 'path', {
    name,
    annotations: { [ENVIRONMENTS_ANNOTATION]: `[${lines.join(',\n')}]` },
    inputs: { config: 'config', ...PLACES_INPUT },
    template: (context) =>
      core.configMap({
        metadata: {
          name: partName(context.workload, name),
          annotations: { [ENVIRONMENTS_ANNOTATION]: context.inputs.places.environments },
        },
        data: filesOf(model, context),
      }),
    configPath: '.data',
  });
}
