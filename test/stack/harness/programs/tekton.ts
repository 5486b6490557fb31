import { join } from 'node:path';
import { stackPrograms } from './pinned';
import type { Cluster } from '../../../cluster/harness/cluster';
import { LOOPBACK, startDaemon } from '../../../cluster/harness/daemon';
import { manifestsInFolder } from '../../../cluster/harness/files';
import { writeKubeconfig } from '../../../cluster/harness/servers';
import { TEKTON_IMAGES } from '../kubelet/images';

const NAMESPACE = 'tekton-pipelines';
const WEBHOOK = 'tekton-pipelines-webhook';
const WEBHOOK_PORT = 8443;

/** With no Service proxy, the API server has to dial the port on which the webhook really listens. */
function toWebhookPort<T>(manifest: T): T {
  const withPort = (key: string, value: any) =>
    key === 'service' && value.name === WEBHOOK ? { ...value, port: WEBHOOK_PORT } : value;
  return JSON.parse(JSON.stringify(manifest), withPort);
}

export function tektonCrds() {
  return manifestsInFolder(join(stackPrograms().tekton.config, '300-crds')).map(toWebhookPort);
}

/** Installs Tekton from its own manifests, with processes in place of its Deployments. */
export async function startTekton(cluster: Cluster) {
  const { client, folder } = cluster;
  const { config, controller, webhook } = stackPrograms().tekton;
  const manifests: any[] = [...manifestsInFolder(join(config, '100-namespace')), ...manifestsInFolder(config)];
  // Both programs would export metrics on one port.
  manifests.find(({ metadata }) => metadata.name === 'config-observability').data = { 'metrics-protocol': 'none' };
  const isHook = ({ kind }: any) => kind.endsWith('WebhookConfiguration');
  const kept = manifests.filter(({ kind }) => !['Deployment', 'HorizontalPodAutoscaler', 'Service'].includes(kind));
  const service = {
    apiVersion: 'v1',
    kind: 'Service',
    metadata: { name: WEBHOOK, namespace: NAMESPACE },
    spec: { type: 'ExternalName', externalName: 'localhost' },
  };
  await client.apply(...kept.filter((each) => !isHook(each)), service, ...kept.filter(isHook).map(toWebhookPort));

  const start = async (name: string, program: string, port: number, args: string[], works = async () => true) => {
    const pod = manifests.find(({ kind, metadata }) => kind === 'Deployment' && metadata.name === name).spec.template;
    const stock = pod.spec.containers[0].env.map((each: any) => [each.name, each.value ?? NAMESPACE]);
    const KUBECONFIG = join(folder, `${name}.kubeconfig`);
    writeKubeconfig(KUBECONFIG, await client.endpointFor(NAMESPACE, pod.spec.serviceAccountName));
    const env = { ...Object.fromEntries(stock), KUBECONFIG, PROBES_PORT: String(port) };
    const isReady = async () => (await fetch(`http://${LOOPBACK}:${port}/readiness`)).ok && works();
    cluster.adopt(await startDaemon({ program, folder, args, env, isReady }));
  };
  await start(WEBHOOK, webhook, 8181, [], () => refusesEmptyTask(cluster));
  const images = Object.entries(TEKTON_IMAGES).map(([flag, image]) => `-${flag}=${image}`);
  await start('tekton-pipelines-controller', controller, 8182, [...images, '-disable-ha']);
}

/** The webhook registers its own rules, each configuration in its own time, so both must be seen to act. */
async function refusesEmptyTask({ client }: Cluster) {
  const object = (kind: string, spec: any) => ({ apiVersion: 'tekton.dev/v1', kind, metadata: { name: 'a' }, spec });
  const defaulted = await client.dryRun(object('TaskRun', { taskRef: { name: 'a' } }));
  const refusal = await client.dryRun(object('Task', {})).catch(String);
  return defaulted.spec.timeout !== undefined && String(refusal).includes('denied the request');
}
