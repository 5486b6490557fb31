import type { JsonObject } from '../../../manifests/json';
import type { Manifest } from '../../../manifests/meta';
import type { Api } from '../../api/api';
import { at, conditionOf, core, mapsAt, nameOf, namespaceOf, textAt } from '../../objects';
import { causeIn, failed, working } from '../causes';
import type { Cause, LogPlace } from '../types';

export const POD = core('Pod');

export const containersOf = (pod: Manifest): JsonObject[] => [
  ...mapsAt(pod, 'status.initContainerStatuses'),
  ...mapsAt(pod, 'status.containerStatuses'),
];

export function logOf(pod: Manifest, container: JsonObject): LogPlace {
  return { namespace: namespaceOf(pod), pod: nameOf(pod), container: textAt(container, 'name') };
}

function containerTrouble(pod: Manifest, container: JsonObject): Cause | undefined {
  const [reason, detail] = ['reason', 'message'].map((key) => textAt(container, `state.waiting.${key}`));
  const what = `Container '${container.name}' of Pod ${nameOf(pod)}`;
  if (['ImagePullBackOff', 'InvalidImageName', 'ErrImageNeverPull'].includes(reason)) {
    return failed('image-pull', `The image ${container.image} cannot be pulled for Pod ${nameOf(pod)}.`, {
      detail,
      fix: "Check the image's name, and the imagePullSecrets of the Pod's account.",
    });
  }
  if (reason === 'CrashLoopBackOff') {
    const code = at(container, 'lastState.terminated.exitCode');
    const ending = code === undefined ? '' : `, with exit code ${code}`;
    return failed('crash-loop', `${what} keeps crashing${ending}.`, { log: logOf(pod, container) });
  }
  const isRefused = reason === 'CreateContainerConfigError';
  return (
    causeIn(detail, namespaceOf(pod)) ??
    (isRefused ? failed('pod-stuck', `${what} cannot be started.`, { detail }) : undefined)
  );
}

/** What keeps a Pod from running, if anything does. */
export async function podTrouble(api: Api, pod: Manifest): Promise<Cause | undefined> {
  const namespace = namespaceOf(pod);
  const trouble = containersOf(pod)
    .map((container) => containerTrouble(pod, container))
    .find(Boolean);
  if (trouble || at(pod, 'status.phase') !== 'Pending') return trouble;
  const scheduled = conditionOf(pod, 'PodScheduled');
  // An autoscaler may yet bring a node.
  if (scheduled.status === 'False') {
    return working(`Pod ${nameOf(pod)} fits on no node yet.`, { detail: scheduled.message });
  }
  if (containersOf(pod).some((container) => at(container, 'state.waiting') === undefined)) return undefined;
  // Only an event says why a volume cannot be mounted.
  const events = await api.around(core('Event'), namespace, { fieldSelector: 'reason=FailedMount' });
  const ofPod = events?.having('object', (event) => [textAt(event, 'involvedObject.uid')], pod.metadata.uid ?? '');
  return ofPod?.map((event) => causeIn(textAt(event, 'message'), namespace)).find(Boolean);
}
