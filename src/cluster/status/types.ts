import type { Place } from '../../manifests/located';
import type { Identity } from '../objects';

/**
 * `working` ends by itself. `waiting` needs something before it, and `held` a person, as for a merge. `failed` will
 * never come unless something is changed.
 */
export type State = 'ready' | 'working' | 'waiting' | 'held' | 'failed';

export interface LogPlace {
  readonly namespace: string;
  readonly pod: string;
  readonly container: string;
}

/** Why something is not ready. */
export interface Cause {
  readonly state: Exclude<State, 'ready'>;
  /** The kind of cause, as listed in `docs/reference/cluster.md`. */
  readonly code: string;
  readonly summary: string;
  /** A controller's own words. */
  readonly detail?: string;
  readonly fix?: string;
  readonly url?: string;
  readonly log?: LogPlace & { readonly lines?: readonly string[] };
  /** The object that a person wrote and would have to change, if that is not the owner. */
  readonly written?: Identity;
  /** Where the app declares that object, or else the owner. */
  readonly place?: Place;
}

export interface ResourceStatus {
  readonly name: string;
  readonly state: State;
  /** When it came into that state. */
  readonly since?: string;
  /** When its run ended, if it stamps runs. */
  readonly completed?: string;
  readonly object?: Identity;
  readonly template?: Identity;
  /** A config is given by its digest, since it may hold Secrets. */
  readonly outputs: Readonly<Record<string, string>>;
  readonly cause?: Cause;
}

export interface OwnerStatus extends Required<Identity> {
  readonly blueprint?: string;
  readonly state: State;
  readonly since?: string;
  readonly resources: readonly ResourceStatus[];
  /** The resource that the cause is in. */
  readonly stuckAt?: string;
  readonly cause?: Cause;
  /** It is not the one that was named, but delivers what that one builds. */
  readonly related?: true;
}

export interface EnvironmentStatus {
  /** `ENVIRONMENT` or `ENVIRONMENT.TARGET`. */
  readonly name: string;
  /** It is `unknown` for a target on another cluster. */
  readonly state: State | 'unknown';
  /** The source commit of the image that runs, if the cluster has a record of its build. */
  readonly commit?: string;
  readonly image?: string;
  readonly configCommit?: string;
  /** What the next revision waits for. */
  readonly next?: Cause;
}

export interface PromotedApp {
  readonly namespace: string;
  readonly name: string;
  readonly environments: readonly EnvironmentStatus[];
}

export interface PromotionStatus {
  readonly name: string;
  readonly apps: readonly PromotedApp[];
}

export interface StatusReport {
  readonly server: string;
  readonly time: string;
  /** Absent under `-A`. */
  readonly namespace?: string;
  readonly owners: readonly OwnerStatus[];
  readonly promotions: readonly PromotionStatus[];
  readonly forbidden: readonly string[];
}
