import { healthRuleOf } from './health';
import type { JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { cartoKindOf } from '../api-server/kinds';
import { applied, type Live, readBack, stored } from '../api-server/live';
import { isAssumed, type Subject } from '../lookup';
import { hasStatus, specOf } from '../object-fields';
import type { Planner } from '../planner';
import { findRuns } from '../runnables/runs';
import type { ResourcePlan, StampedBy } from '../types';

/** Where a stamped object ends up: what it is on the cluster, and which object gives the outputs. */
export interface AppliedStamp extends Pick<ResourcePlan, 'observed' | 'expired' | 'child'> {
  readonly current: Live;
  readonly healthy?: Live;
  /** Its status is the one that the plan gives its `child`, and that rests on assumptions. */
  readonly childAssumed?: boolean;
}

/** A Deliverable is often stamped for another cluster, so that no delivery in the input is no verdict on it. */
function speaksForItself(child: Subject, assume: boolean): boolean {
  return !assume || child.kind === 'Runnable' || (child.blueprint !== undefined && child.state !== 'not-evaluated');
}

/** Whether an object is new, and only other controllers will give it a status, which the plan takes on trust. */
export function isLeftToOthers(stamped: Manifest, { assume, cluster }: Planner): boolean {
  return assume && stamped.status === undefined && cartoKindOf(stamped) === '' && !cluster.counterpart(stamped);
}

/** Applies a resource's object. `runLabels` are the controller's labels, and are given when it is a run. */
export function applyStamp(
  stamped: Manifest,
  by: StampedBy,
  runLabels: JsonObject | undefined,
  planner: Planner,
): AppliedStamp {
  const { cluster, assume } = planner;
  const retention = specOf(by.template).retentionPolicy;
  const runs =
    runLabels && findRuns({ stamped, labels: runLabels, rule: healthRuleOf(by.template), retention }, cluster, assume);
  const observed = runs ? runs.observed : cluster.counterpart(stamped);
  if (observed === undefined) cluster.addStamped(stamped);
  const child = planner.planStamped(applied(stamped, observed), by, observed);

  const seen = observed !== undefined && hasStatus(observed);
  const status = child && !seen && speaksForItself(child, assume) ? child.status : undefined;
  if (runs && status === undefined) return { ...runs, child };
  const object = readBack(stamped, observed);
  const current = { object: stored(status ? { ...object, status } : object), assuming: assume && !seen && !status };
  return {
    observed,
    expired: runs?.expired,
    child,
    current,
    healthy: current,
    childAssumed: status && child && isAssumed(child),
  };
}
