// The runs and builds that a cluster has kept, which are its only record of what was made from what.
import type { JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import type { Api } from '../api/api';
import { at, carto, groupKindOf, labelOf, mapsAt, namespaceOf, newestFirst, textAt } from '../objects';

export const resourcesOf = (owner: Manifest): JsonObject[] => mapsAt(owner, 'status.resources');

export function stampedKindOf(resource: JsonObject): { apiVersion: string; kind: string } {
  return { apiVersion: textAt(resource, 'stampedRef.apiVersion'), kind: textAt(resource, 'stampedRef.kind') };
}

/** The object that a resource has stamped. It is `null` if that is gone, and `undefined` if it cannot be read. */
export async function stampedBy(api: Api, owner: Manifest, resource: JsonObject): Promise<Manifest | null | undefined> {
  const kind = stampedKindOf(resource);
  if (kind.kind === '' || kind.kind === 'Secret') return undefined;
  const namespace = textAt(resource, 'stampedRef.namespace') || namespaceOf(owner);
  // A cluster has many objects of the core kinds that are not Cartographer's.
  const query = kind.apiVersion === 'v1' ? { labelSelector: 'carto.run/resource-name' } : undefined;
  const listing = await api.around(kind, namespace, query);
  return listing && (listing.named(namespace, textAt(resource, 'stampedRef.name')) ?? null);
}

/** Newest first. */
export async function runsOfRunnable(api: Api, runnable: Manifest): Promise<Manifest[]> {
  const templates = await api.list(carto('ClusterRunTemplate'), '');
  const body = at(templates?.named('', textAt(runnable, 'spec.runTemplateRef.name')), 'spec.template');
  const kinds = body
    ? [{ apiVersion: textAt(body, 'apiVersion'), kind: textAt(body, 'kind') }]
    : ['PipelineRun', 'TaskRun'].map((kind) => ({ apiVersion: 'tekton.dev/v1', kind }));
  const listings = await Promise.all(kinds.map((kind) => api.around(kind, namespaceOf(runnable))));
  return newestFirst(listings.flatMap((listing) => listing?.ownedBy(runnable) ?? []));
}

/** The runs or builds of a resource, newest first. It is `undefined` for a resource of a kind that has none. */
export async function runsOf(api: Api, owner: Manifest, resource: JsonObject): Promise<Manifest[] | undefined> {
  const kind = stampedKindOf(resource);
  const namespace = namespaceOf(owner);
  if (kind.apiVersion.startsWith('tekton.dev/') && kind.kind.endsWith('Run')) {
    const owned = (await api.around(kind, namespace))?.ownedBy(owner) ?? [];
    return newestFirst(owned.filter((run) => labelOf(run, 'carto.run/resource-name') === resource.name));
  }
  if (!['carto.run/Runnable', 'kpack.io/Image'].includes(groupKindOf(kind))) return undefined;
  const stamped = await stampedBy(api, owner, resource);
  if (!stamped) return [];
  if (kind.kind === 'Runnable') return runsOfRunnable(api, stamped);
  const builds = (await api.around({ ...kind, kind: 'Build' }, namespace))?.ownedBy(stamped) ?? [];
  // The Image's own status is about its present source only while it is Ready.
  return builds.length > 0 ? newestFirst(builds) : [stamped];
}

const SHA1 = /(?<![0-9a-f])[0-9a-f]{40}(?![0-9a-f])/g;
const SHA256 = /(?<![0-9a-f])[0-9a-f]{64}(?![0-9a-f])/g;

/** The commit in a revision or an artifact's URL or, for a source that is not Git, its digest. */
export const revisionIn = (text: string): string | undefined => text.match(SHA1)?.[0] ?? text.match(SHA256)?.[0];
export const digestIn = (image: string): string | undefined => /@sha256:([0-9a-f]{64})/.exec(image)?.[1];

/** What a run was given, as text. Its steps are left out, since their images have digests too. */
export function inputsOf(run: Manifest): string {
  return JSON.stringify([at(run, 'spec.params'), at(run, 'spec.source')]);
}

/** The one source revision among a run's inputs. With several, it is not known which was built. */
export function sourceOf(run: Manifest): string | undefined {
  const inputs = inputsOf(run).replace(/@sha256:[0-9a-f]{64}/g, '');
  const found = new Set(inputs.match(SHA1) ?? inputs.match(SHA256));
  return found.size === 1 ? [...found][0] : undefined;
}

/** The image that a run has built. A run may report the digest alone. */
export function imageOf(run: Manifest): string | undefined {
  if (
    run.kind === 'Image' &&
    !mapsAt(run, 'status.conditions').some(({ type, status }) => type === 'Ready' && status === 'True')
  ) {
    return undefined;
  }
  const results = ['results', 'taskResults', 'pipelineResults'].flatMap((key) => mapsAt(run, `status.${key}`));
  const texts = [textAt(run, 'status.latestImage'), ...results.map((result) => textAt(result, 'value').trim())];
  return (
    texts.find(digestIn) ?? texts.filter((text) => /^sha256:[0-9a-f]{64}$/.test(text)).map((digest) => `@${digest}`)[0]
  );
}

export interface Build {
  readonly run: Manifest;
  readonly commit?: string;
  readonly image?: string;
}

/** The builds of a Workload that the cluster has kept, newest first. */
export async function buildsOf(api: Api, workload: Manifest): Promise<Build[]> {
  const builders = resourcesOf(workload).filter((each) => at(each, 'templateRef.kind') === 'ClusterImageTemplate');
  const runs = await Promise.all(builders.map((resource) => runsOf(api, workload, resource)));
  return newestFirst(runs.flatMap((each) => each ?? []))
    .map((run) => ({ run, commit: sourceOf(run), image: imageOf(run) }))
    .filter(({ run, image }) => !image || !inputsOf(run).includes(digestIn(image) ?? image));
}

/** The commits from which an image was built. A commit that changes nothing in it may give the same digest again. */
export function commitsOf(builds: readonly Build[], image: string): string[] {
  const digest = digestIn(image);
  const matching = builds.filter((build) => digest && digestIn(build.image ?? '') === digest);
  return [...new Set(matching.flatMap(({ commit }) => commit ?? []))];
}

/** An output in an owner's status, whose preview is YAML. */
export function outputOf(resource: JsonObject | undefined, name: string): string {
  const output = mapsAt(resource, 'outputs').find((each) => each.name === name);
  return textAt(output, 'preview')
    .trim()
    .replace(/^(["'])(.*)\1$/, '$2');
}
