import { type Breach, choice, type Constraints, isKnownText, oneOf, within } from './constraint';
import { isJsonObject, type JsonObject } from '../../../../manifests/json';
import { isSet, listOf, mapOf } from '../../../../manifests/unvalidated';
import { quote } from '../../../words';

function* keepsPodsRunning({ template, selector }: JsonObject): Generator<Breach> {
  const { restartPolicy } = mapOf(mapOf(template).spec);
  if (isKnownText(restartPolicy) && restartPolicy !== 'Always') {
    yield { path: ['template', 'spec', 'restartPolicy'], what: 'is not Always', fix: 'Remove it, or use a Job.' };
  }
  const isEmpty = (part: unknown): boolean => !isSet(part) || (typeof part === 'object' && !Object.keys(part).length);
  if (isJsonObject(selector) && Object.values(selector).every(isEmpty)) {
    yield { path: ['selector'], what: 'is empty', fix: "Select the pods by their labels, under 'matchLabels'." };
  }
}

const CRON_RANGES = [59, 23, 31, 12, 6];

function isSchedule(schedule: string): boolean {
  if (/^@(yearly|annually|monthly|weekly|daily|midnight|hourly|every .+)$|^(CRON_)?TZ=/.test(schedule)) return true;
  const fields = schedule.trim().split(/\s+/);
  const fits = (field: string, index: number): boolean =>
    (field.replace(/\/\d+/g, '').match(/\d+/g) ?? []).every((number) => Number(number) <= CRON_RANGES[index]);
  return fields.length === CRON_RANGES.length && fields.every(fits);
}

const ACCESS_MODES = ['ReadWriteOnce', 'ReadOnlyMany', 'ReadWriteMany', 'ReadWriteOncePod'];

export const CONTROLLER_CONSTRAINTS: Constraints = {
  'apps.DeploymentSpec': keepsPodsRunning,
  'apps.StatefulSetSpec': keepsPodsRunning,
  'apps.DaemonSetSpec': keepsPodsRunning,
  *'apps.DeploymentStrategy'(value) {
    yield* choice(value, 'type', ['RollingUpdate', 'Recreate']);
    if (value.type === 'Recreate' && isJsonObject(value.rollingUpdate)) {
      yield { path: ['rollingUpdate'], what: 'is set while the type is Recreate', fix: 'Remove one of them.' };
    }
  },
  *'apps.RollingUpdateDeployment'(value) {
    for (const field of ['maxSurge', 'maxUnavailable']) {
      if (!isKnownText(value[field]) || /^\d+%$/.test(value[field])) continue;
      yield { path: [field], what: `is ${quote(value[field])}`, fix: 'Give a number without quotes, or a percentage.' };
    }
    if ([value.maxSurge, value.maxUnavailable].every((amount) => amount === 0 || amount === '0%')) {
      yield { path: ['maxUnavailable'], what: 'is 0, as is maxSurge', fix: 'Raise one of them.' };
    }
  },
  'batch.JobSpec': (value) =>
    ['backoffLimit', 'completions', 'parallelism'].flatMap((key) => [...within(value, key, 0)]),
  *'batch.CronJobSpec'(value) {
    yield* choice(value, 'concurrencyPolicy', ['Allow', 'Forbid', 'Replace']);
    if (isKnownText(value.schedule) && !isSchedule(value.schedule)) {
      const fix = "Give a minute, an hour, a day, a month and a weekday from 0 to 6, as in '0 3 * * *'.";
      yield { path: ['schedule'], what: `is ${quote(value.schedule)}`, fix };
    }
  },
  *'autoscaling.HorizontalPodAutoscalerSpec'(value) {
    yield* within(value, 'maxReplicas', typeof value.minReplicas === 'number' ? Math.max(1, value.minReplicas) : 1);
  },
  'policy.PodDisruptionBudgetSpec': (value) => oneOf(value, ['minAvailable', 'maxUnavailable']),
  *'core.PersistentVolumeClaimSpec'({ accessModes, resources }) {
    for (const [index, mode] of listOf(accessModes).entries()) {
      for (const breach of choice({ mode }, 'mode', ACCESS_MODES)) yield { ...breach, path: ['accessModes', index] };
    }
    if (!isSet(accessModes)) yield { path: ['accessModes'], what: 'is not set', fix: "Give ['ReadWriteOnce']." };
    const requests = isJsonObject(resources) ? resources.requests : resources;
    if (typeof requests !== 'string' && !isSet(mapOf(requests).storage)) {
      yield { path: ['resources', 'requests', 'storage'], what: 'is not set', fix: 'Give a size, such as 1Gi.' };
    }
  },
};
