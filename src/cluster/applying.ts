// What the server makes of an app's objects, asked by dry runs.
import { type Api, pathOf, resourceName, type ServedKind } from './api/api';
import type { Request } from './api/connection';
import { Refusal } from './api/errors';
import { at, mapsAt, nameOf, namespaceOf, textAt } from './objects';
import { withoutValuesOf } from './screen/redact';
import { isJsonObject, type Json, type JsonObject } from '../manifests/json';
import type { Manifest } from '../manifests/meta';
import { mapOf } from '../manifests/unvalidated';

export const LAST_APPLIED = 'kubectl.kubernetes.io/last-applied-configuration';

export interface Rehearsal {
  readonly manifest: Manifest;
  /** It is `null` if the object is not there, and absent if it cannot be read. */
  readonly live?: Manifest | null;
  /** What the server would store. */
  readonly stored?: Manifest;
  readonly refusal?: string;
  /** Why the server has not judged it. */
  readonly unjudged?: string;
}

/** Gives an object of a namespaced kind the namespace that kubectl would, and takes it from one of another kind. */
export async function inItsNamespace(api: Api, manifest: Manifest): Promise<Manifest> {
  const served = await api.served(manifest);
  const isNamespaced = served?.namespaced ?? !/^Cluster[A-Z]/.test(manifest.kind);
  const { namespace: given, ...metadata } = manifest.metadata;
  if (isNamespaced === Boolean(given)) return manifest;
  return { ...manifest, metadata: isNamespaced ? { ...metadata, namespace: api.namespace } : metadata };
}

/** The new content, with a null for each field that the last apply set and this one does not. */
export function mergePatch(last: Json | undefined, next: JsonObject): JsonObject {
  const removed = Object.keys(mapOf(last)).filter((key) => next[key] === undefined);
  // Others may have added to a map that is no longer given.
  const removal = (old: Json | undefined, key: string): Json =>
    isJsonObject(old) && ['labels', 'annotations'].includes(key) ? mergePatch(old, {}) : null;
  return Object.fromEntries([
    ...Object.entries(next).map(([key, value]) => [
      key,
      isJsonObject(value) ? mergePatch(mapOf(last)[key], value) : value,
    ]),
    ...removed.map((key) => [key, removal(mapOf(last)[key], key)]),
  ]);
}

function lastApplied(live: Manifest): Json | undefined {
  try {
    return JSON.parse(live.metadata.annotations?.[LAST_APPLIED] ?? '');
  } catch {
    return undefined;
  }
}

/** Each object is applied in the way that it was before: by `kubectl apply`, or on the server's side as Pulumi does. */
function requestFor(served: ServedKind, manifest: Manifest, live: Manifest | null): Request {
  const [namespace, query] = [namespaceOf(manifest), { fieldValidation: 'Strict' }];
  if (live === null) return { method: 'POST', path: pathOf(served, namespace), query, body: manifest };
  const patch = { method: 'PATCH', path: pathOf(served, namespace, nameOf(manifest)) } as const;
  const applier = mapsAt(live, 'metadata.managedFields').find(
    (each) => each.operation === 'Apply' && !each.subresource,
  );
  if (applier) {
    const asApplier = { ...query, force: 'true', fieldManager: textAt(applier, 'manager') };
    return { ...patch, contentType: 'application/apply-patch+yaml', query: asApplier, body: manifest };
  }
  return {
    ...patch,
    contentType: 'application/merge-patch+json',
    query,
    body: mergePatch(lastApplied(live), manifest),
  };
}

/** A dry run of applying one of an app's objects. `app` is all of them, since it may need another to come first. */
export async function rehearse(api: Api, manifest: Manifest, app: readonly Manifest[]): Promise<Rehearsal> {
  const [served, namespace] = [await api.served(manifest), namespaceOf(manifest)];
  const early = (what: string): Rehearsal => ({ manifest, live: null, unjudged: `its ${what} is not there yet` });
  if (served === undefined) {
    const isDefined = app.some(
      (each) => each.kind === 'CustomResourceDefinition' && at(each, 'spec.names.kind') === manifest.kind,
    );
    const refusal = `the cluster does not serve the kind ${manifest.kind} in ${manifest.apiVersion}`;
    return isDefined ? early('CRD') : { manifest, live: null, refusal };
  }
  const live = await api.get(served, namespace, nameOf(manifest));
  if (live === undefined) return { manifest, unjudged: 'you may not read it' };
  try {
    return { manifest, live, stored: await api.dryRun(requestFor(served, manifest, live)) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (error.code === 403 && /cannot \w+ resource|not currently held/.test(error.message)) {
      api.noteForbidden(`dry-run a ${live ? 'patch' : 'create'} of`, resourceName(served), namespace);
      return { manifest, live, unjudged: 'you may not write it' };
    }
    const [, plural, name] = /(\w+)[\w.]* "([^"]+)" not found/.exec(error.message) ?? [];
    const awaited = name && app.find((each) => nameOf(each) === name && plural.startsWith(each.kind.toLowerCase()));
    if (awaited) return { ...early(awaited.kind), live };
    const secrets = manifest.kind === 'Secret' ? [manifest, ...(live ? [live] : [])] : [];
    return { manifest, live, refusal: withoutValuesOf(secrets, error.message) };
  }
}
