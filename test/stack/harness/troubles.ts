import type { Kubelet } from './kubelet/kubelet';
import { type LiveObject, nameOf } from '../../cluster/harness/client';

const VERDICTS = ['Ready', 'Succeeded', 'Available'];
const WHILE_TRUE = ['Reconciling', 'ReconcileFailed', 'DeleteFailed'];

/** What each object says is wrong with it, for the message of a test that has waited in vain. */
export function troubles(objects: readonly LiveObject[], kubelet: Kubelet) {
  const lines = objects.flatMap((object) => {
    const { status = {}, metadata } = object as any;
    const isDone = object.kind === 'Pod' && status.phase !== 'Pending';
    const said = (isDone ? [] : (status.conditions ?? []))
      .filter((each: any) => (each.status === 'True' ? WHILE_TRUE : VERDICTS).includes(each.type))
      .map(({ type, status: truth, reason = '', message = '' }: any) => `${type}=${truth} ${reason} ${message}`);
    if (metadata.deletionTimestamp) said.push(`is held by ${metadata.finalizers}`);
    if (said.length === 0) return [];
    const details = [
      status.usefulErrorMessage,
      ...(status.containerStatuses ?? []).map(({ state }: any) => state.waiting?.message),
      object.kind === 'TaskRun' && kubelet.logsOf(object).slice(-800),
    ];
    return [`${nameOf(object)}: ${said.join('; ').slice(0, 600)}`, ...details.filter(Boolean)];
  });
  return lines.join('\n');
}
