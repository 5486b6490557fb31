// Readers for objects as a cluster holds them.
import { CARTO_API_VERSION } from '../manifests/carto';
import type { Json, JsonObject } from '../manifests/json';
import { apiGroupOf, type Manifest } from '../manifests/meta';
import { mapOf, mapsOf, textOf } from '../manifests/unvalidated';

export interface Kind {
  readonly apiVersion: string;
  readonly kind: string;
}

/** Enough to find an object, on the cluster or in the app. */
export interface Identity {
  readonly kind: string;
  readonly name: string;
  readonly namespace?: string;
}

export const carto = (kind: string): Kind => ({ apiVersion: CARTO_API_VERSION, kind });
export const core = (kind: string): Kind => ({ apiVersion: 'v1', kind });

/** The value that some keys, joined by dots, lead to. */
export function at(object: unknown, path: string): Json | undefined {
  return path.split('.').reduce((parent, key) => mapOf(parent)[key], object as Json | undefined);
}

export const textAt = (object: unknown, path: string): string => textOf(at(object, path)) ?? '';
export const mapsAt = (object: unknown, path: string): JsonObject[] => mapsOf(at(object, path));

export const nameOf = (object: JsonObject): string => textAt(object, 'metadata.name');
export const namespaceOf = (object: JsonObject): string => textAt(object, 'metadata.namespace');
export const labelOf = (object: Manifest, key: string): string => textOf(mapOf(object.metadata.labels)[key]) ?? '';
export const createdAt = (object: Manifest): string => textAt(object, 'metadata.creationTimestamp');

/** As in `kpack.io/Image`, which is the same for every version. */
export const groupKindOf = ({ apiVersion, kind }: Kind): string => `${apiGroupOf(apiVersion)}/${kind}`;

export function identityOf(object: Manifest): Identity {
  return { kind: object.kind, name: nameOf(object), namespace: namespaceOf(object) || undefined };
}

export function titleOf({ kind, namespace, name }: Identity): string {
  return `${kind} ${namespace ? `${namespace}/` : ''}${name}`;
}

export interface LiveCondition {
  readonly status: string;
  readonly reason: string;
  readonly message: string;
  readonly since: string;
  readonly observedGeneration?: Json;
}

/** A condition in a list. One that is not there has an empty status. */
export function conditionIn(conditions: unknown, type: string): LiveCondition {
  const found = mapsOf(conditions).find((each) => each.type === type) ?? {};
  const [status, reason, message, since] = ['status', 'reason', 'message', 'lastTransitionTime'].map(
    (key) => textOf(found[key]) ?? '',
  );
  return { status, reason, message, since, observedGeneration: found.observedGeneration };
}

export const conditionOf = (object: JsonObject, type: string): LiveCondition =>
  conditionIn(at(object, 'status.conditions'), type);

/** Whether its status is about an earlier spec. Flux counts in each condition, and others in the status. */
export function isStale(object: Manifest): boolean {
  const observed = conditionOf(object, 'Ready').observedGeneration ?? at(object, 'status.observedGeneration');
  return typeof observed === 'number' && observed < (object.metadata.generation ?? 0);
}

export function isStamped(object: Manifest): boolean {
  return mapsAt(object, 'metadata.ownerReferences').some(({ apiVersion }) => apiVersion === CARTO_API_VERSION);
}

export const newestFirst = (objects: readonly Manifest[]): Manifest[] =>
  objects.toSorted((a, b) => createdAt(b).localeCompare(createdAt(a)));

export function distinct<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Item[] {
  const firsts = new Map<string, Item>();
  for (const item of items) if (!firsts.has(keyOf(item))) firsts.set(keyOf(item), item);
  return [...firsts.values()];
}

export function remembered<Key, Value>(memory: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!memory.has(key)) memory.set(key, make());
  return memory.get(key) as Value;
}

/** `Promise.all` of a map, flattened. */
export async function gather<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result | readonly Result[]>,
): Promise<Result[]> {
  return (await Promise.all(items.map(work))).flat() as Result[];
}
