import { asText, listOf, mapOf, mapsOf } from '../../../manifests/unvalidated';
import { parsePath } from '../../../templating';
import type { Spot } from '../../model/spot';
import type { Template } from '../../model/template';
import { soughtBy } from '../../object-paths';
import { namesOf } from '../../reads';
import { rule } from '../../rule';
import { quote } from '../../words';

/** Conditions that are true when an object is broken or not done, and those that are true when all is well. */
const BAD =
  /^(Stalled|Reconciling|Deleting|Suspended|Degraded|ArtifactOutdated|FailureTarget|\w*(Failed|Failure|Unavailable))$/;
const GOOD = /^(Ready|Available|Complete|Healthy|\w*Succeeded)$/;
const STATUSES = ['True', 'False', 'Unknown'];

/** That a template takes a condition with some status to mean success, or failure. */
interface Reading {
  readonly type: string;
  readonly status: string;
  readonly isSuccess: boolean;
  readonly at: Spot;
}

function readingsOf(template: Template): Reading[] {
  const { healthRule, observedCompletion } = template.spec;
  const { singleConditionType, multiMatch } = mapOf(healthRule);
  const readings: Reading[] = [];
  const add = (type: unknown, status: unknown, isSuccess: boolean, at: Spot): void => {
    if (typeof type === 'string' && typeof status === 'string') readings.push({ type, status, isSuccess, at });
  };
  const typeIn = (key: unknown): string | undefined => {
    const path = parsePath(asText(key));
    const isStatus =
      namesOf(path).join() === 'status,conditions' && namesOf({ steps: path.steps.slice(3) })[0] === 'status';
    return isStatus ? soughtBy(path.steps[2], 'type') : undefined;
  };
  add(singleConditionType, 'True', true, template.at('healthRule', 'singleConditionType'));
  for (const side of ['healthy', 'unhealthy']) {
    const { matchConditions, matchFields } = mapOf(mapOf(multiMatch)[side]);
    const at = (list: string, index: number): Spot => template.at('healthRule', 'multiMatch', side, list, index);
    mapsOf(matchConditions).forEach(({ type, status }, index) =>
      add(type, status, side === 'healthy', at('matchConditions', index)),
    );
    mapsOf(matchFields).forEach(({ key, operator, values }, index) => {
      if (operator === 'In' && listOf(values).length === 1) {
        add(typeIn(key), listOf(values)[0], side === 'healthy', at('matchFields', index));
      }
    });
  }
  for (const side of ['succeeded', 'failed']) {
    const { key, value } = mapOf(mapOf(observedCompletion)[side]);
    add(typeIn(key), value, side === 'succeeded', template.at('observedCompletion', side));
  }
  return readings;
}

export const healthInverted = rule({
  id: 'health-inverted',
  severity: 'warning',
  summary:
    'A health or completion rule takes failure for success or the reverse, or waits for a status that no condition has.',
  written({ templates, faults }, report) {
    for (const template of templates) {
      for (const { type, status, isSuccess, at } of readingsOf(template)) {
        if (faults.touch(at)) continue;
        const takes = `${template.title} takes ${type}=${status} for ${isSuccess ? 'success' : 'failure'}`;
        const isWell = GOOD.test(type) ? status === 'True' : BAD.test(type) ? status === 'False' : undefined;
        if (!STATUSES.includes(status)) {
          const meant = STATUSES.find((each) => each.toLowerCase() === status.toLowerCase()) ?? 'True';
          report({
            at,
            cause: `${takes}, but a condition is only ever True, False or Unknown.`,
            fix: `Use ${quote(meant)}.`,
          });
        } else if (status !== 'Unknown' && isWell === !isSuccess && (isSuccess || GOOD.test(type))) {
          report({
            at,
            cause: `${takes}, but that means that the object ${isSuccess ? 'is broken or not done' : 'works'}.`,
            fix: "Use the condition that is true when all is well, such as 'Ready', and take False for failure.",
          });
        }
      }
    }
  },
});
