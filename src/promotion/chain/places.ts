import type { Construct } from 'constructs';
import { describe, filesOf } from './path';
import { placeEntries } from './places-input';
import { refusalsOf } from './refusals';
import { digestOf, partName } from '../../catalog/building-blocks';
import { ConfigTemplate, core, fn, type TemplateContract } from '../../constructs';
import { destinationOf, PLACE_PARAMS, stampedParams } from '../destinations';
import { appOf, labelFor } from '../labels';
import type { Model, Target } from '../model';
import { withOverlay, withoutEmptyFields } from '../overlays/overlay';

export const placesName = ({ name }: Model): string => `${name}.places`;

/**
 * Works out all that hangs on a Workload's params, so that the resources after it need no ytt process of their own.
 * They wait for it, so nothing is written for a Workload that it refuses.
 */
export function placesTemplate(scope: Construct, model: Model): TemplateContract {
  return new ConfigTemplate(scope, 'places', {
    name: placesName(model),
    inputs: { config: 'config' },
    params: PLACE_PARAMS,
    template: (context) => {
      const { workload, params } = context;
      const { name, labels } = workload.metadata;
      const app = appOf(workload);
      const overlayOf = ({ overlays }: Target): object => ({
        overlay: withOverlay(overlays, { name, app }, withoutEmptyFields),
      });
      const places = model.environments.map((environment) => ({
        environment,
        destination: destinationOf(model, environment, `${name}`, stampedParams(params)),
      }));
      const path = places.map(({ environment, destination: { repository, branch, folder } }) => {
        const described = { ...describe(environment, overlayOf), repository, branch, folder };
        return model.isSelective ? fn.when(fn.isSet(labels[labelFor(environment)]), described) : described;
      });
      return core.configMap({
        metadata: { name: partName(workload, placesName(model)) },
        data: {
          digest: refusalsOf(model, workload).reduceRight(
            (otherwise, { when, message }) => fn.when(when, fn.fail(message), otherwise),
            digestOf(filesOf(model, context)),
          ),
          app,
          environments: fn.toJson(path),
          ...Object.fromEntries(
            places.flatMap(({ environment, destination }) => placeEntries(environment, destination)),
          ),
        },
      });
    },
    configPath: '.data',
  });
}
