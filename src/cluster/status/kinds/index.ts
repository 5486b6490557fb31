import { appTrouble, kappCause, kustomizationCause } from './deployers';
import { buildCause, imageCause } from './kpack';
import { sourceCause } from './sources';
import { pipelineRunCause, taskRunCause } from './tekton';
import { apiGroupOf, type Manifest } from '../../../manifests/meta';
import type { Api } from '../../api/api';
import { runsOfRunnable } from '../../flow/runs';
import { conditionOf, createdAt, groupKindOf, isStale, nameOf, namespaceOf, textAt } from '../../objects';
import { CONTROLLERS, SILENCE_MS } from '../../remedies';
import { causeIn, failed, working } from '../causes';
import type { Cause } from '../types';

type Reader = (api: Api, object: Manifest) => Promise<Cause | undefined> | Cause | undefined;

/** A Runnable stays Ready on the outputs of an earlier run, so it is its newest run that tells. */
async function runnableCause(api: Api, runnable: Manifest): Promise<Cause | undefined> {
  const { status, reason, message: detail } = conditionOf(runnable, 'RunTemplateReady');
  const written = { kind: 'ClusterRunTemplate', name: textAt(runnable, 'spec.runTemplateRef.name') };
  const isUnread = reason === 'OutputPathNotSatisfied';
  if (reason === 'RunTemplateNotFound') {
    return failed('template-missing', `There is no ClusterRunTemplate '${written.name}'.`, { fix: 'Apply it.' });
  }
  if (status === 'False' && !isUnread) {
    const code = /selector/.test(detail) ? 'selector-unmatched' : 'stamp-failed';
    const why = code === 'stamp-failed' ? 'cannot stamp its run' : 'needs its selector to match exactly one object';
    return (
      causeIn(detail, namespaceOf(runnable)) ??
      failed(code, `Runnable ${nameOf(runnable)} ${why}.`, { detail, written })
    );
  }
  const [run] = await runsOfRunnable(api, runnable);
  const ofRun = run && (await objectCause(api, run));
  if (ofRun || !run || !isUnread) return ofRun;
  return failed('output-path', `${run.kind} ${nameOf(run)} has finished without the output that is read from it.`, {
    detail,
    fix: 'Mend the path in the run template.',
    written,
  });
}

const READERS = new Map<string, Reader>([
  ['carto.run/Runnable', runnableCause],
  ['tekton.dev/TaskRun', taskRunCause],
  ['tekton.dev/PipelineRun', pipelineRunCause],
  ['kpack.io/Image', imageCause],
  ['kpack.io/Build', buildCause],
  ['source.toolkit.fluxcd.io/GitRepository', (_, source) => sourceCause(source)],
  ['source.toolkit.fluxcd.io/OCIRepository', (_, source) => sourceCause(source)],
  ['kustomize.toolkit.fluxcd.io/Kustomization', kustomizationCause],
  ['kappctrl.k14s.io/App', kappCause],
  ['apps/Deployment', appTrouble],
  ['apps/StatefulSet', appTrouble],
  ['serving.knative.dev/Service', appTrouble],
]);

/** Whether the object can tell more than the health rule of its template does. */
export const hasReader = (kind: { apiVersion: string; kind: string }): boolean => READERS.has(groupKindOf(kind));

/** For an object whose status is missing, or is about an earlier spec. */
export function unseenCause(api: Api, object: Manifest): Cause | undefined {
  const isUntouched = !Array.isArray((object.status as { conditions?: unknown } | undefined)?.conditions);
  const controller = CONTROLLERS.get(apiGroupOf(object.apiVersion));
  if (!isStale(object) && !(isUntouched && controller)) return undefined;
  const [who, title] = [controller?.name ?? 'its controller', `${object.kind} ${nameOf(object)}`];
  if (!isUntouched || api.connection.now() - Date.parse(createdAt(object)) < SILENCE_MS) {
    return working(`${title} has yet to be seen by ${who}.`);
  }
  return working(`${title} is minutes old, and ${who} has not touched it.`, {
    fix: `Check that it runs:\n$ kubectl get pods -n ${controller?.deployment[0] ?? 'NAMESPACE'}`,
  });
}

/** Why a stamped object of a kind that is known here is not done. Nothing, if it is done or of another kind. */
export async function objectCause(api: Api, object: Manifest): Promise<Cause | undefined> {
  const read = READERS.get(groupKindOf(object));
  return read && (unseenCause(api, object) ?? read(api, object));
}
