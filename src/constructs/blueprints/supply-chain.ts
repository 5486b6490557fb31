import type { Construct } from 'constructs';
import { Blueprint, type BlueprintProps } from './blueprint';
import { blueprintFromName, type BlueprintFromName } from './contract';
import type { WorkloadFieldKey } from './selector';
import type { AnyUse } from '../params/param-use';
import type { OwnerField } from '../templates/contract';

/** A ClusterSupplyChain: the resources that take a Workload from source to something that can be deployed. */
export class SupplyChain<S = {}, U extends AnyUse = AnyUse, Needs extends OwnerField = never> extends Blueprint<
  'supply chain',
  S,
  U,
  Needs
> {
  /** Declares a supply chain that is on the cluster already. Nothing is synthesized for it. */
  static readonly fromName: BlueprintFromName<'supply chain', WorkloadFieldKey> = blueprintFromName('supply chain');

  constructor(scope: Construct, id: string, props: BlueprintProps<'supply chain', WorkloadFieldKey, S, U, Needs>) {
    super(scope, id, 'supply chain', props);
  }
}
