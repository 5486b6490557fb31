import type { Construct } from 'constructs';
import { placeIn, PLACES_INPUT, textIn } from './places-input';
import { DELIVERABLE_KIND, handedOver } from '../../catalog/building-blocks';
import { ConfigTemplate, fn, text, type TemplateContract } from '../../constructs';
import { deliverableOf } from '../deliverable';
import { isStampedByChain, type Model, type Target } from '../model';

/** Its delivery gives its labels to all that it stamps. */
const COMPONENT = { 'app.kubernetes.io/component': 'promotion' };

/**
 * Stamps a target's Deliverable or, for a separate cluster, a ConfigMap that holds it. It outputs the object's name,
 * because only a resource with an output can be passed over.
 */
export function deliverableTemplate(scope: Construct, model: Model, target: Target): TemplateContract {
  return new ConfigTemplate(scope, `deliver-${target.id}`, {
    name: `${model.name}.deliver-${target.id}`,
    inputs: PLACES_INPUT,
    template: ({ workload, config: places }) => {
      const { name, labels, ...spec } = deliverableOf(model, target, {
        name: `${workload.metadata.name}`,
        app: textIn(places, 'app'),
        destination: (environment) => placeIn(places, environment),
        label: (key) => fn.ifSet(workload.metadata.labels[key]),
      });
      const deliverable = {
        ...DELIVERABLE_KIND,
        metadata: { name, labels },
        spec: {
          source: spec.source,
          params: Object.entries(spec.params).map(([key, value]) => ({ name: key, value })),
        },
      };
      if (isStampedByChain(target)) return { ...deliverable, metadata: { name, labels: { ...labels, ...COMPONENT } } };
      return handedOver(text`${workload.metadata.name}-deliverable-${target.id}`, {
        ...deliverable,
        metadata: { name, namespace: target.namespace, labels },
      });
    },
    configPath: '.metadata.name',
  });
}
