// What a user does beside applying the app, and looks for afterwards.
import { MINUTE, isReady, type Stack } from './stack';
import { CARTO_API_VERSION } from '../../../src/manifests/carto';
import { type LiveObject, nameOf } from '../../cluster/harness/client';
import { NAMESPACE } from '../../cluster/harness/namespaces';

export const carto = (kind: string, namespace?: string, name?: string) => ({
  apiVersion: CARTO_API_VERSION,
  kind,
  metadata: { namespace, name },
});

/** A builder that the cluster's administrator has set up with kpack. */
export function clusterBuilder(name: string) {
  const spec = {
    tag: `registry.example.com/builders/${name}`,
    stack: { kind: 'ClusterStack', name: 'base' },
    serviceAccountRef: { name: 'default', namespace: 'default' },
  };
  return { apiVersion: 'kpack.io/v1alpha2', kind: 'ClusterBuilder', metadata: { name }, spec };
}

export function secret(namespace: string, name: string, stringData: Record<string, string>) {
  return { apiVersion: 'v1', kind: 'Secret', metadata: { namespace, name }, stringData };
}

export async function owners(stack: Stack) {
  return (await Promise.all(['Workload', 'Deliverable'].map((kind) => stack.client.list(carto(kind))))).flat();
}

/** Waits until there are this many Workloads and Deliverables, and all are Ready. */
export function untilAllReady(stack: Stack, count: number, timeout = 10 * MINUTE) {
  const ask = async () => {
    const found = await owners(stack);
    return found.length === count && found.every((owner) => isReady(owner));
  };
  return stack.until(`${count} owners to be Ready`, ask, timeout);
}

/** The image of a Deployment or a Knative Service that has rolled out. */
export async function runningImage(stack: Stack, namespace: string, name: string): Promise<string | undefined> {
  const metadata = { namespace, name };
  const deployment = await stack.client.get({ apiVersion: 'apps/v1', kind: 'Deployment', metadata });
  const app =
    deployment ?? (await stack.client.get({ apiVersion: 'serving.knative.dev/v1', kind: 'Service', metadata }));
  const hasRolledOut = app && isReady(app, deployment ? 'Available' : 'Ready') && !app.status.unavailableReplicas;
  return hasRolledOut ? app.spec.template.spec.containers[0].image : undefined;
}

/** Waits until an app runs an image whose file `version` has this text. */
export function untilRunning(stack: Stack, app: string, version: string, file = 'version') {
  const [namespace, name] = app.split('/');
  const versions = new Map<string, string>();
  const ask = async () => {
    const image = await runningImage(stack, namespace, name);
    if (image && !versions.has(image)) versions.set(image, await stack.registry.fileIn(image, file));
    return image && versions.get(image) === version;
  };
  return stack.until(`${app} to run ${version}`, ask, 8 * MINUTE);
}

/** Every object with its generation, which also tells of each new run. */
export async function generations(stack: Stack) {
  const objects = (await stack.objects()).filter((object) => !isKappHistory(object));
  return Object.fromEntries(objects.map((object) => [object.apiVersion + nameOf(object), object.metadata.generation]));
}

function isKappHistory({ metadata }: LiveObject) {
  return metadata.labels?.['kapp.k14s.io/is-app-change'] !== undefined;
}

/** Waits until no run is under way and nothing has changed for a few seconds. */
export async function untilCalm(stack: Stack) {
  let [last, since] = ['', Date.now()];
  await stack.until('the cluster to calm down', async () => {
    const runs = await stack.client.list({ apiVersion: 'tekton.dev/v1', kind: 'TaskRun' });
    const state = JSON.stringify(await generations(stack));
    if (state !== last || runs.some(({ status }) => !status?.completionTime)) [last, since] = [state, Date.now()];
    return Date.now() - since > 5000;
  });
}

/** Waits until the cluster holds nothing that it did not start with, but for these kinds. */
export async function untilEmpty(stack: Stack, namespaces: readonly string[], kept: readonly string[] = []) {
  let left: string[] = [];
  const ask = async () => {
    const spaces = (await stack.client.list(NAMESPACE)).filter(({ metadata }) => !namespaces.includes(metadata.name));
    left = [...spaces, ...(await stack.objects())].filter(({ kind }) => !kept.includes(kind)).map(nameOf);
    return left.length === 0;
  };
  await stack.until('everything to go', ask, 3 * MINUTE).catch((error) => {
    throw new Error(`${error.message}\nLeft: ${left.join(', ')}`);
  });
}

/** Deletes an app and the builders with kubectl, which waits for each object, and returns the names of what is left. */
export async function removeAll(stack: Stack, dist: string) {
  await stack.mustRun('delete', '--ignore-not-found', '--timeout=4m', '-f', dist);
  await stack.mustRun('delete', 'clusterbuilders', '--all');
  return (await stack.objects()).map(nameOf);
}
