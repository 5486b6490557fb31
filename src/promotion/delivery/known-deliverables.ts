// On the supply chain's own cluster, a target's Deliverables are those that the chain stamps. Their labels and params
// are then known at synth, so the delivery needs no logic for them. Those of a separate cluster are applied by others.
import { componentLabels, type Owner, type TextMap } from '../../catalog/building-blocks';
import { param, type Reference } from '../../constructs';
import { isStampedByChain, type Target } from '../model';

/** The chain gives this to each of its Deliverables, as the empty text if there is no Secret. */
export const STAMPED_SECRET_PARAMS = { gitops_ssh_secret: param.string() };

/** A Deliverable that the chain stamps has a component of its own, and no label of a tool that applied it. */
export function labelsFor(target: Target, deliverable: Owner, component: string): Reference<TextMap> {
  return isStampedByChain(target) ? deliverable.metadata.labels : componentLabels(deliverable, component);
}
