import { entriesOf, mapOf, textOf } from './object-fields';
import type { JsonObject } from '../manifests/json';
import type { Condition, ConditionStatus } from '../manifests/meta';

/** The plan's own reason, for what it cannot tell. The controller never gives it. */
export const NOT_EVALUATED = 'NotEvaluated';

export function condition(type: string, status: ConditionStatus, reason: string, message = ''): Condition {
  return { type, status, reason, message };
}

/** The condition that sums others up. It speaks for the last False one, else for the first Unknown one. */
export function summary(type: string, conditions: readonly Condition[]): Condition {
  if (conditions.length === 0) return condition(type, 'Unknown', 'Unknown');
  const worst =
    conditions.findLast(({ status }) => status === 'False') ?? conditions.find(({ status }) => status === 'Unknown');
  return worst ? { ...worst, type } : condition(type, 'True', 'Ready');
}

export function withReady(conditions: readonly Condition[]): Condition[] {
  return [...conditions, summary('Ready', conditions)];
}

/** Finds a condition in the `conditions` of a status. */
export function findCondition(status: unknown, type: string): Condition | undefined {
  const found: JsonObject | undefined = entriesOf(mapOf(status).conditions).find(
    ({ entry }) => entry.type === type,
  )?.entry;
  if (found === undefined) return undefined;
  const state = found.status === 'True' || found.status === 'False' ? found.status : 'Unknown';
  return condition(type, state, textOf(found.reason), textOf(found.message));
}
