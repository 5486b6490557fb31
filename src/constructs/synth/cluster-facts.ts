import { Construct } from 'constructs';
import type { ExistingObject } from '../../manifests/located';

/** What a program says of its cluster, for the checks. It holds for the clusters of its chart, or for all. */
export abstract class ClusterFacts extends Construct {
  /** @internal */
  readonly existing: readonly ExistingObject[];

  protected constructor(scope: Construct, id: string, existing: readonly ExistingObject[]) {
    super(scope, id);
    this.existing = existing;
  }
}
