import type { Construct } from 'constructs';
import { Blueprint, type BlueprintProps } from './blueprint';
import { blueprintFromName, type BlueprintFromName } from './contract';
import type { DeliverableFieldKey } from './selector';
import type { AnyUse } from '../params/param-use';
import type { OwnerField } from '../templates/contract';

/** A ClusterDelivery: the resources that deploy a Deliverable. */
export class Delivery<S = {}, U extends AnyUse = AnyUse, Needs extends OwnerField = never> extends Blueprint<
  'delivery',
  S,
  U,
  Needs
> {
  /** Declares a delivery that is on the cluster already. Nothing is synthesized for it. */
  static readonly fromName: BlueprintFromName<'delivery', DeliverableFieldKey> = blueprintFromName('delivery');

  constructor(scope: Construct, id: string, props: BlueprintProps<'delivery', DeliverableFieldKey, S, U, Needs>) {
    super(scope, id, 'delivery', props);
  }
}
