import type { Cluster } from './api-server/cluster';
import type { Problem } from './problem';
import type { OwnerPlan, PlanState, RunnablePlan, StampedBy, Stamping } from './types';
import type { Manifest } from '../manifests/meta';

/** What every part of one call of `plan` shares. */
export interface Planner {
  readonly cluster: Cluster;
  readonly assume: boolean;
  /** Plans a stamped object in its turn, if it is an owner or a Runnable. */
  planStamped(object: Manifest, stampedBy: StampedBy, counterpart?: Manifest): OwnerPlan | RunnablePlan | undefined;
}

export function stateOf(problem: Problem | undefined): PlanState {
  switch (problem?.kind) {
    case undefined:
      return 'done';
    case 'not-evaluated':
    case 'unknown-template':
      return 'not-evaluated';
    case 'output-missing':
    case 'deployment-incomplete':
      return 'waiting';
    default:
      return 'failed';
  }
}

/** The object that a stamping leaves on the cluster. */
export function submittedObject({ stamped, problem }: Stamping): Manifest | undefined {
  return problem?.kind === 'rejected' ? undefined : stamped;
}
