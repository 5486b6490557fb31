import { POD, podTrouble } from './pod';
import type { JsonObject } from '../../../manifests/json';
import type { Manifest } from '../../../manifests/meta';
import type { Api } from '../../api/api';
import { at, conditionOf, mapsAt, nameOf, namespaceOf, textAt } from '../../objects';
import { causeIn, failed, working } from '../causes';
import type { Cause } from '../types';

const titleOf = (run: Manifest): string => `${run.kind} ${nameOf(run)}`;

function again(run: Manifest): string {
  return `$ kubectl delete ${run.kind.toLowerCase()} -n ${namespaceOf(run)} ${nameOf(run)}`;
}

function failure(run: Manifest): Cause {
  const { reason, message: detail } = conditionOf(run, 'Succeeded');
  if (/Timeout/.test(reason)) {
    return failed('run-timeout', `${titleOf(run)} ran out of time.`, { detail, fix: 'Give it a longer timeout.' });
  }
  return (
    causeIn(detail, namespaceOf(run)) ??
    (/ImagePull/.test(reason)
      ? failed('image-pull', `An image of ${titleOf(run)} cannot be pulled.`, { detail })
      : failed('run-failed', `${titleOf(run)} failed (${reason}).`, { detail, fix: `To run it again:\n${again(run)}` }))
  );
}

/** Tekton gives the steps after a failed one an exit code too. */
function hasFailed(step: JsonObject): boolean {
  return (
    Boolean(at(step, 'terminated.exitCode')) && !['Skipped', 'Continued'].includes(textAt(step, 'terminationReason'))
  );
}

export async function taskRunCause(api: Api, run: Manifest): Promise<Cause | undefined> {
  const { status, message } = conditionOf(run, 'Succeeded');
  if (status === 'True') return undefined;
  const [namespace, podName, steps] = [namespaceOf(run), textAt(run, 'status.podName'), mapsAt(run, 'status.steps')];
  if (status === 'False') {
    const [cause, step] = [failure(run), steps.find(hasFailed)];
    if (step === undefined || cause.code === 'image-pull') return cause;
    const log = { namespace, pod: podName, container: textAt(step, 'container') };
    if (cause.code !== 'run-failed' || /Cancelled/.test(cause.summary)) return { ...cause, log };
    const ending =
      at(step, 'terminated.reason') === 'OOMKilled'
        ? 'ran out of memory'
        : `failed with exit code ${at(step, 'terminated.exitCode')}`;
    const fix = `A new input starts a new run. To try this one again:\n${again(run)}`;
    return failed('step-failed', `Step '${step.name}' of ${titleOf(run)} ${ending}.`, { log, fix });
  }
  const running = steps.find((step) => step.running);
  if (running) return working(`${titleOf(run)} is at step '${running.name}'.`);
  const pods = podName ? await api.around(POD, namespace, { labelSelector: 'tekton.dev/taskRun' }) : undefined;
  const pod = pods?.named(namespace, podName);
  return (
    (pod && (await podTrouble(api, pod))) ??
    causeIn(message, namespace) ??
    working(`${titleOf(run)} is starting.`, /exceeded|quota/i.test(message) ? { detail: message } : {})
  );
}

export async function pipelineRunCause(api: Api, run: Manifest): Promise<Cause | undefined> {
  const { status, reason } = conditionOf(run, 'Succeeded');
  if (status === 'True') return undefined;
  const runs = await api.around({ apiVersion: run.apiVersion, kind: 'TaskRun' }, namespaceOf(run));
  const causes = await Promise.all((runs?.ownedBy(run) ?? []).map((child) => taskRunCause(api, child)));
  const failures = causes.filter((cause) => cause?.state === 'failed');
  const ofStep = failures.find((cause) => cause?.code === 'step-failed');
  const fix = `A new input starts a new run. To try this one again:\n${again(run)}`;
  if (status === 'False') return (reason === 'Failed' && (ofStep ? { ...ofStep, fix } : failures[0])) || failure(run);
  // A task that has failed may be allowed to, but one that cannot start holds up the run.
  return (
    failures.find((cause) => cause !== ofStep && cause?.code !== 'step-failed') ??
    causes.find((cause) => cause?.state === 'working') ??
    working(`${titleOf(run)} is running.`)
  );
}

export function resultOf(run: Manifest | undefined, name: string): string {
  const results = [...mapsAt(run, 'status.results'), ...mapsAt(run, 'status.taskResults')];
  return textAt(
    results.find((result) => result.name === name),
    'value',
  );
}
