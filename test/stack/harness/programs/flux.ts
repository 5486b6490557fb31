import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { stackPrograms } from './pinned';
import type { Cluster } from '../../../cluster/harness/cluster';
import { LOOPBACK, startDaemon } from '../../../cluster/harness/daemon';
import { manifestsInFolder } from '../../../cluster/harness/files';
import type { Mirror } from '../mirror';
import type { Network } from '../network';

const NAMESPACE = 'flux-system';
const ARTIFACT_ADDRESS = '127.0.0.3';

export const ARTIFACT_HOST = 'source-controller.flux-system.svc.cluster.local.';
export const NETWORK_POLICY = { apiVersion: 'networking.k8s.io/v1', kind: 'NetworkPolicy' };

export function fluxCrds() {
  return stackPrograms().flux.crds.flatMap(manifestsInFolder);
}

export async function startFlux(cluster: Cluster, network: Network) {
  const { client, folder, kubeconfig } = cluster;
  const { source, kustomize } = stackPrograms().flux;
  await client.apply({ apiVersion: 'v1', kind: 'Namespace', metadata: { name: NAMESPACE } });
  network.name(ARTIFACT_HOST, ARTIFACT_ADDRESS);
  const storage = join(folder, 'artifacts');
  mkdirSync(storage);

  const start = async (program: string, port: number, args: string[]) => {
    const daemon = await startDaemon({
      program,
      folder,
      args: [...args, '--metrics-addr=0', `--health-addr=${LOOPBACK}:${port}`],
      env: { KUBECONFIG: kubeconfig, RUNTIME_NAMESPACE: NAMESPACE, SSL_CERT_FILE: network.certificateFile },
      isReady: async () => (await fetch(`http://${LOOPBACK}:${port}/readyz`)).ok,
    });
    cluster.adopt(daemon);
  };
  await Promise.all([
    start(source, 9441, [
      `--storage-path=${storage}`,
      `--storage-addr=${ARTIFACT_ADDRESS}:80`,
      `--storage-adv-addr=${ARTIFACT_HOST}`,
    ]),
    start(kustomize, 9442, []),
  ]);
}

/** `flux install` shuts other namespaces out of source-controller, until a NetworkPolicy names them. */
export function reachesArtifacts(mirror: Mirror, namespace: string) {
  const NAME = 'kubernetes.io/metadata.name';
  const admits = ({ namespaceSelector: selector }: any) =>
    selector !== undefined &&
    Object.entries(selector.matchLabels ?? {}).every(([key, value]) => key === NAME && value === namespace) &&
    (selector.matchExpressions ?? []).every(({ key, values }: any) => key === NAME && values.includes(namespace));
  return mirror
    .all(NETWORK_POLICY, NAMESPACE)
    .some(({ spec }) => spec.ingress?.some(({ from }: any) => from?.some(admits)));
}

/** Gets an artifact as a pod in that namespace would. */
export async function download(mirror: Mirror, namespace: string, url: string) {
  if (!reachesArtifacts(mirror, namespace)) throw new Error(`No NetworkPolicy lets ${namespace} reach ${url}`);
  const answer = await fetch(url);
  if (!answer.ok) throw new Error(`${url} answered ${answer.status}`);
  return Buffer.from(await answer.arrayBuffer());
}
