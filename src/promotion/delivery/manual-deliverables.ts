// A Deliverable that is written by hand may have any params, labels and account. On the supply chain's cluster, where a
// target's delivery takes those for known, it gets the delivery that a separate cluster would have.
import { ApiObject } from 'cdk8s';
import { Construct } from 'constructs';
import { targetDelivery, type SharedTemplates } from './delivery';
import { deliveryName, deliverySelector } from '../labels';
import { allTargets, isStampedByChain, type Model } from '../model';

/** Adds that delivery to each target for which the app has such a Deliverable by now. */
export function serveManualDeliverables(promotion: Construct, model: Model, shared: SharedTemplates): void {
  const targets = allTargets(model).filter(isStampedByChain);
  if (targets.length === 0) return;
  const deliverables = promotion.node.root.node
    .findAll()
    .filter((each): each is ApiObject => ApiObject.isApiObject(each) && each.kind === 'Deliverable');
  for (const stamped of targets) {
    const target = { ...stamped, isManual: true } as const;
    const [id, labels] = [deliveryName(model, target), Object.entries(deliverySelector(model, target))];
    const isSelected = ({ metadata }: ApiObject): boolean =>
      labels.every(([key, value]) => metadata.getLabel(key) === value);
    if (promotion.node.tryFindChild(id) || !deliverables.some(isSelected)) continue;
    targetDelivery(new Construct(promotion, id), model, target, shared);
  }
}
