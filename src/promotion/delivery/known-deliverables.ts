// On the supply chain's own cluster, a target's Deliverables are those that the chain stamps. Their labels and params
// are then known at synth, so the delivery needs no logic for them. Those of a separate cluster are applied by others.
import { componentLabels, type Owner } from '../../catalog/building-blocks';
import type { Templated } from '../../constructs';
import { deliverySelector, LABELS } from '../labels';
import { downstreamOf, type Model, type Target } from '../model';

/** Where environments accept only some refs, a Deliverable has a label for each next one that it goes to. */
export function hasKnownLabels(model: Model, { cluster, environment }: Target): boolean {
  return cluster === undefined && !(model.isSelective && downstreamOf(model, environment).length > 0);
}

/** With those that the controller gives a Deliverable, and does not give to what that stamps. */
const COPIED_LABELS = [
  LABELS.workload,
  LABELS.app,
  'carto.run/workload-name',
  'carto.run/workload-namespace',
  'carto.run/supply-chain-name',
];

/** The same as `componentLabels`, spelled out where the Deliverable's labels are known. */
export function labelsFor(
  model: Model,
  target: Target,
  deliverable: Owner,
  component: string,
): Templated<{ readonly [key: string]: string }> {
  if (!hasKnownLabels(model, target)) return componentLabels(deliverable, component);
  return {
    ...deliverySelector(model, target),
    ...Object.fromEntries(COPIED_LABELS.map((key) => [key, deliverable.metadata.labels[key]])),
    'app.kubernetes.io/component': component,
  };
}
