import { isJsonObject, type JsonObject } from '../../manifests/json';
import type { Condition, ConditionStatus, Manifest } from '../../manifests/meta';
import { standIn } from '../../manifests/stand-in';
import { evaluatePath, goPrint, parsePath } from '../../templating';
import { isWrittenLater, type Live } from '../api-server/live';
import { readRequirement, testField } from '../blueprints/requirement';
import { condition, findCondition } from '../conditions';
import { entriesOf, labelText, mapOf, specOf, textOf } from '../object-fields';

export const SUCCEEDED_RULE: JsonObject = { singleConditionType: 'Succeeded' };

/** The message of a condition that the plan takes on trust. */
export const ASSUMED = standIn('assumed');

const healthy = (status: ConditionStatus, reason: string, message?: string): Condition =>
  condition('Healthy', status, reason, message);

const ALWAYS_HEALTHY = healthy('True', 'AlwaysHealthy');
const OUTPUTS_AVAILABLE = healthy('True', 'OutputsAvailable');
const NO_STAMPED_OBJECT = healthy('Unknown', 'NoStampedObject');

export function healthRuleOf(template: Manifest): JsonObject | undefined {
  const { healthRule, lifecycle } = specOf(template);
  return isJsonObject(healthRule) ? healthRule : lifecycle === 'tekton' ? SUCCEEDED_RULE : undefined;
}

interface Match {
  /** `undefined` when only another controller's work would tell. */
  readonly holds: boolean | undefined;
  readonly reason: string;
  readonly message: () => string;
}

function fieldMessage(entry: JsonObject, object: Manifest): string {
  const read = (path: string, otherwise: string): string => {
    const { value, failure } = evaluatePath(parsePath(path), object);
    return failure ? otherwise : goPrint(value);
  };
  const messagePath = textOf(entry.messagePath);
  const value = read(textOf(entry.key), '<error retrieving field value>');
  return `field value: ${value}, message: ${read(messagePath, `unknown, error retrieving message path [${messagePath}]`)}`;
}

function matchesOf(side: JsonObject, { object, assuming }: Live): Match[] {
  const conditions = entriesOf(side.matchConditions).map(({ entry }): Match => {
    const found = findCondition(object.status, textOf(entry.type));
    return {
      holds: found === undefined && assuming ? undefined : found?.status === labelText(entry.status),
      reason: 'MatchedCondition',
      message: () => `condition status: ${found?.status}, message: ${found?.message}`,
    };
  });
  const fields = entriesOf(side.matchFields).map(({ entry }): Match => {
    const requirement = readRequirement(entry);
    const unwritten =
      assuming && isWrittenLater(requirement.key, object) && evaluatePath(parsePath(requirement.key), object).failure;
    const verdict = unwritten ? undefined : testField(requirement, object);
    return {
      holds: typeof verdict === 'object' ? false : verdict,
      reason: 'MatchedField',
      message: () => fieldMessage(entry, object),
    };
  });
  return [...conditions, ...fields];
}

function multiMatch(rule: JsonObject, live: Live): Condition {
  const bad = matchesOf(mapOf(rule.unhealthy), live).find(({ holds }) => holds);
  if (bad) return healthy('False', bad.reason, bad.message());
  const good = matchesOf(mapOf(rule.healthy), live);
  if (good.length === 0 || good.some(({ holds }) => holds === false)) return healthy('Unknown', 'NoMatchesFulfilled');
  return healthy('True', good[0].reason, good.every(({ holds }) => holds) ? good[0].message() : ASSUMED);
}

/** The health of an object by a rule. With no rule, to exist is enough. */
export function objectHealth(rule: JsonObject | undefined, live: Live): Condition {
  if (rule === undefined || isJsonObject(rule.alwaysHealthy)) return ALWAYS_HEALTHY;
  const type = textOf(rule.singleConditionType);
  if (type === '') {
    return isJsonObject(rule.multiMatch) ? multiMatch(rule.multiMatch, live) : healthy('Unknown', 'Unknown');
  }
  const found = findCondition(live.object.status, type);
  if (found) return healthy(found.status, `${type}Condition`, found.message);
  return live.assuming
    ? healthy('True', `${type}Condition`, ASSUMED)
    : healthy('Unknown', `${type}Condition`, `condition with type [${type}] not found on resource status`);
}

/** The health of a resource, which may have stamped nothing. */
export function resourceHealth(template: Manifest, live: Live | undefined, outputs: JsonObject | undefined): Condition {
  const rule = healthRuleOf(template);
  if (rule !== undefined) {
    if (live) return objectHealth(rule, live);
    return isJsonObject(rule.alwaysHealthy) ? NO_STAMPED_OBJECT : healthy('Unknown', 'Unknown');
  }
  if (template.kind === 'ClusterTemplate') return live ? ALWAYS_HEALTHY : NO_STAMPED_OBJECT;
  return outputs && Object.keys(outputs).length > 0 ? OUTPUTS_AVAILABLE : healthy('Unknown', 'OutputNotAvailable');
}
