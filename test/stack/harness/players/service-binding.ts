import type { Client, LiveObject } from '../../../cluster/harness/client';
import { clientAs, SERVICE_ACCOUNT } from '../accounts';
import { condition, control } from '../control';
import type { Mirror } from '../mirror';

export const SERVICE_BINDING = { apiVersion: 'servicebinding.io/v1', kind: 'ServiceBinding' };

const ACCOUNT = { namespace: 'servicebinding-system', name: 'servicebinding-controller' };
const FINALIZER = 'servicebinding.io/finalizer';
const LABEL = { 'servicebinding.io/controller': 'true' };
const RBAC = 'rbac.authorization.k8s.io';

/** Its role takes in every ClusterRole with the label, and the one that it ships covers built-in workloads. */
function install(client: Client) {
  const { name, namespace } = ACCOUNT;
  const role = { apiVersion: `${RBAC}/v1`, kind: 'ClusterRole' };
  const rules = [
    { apiGroups: ['apps', 'batch'], resources: ['*'], verbs: ['get', 'list', 'watch', 'update', 'patch'] },
    { apiGroups: [''], resources: ['secrets'], verbs: ['get'] },
  ];
  return client.apply(
    { apiVersion: 'v1', kind: 'Namespace', metadata: { name: namespace } },
    { ...SERVICE_ACCOUNT, metadata: ACCOUNT },
    { ...role, metadata: { name }, aggregationRule: { clusterRoleSelectors: [{ matchLabels: LABEL }] } },
    { ...role, metadata: { name: `${name}-built-in`, labels: LABEL }, rules },
    {
      ...role,
      kind: 'ClusterRoleBinding',
      metadata: { name },
      roleRef: { apiGroup: RBAC, kind: 'ClusterRole', name },
      subjects: [{ kind: 'ServiceAccount', ...ACCOUNT }],
    },
  );
}

async function readiness(mirror: Mirror, { metadata: { namespace }, spec }: LiveObject) {
  const own = await clientAs(mirror, ACCOUNT.namespace, ACCOUNT.name);
  const find = ({ apiVersion, kind, name }: any) => own.get({ apiVersion, kind, metadata: { name, namespace } });
  try {
    if (!(await find(spec.service))) return condition('Ready', 'Unknown', 'ServiceNotFound');
    const workload = await find(spec.workload);
    if (!workload) return condition('Ready', 'Unknown', 'WorkloadNotFound');
    await own.dryRun(workload);
    return condition('Ready', 'True', 'ServiceBound');
  } catch (error) {
    if ((error as any).code !== 403) throw error;
    return condition('Ready', 'False', 'WorkloadForbidden', (error as Error).message);
  }
}

/** Plays the reference Service Binding controller. It finds out whether it may change the workload, and does not. */
export async function playServiceBindings(mirror: Mirror) {
  const { client } = mirror;
  await install(client);
  await control(mirror, SERVICE_BINDING, async (binding) => {
    const { finalizers = [], deletionTimestamp, generation: observedGeneration } = binding.metadata as any;
    if (finalizers.includes(FINALIZER) === Boolean(deletionTimestamp)) {
      const next = deletionTimestamp
        ? finalizers.filter((each: string) => each !== FINALIZER)
        : [...finalizers, FINALIZER];
      await client.patch(binding, { metadata: { finalizers: next } });
      return undefined;
    }
    const ready = await readiness(mirror, binding);
    const { observedGeneration: seen, conditions } = binding.status ?? {};
    if (seen !== observedGeneration || conditions?.[0].reason !== ready.reason) {
      await client.writeStatus(binding, { observedGeneration, conditions: [ready] });
    }
    return ready.status === 'True' ? undefined : 1000;
  });
}
