import { createHash } from 'node:crypto';
import type { Client, Kind, LiveObject } from './client';
import { runStatus } from './tekton-player';

/** Stands in for the controller of one kind, by giving the status that it would write once its work was done. */
export interface Player extends Kind {
  status(object: LiveObject, client: Client): object | Promise<object>;
  /** Whether something other than its spec calls for a new status. */
  isStale?(object: LiveObject, client: Client): Promise<boolean>;
}

const TIME = '2024-01-01T00:00:00Z';
const FLUX_SOURCE = 'source.toolkit.fluxcd.io/v1';
const GIT_REPOSITORY = { apiVersion: FLUX_SOURCE, kind: 'GitRepository' };

/** Values follow from the spec, so a change upstream reaches every later resource. Nothing fetches the URLs. */
export const PLAYERS: readonly Player[] = [
  {
    ...GIT_REPOSITORY,
    status: (repository) => gitStatus(repository, repository.spec.ref?.commit ?? digest(repository).slice(0, 40)),
  },
  {
    apiVersion: FLUX_SOURCE,
    kind: 'OCIRepository',
    status: (repository) =>
      artifactStatus(repository, `${repository.spec.ref?.tag ?? 'latest'}@sha256:${digest(repository)}`),
  },
  {
    apiVersion: 'kustomize.toolkit.fluxcd.io/v1',
    kind: 'Kustomization',
    status: async (object, client) => ({
      conditions: met('Ready'),
      lastAppliedRevision: await sourceRevision(object, client),
    }),
    isStale: async (object, client) => object.status.lastAppliedRevision !== (await sourceRevision(object, client)),
  },
  {
    apiVersion: 'kpack.io/v1alpha2',
    kind: 'Image',
    status: (image) => ({
      conditions: met('Ready', 'BuilderReady'),
      latestImage: `${image.spec.tag.replace(/:[^:/]+$/, '')}@sha256:${digest(image)}`,
    }),
  },
  {
    apiVersion: 'kappctrl.k14s.io/v1alpha1',
    kind: 'App',
    status: () => ({
      conditions: [{ type: 'ReconcileSucceeded', status: 'True' }],
      friendlyDescription: 'Reconcile succeeded',
      deploy: { exitCode: 0, finished: true },
    }),
  },
  {
    apiVersion: 'serving.knative.dev/v1',
    kind: 'Service',
    status: ({ metadata: { name, namespace, generation } }) => ({
      conditions: met('ConfigurationsReady', 'Ready', 'RoutesReady'),
      latestReadyRevisionName: `${name}-${String(generation).padStart(5, '0')}`,
      url: `https://${name}.${namespace}.example.com`,
    }),
  },
  { apiVersion: 'servicebinding.io/v1', kind: 'ServiceBinding', status: () => ({ conditions: met('Ready') }) },
  { apiVersion: 'tekton.dev/v1', kind: 'TaskRun', status: (run, client) => runStatus(run, client, digest(run)) },
  { apiVersion: 'tekton.dev/v1', kind: 'PipelineRun', status: (run, client) => runStatus(run, client, digest(run)) },
  {
    apiVersion: 'apps/v1',
    kind: 'Deployment',
    status: ({ spec: { replicas } }) => ({
      conditions: [...met('Available'), { ...met('Progressing')[0], reason: 'NewReplicaSetAvailable' }],
      replicas,
      updatedReplicas: replicas,
      readyReplicas: replicas,
      availableReplicas: replicas,
    }),
  },
];

/** Writes the status of each object whose spec has changed since it last had one, and returns how many there were. */
export async function play(client: Client, players = PLAYERS) {
  let written = 0;
  for (const player of players) {
    for (const object of await client.list(player)) {
      const observedGeneration = object.metadata.generation;
      const hasStatus = object.status?.observedGeneration === observedGeneration;
      if (hasStatus && !(await player.isStale?.(object, client))) continue;
      await client.writeStatus(object, { observedGeneration, ...(await player.status(object, client)) });
      written++;
    }
  }
  return written;
}

/** Acts as if a new commit had reached every Git repository that is not pinned to one. */
export async function pushCommit(client: Client) {
  for (const repository of await client.list(GIT_REPOSITORY)) {
    if (repository.spec.ref?.commit) continue;
    const commit = createHash('sha1').update(JSON.stringify(repository.status)).digest('hex');
    await client.writeStatus(repository, gitStatus(repository, commit));
  }
}

async function sourceRevision({ metadata, spec: { sourceRef } }: LiveObject, client: Client) {
  const { kind, name, namespace = metadata.namespace } = sourceRef;
  const source = await client.get({ apiVersion: FLUX_SOURCE, kind, metadata: { name, namespace } });
  return source?.status?.artifact?.revision;
}

function met(...types: string[]) {
  return types.map((type) => ({ type, status: 'True', reason: 'Succeeded', message: '', lastTransitionTime: TIME }));
}

/** What Flux writes once it has fetched a commit. One that was asked for by itself is on no branch. */
function gitStatus(repository: LiveObject, commit: string) {
  const { branch, tag, commit: pinned } = repository.spec.ref ?? {};
  const name = tag ?? branch ?? (pinned ? undefined : 'master');
  return artifactStatus(repository, `${name ? `${name}@` : ''}sha1:${commit}`);
}

function artifactStatus({ kind, metadata }: LiveObject, revision: string) {
  const hash = revision.slice(revision.lastIndexOf(':') + 1);
  const path = `${kind.toLowerCase()}/${metadata.namespace}/${metadata.name}/${hash}.tar.gz`;
  const url = `http://source-controller.example.com/${path}`;
  return {
    conditions: met('Ready', 'ArtifactInStorage'),
    artifact: { path, url, revision, digest: `sha256:${hash.padEnd(64, '0')}`, lastUpdateTime: TIME },
  };
}

function digest({ spec }: LiveObject) {
  return createHash('sha256').update(JSON.stringify(spec)).digest('hex');
}
