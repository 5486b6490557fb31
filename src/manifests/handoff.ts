import type { Finding } from './finding';
import type { ExistingObject, Place } from './located';
import type { Manifest } from './meta';

/**
 * The command line sets this variable to a folder when it runs a cdk8s app. The app then leaves the checks to the
 * command, and writes one JSON `Handoff` file there for each cluster of each `App`, so that findings can name lines of source.
 */
export const HANDOFF_VARIABLE = 'CDK8S_CARTOGRAPHER_HANDOFF';

export interface Handoff {
  readonly objects: readonly { readonly manifest: Manifest; readonly place: Place }[];
  readonly existing: readonly ExistingObject[];
  /** What only the program shows. If there is an error among it, the checks would only find the same again. */
  readonly mistakes?: readonly Finding[];
}
