import type { Construct } from 'constructs';
import { OwnerObject, type OwnerProps } from './owner';
import type { BlueprintOf, OwnerParams } from './owner-types';
import type { BlueprintContract } from '../blueprints/contract';
import type { Inferring } from '../core/mistake';
import { runtimeView } from '../core/views';

/** What a Deliverable takes. `DeliverableProps<typeof delivery>` is the type for one delivery. */
export interface DeliverableProps<
  Delivery extends BlueprintContract<'delivery'> = never,
  Given = unknown,
> extends OwnerProps {
  /**
   * The delivery, or its contract. The Deliverable takes its labels from the selector, and is checked against it.
   * @default - whichever delivery the labels select, unchecked by the compiler
   */
  readonly delivery?: unknown extends Given ? Delivery : BlueprintOf<Delivery, Given>;
  /**
   * Values for the params that the delivery leaves open.
   * @default - none
   */
  readonly params?: OwnerParams<Delivery, Given>;
}

/** A Deliverable: the configuration of one app, for a delivery to deploy. */
export class Deliverable<Delivery extends BlueprintContract<'delivery'> = never, Given = unknown> extends OwnerObject {
  constructor(scope: Construct, id: string, props: Inferring<Given, DeliverableProps<Delivery, Given>>) {
    const erased = runtimeView<DeliverableProps>(props);
    super(scope, id, 'Deliverable', erased.delivery, erased);
  }
}
