import type { Construct } from 'constructs';
import { OwnerObject, type OwnerProps } from './owner';
import type { BlueprintOf, OwnerParams } from './owner-types';
import type { ServiceClaim } from '../../manifests/carto';
import type { EnvVar, ResourceRequirements } from '../../manifests/core';
import type { BlueprintContract } from '../blueprints/contract';
import type { Deferrable } from '../core/deferred';
import type { Inferring } from '../core/mistake';
import { runtimeView } from '../core/views';

/** What a Workload takes. `WorkloadProps<typeof chain>` is the type for one chain. */
export interface WorkloadProps<
  Chain extends BlueprintContract<'supply chain'> = never,
  Given = unknown,
> extends OwnerProps {
  /**
   * The supply chain, or its contract. The Workload takes its labels from the selector, and is checked against it.
   * @default - whichever chain the labels select, unchecked by the compiler
   */
  readonly supplyChain?: unknown extends Given ? Chain : BlueprintOf<Chain, Given>;
  /**
   * Values for the params that the chain leaves open.
   * @default - none
   */
  readonly params?: OwnerParams<Chain, Given>;
  /**
   * An image that is built already, in place of a source.
   * @default - none
   */
  readonly image?: Deferrable<string>;
  /**
   * The environment of the running app.
   * @default - none
   */
  readonly env?: Deferrable<readonly EnvVar[]>;
  /**
   * The environment of the build.
   * @default - none
   */
  readonly build?: { readonly env?: Deferrable<readonly EnvVar[]> };
  /**
   * What the running app asks for and may use.
   * @default - none
   */
  readonly resources?: ResourceRequirements;
  /**
   * The services that the app is bound to.
   * @default - none
   */
  readonly serviceClaims?: readonly ServiceClaim[];
}

/** A Workload: one app, for a supply chain to build. */
export class Workload<Chain extends BlueprintContract<'supply chain'> = never, Given = unknown> extends OwnerObject {
  constructor(scope: Construct, id: string, props: Inferring<Given, WorkloadProps<Chain, Given>>) {
    const erased = runtimeView<WorkloadProps>(props);
    const { image, build, env, resources, serviceClaims } = erased;
    super(scope, id, 'Workload', erased.supplyChain, erased, { image, build, env, resources, serviceClaims });
  }
}
