import type { Finding } from '../manifests/finding';
import type { ExistingObject } from '../manifests/located';
import type { ReadResult } from '../reader';

/** Objects that go to one cluster: those at the paths, or those of one cdk8s `App`. */
export interface Source extends ReadResult {
  readonly existing?: readonly ExistingObject[];
  /** What an app found wrong with its own declarations. */
  readonly mistakes?: readonly Finding[];
}
