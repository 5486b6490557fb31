import { stackPrograms } from './pinned';
import type { Cluster } from '../../../cluster/harness/cluster';
import { startDaemon } from '../../../cluster/harness/daemon';
import { servingFiles } from '../../../cluster/harness/servers';

/** Those that need no node. */
const CONTROLLERS = [
  'clusterrole-aggregation',
  'deployment',
  'garbagecollector',
  'namespace',
  'pvc-protection',
  'replicaset',
  'root-ca-cert-publisher',
  'serviceaccount',
  'statefulset',
];

export function startControllerManager({ client, folder, kubeconfig }: Cluster) {
  return startDaemon({
    program: stackPrograms().controllerManager,
    folder,
    args: [
      `--kubeconfig=${kubeconfig}`,
      `--controllers=${CONTROLLERS}`,
      `--root-ca-file=${servingFiles(folder).certificate}`,
      '--leader-elect=false',
      '--secure-port=0',
    ],
    isReady: async () =>
      Boolean(await client.get({ apiVersion: 'v1', kind: 'ServiceAccount', metadata: { name: 'default' } })),
  });
}
