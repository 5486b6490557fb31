import { isJsonObject, type Json, type JsonObject } from '../manifests/json';
import type { Manifest } from '../manifests/meta';
import { isStandIn } from '../manifests/stand-in';
import { listOf, mapOf } from '../manifests/unvalidated';

// The input has not been validated, so the plan reads it through these, and takes a field of the wrong type as unset.

export { listOf, mapOf };
export const textOf = (value: unknown): string => (typeof value === 'string' ? value : '');

/** A label's value. Anything but text is refused at apply, and is read as its author meant it to spare a cascade. */
export const labelText = (value: Json | undefined): string => (typeof value === 'object' ? '' : String(value ?? ''));

export const metadataOf = (object: JsonObject): JsonObject => mapOf(object.metadata);
export const specOf = (object: JsonObject): JsonObject => mapOf(object.spec);
export const nameOf = (object: JsonObject): string => labelText(metadataOf(object).name);
export const namespaceOf = (object: JsonObject): string => labelText(metadataOf(object).namespace) || 'default';
export const labelsOf = (object: JsonObject): JsonObject => mapOf(metadataOf(object).labels);
export const memberOf = (map: JsonObject, key: string): Json | undefined =>
  Object.hasOwn(map, key) ? map[key] : undefined;

/** An object has been seen on a cluster when it has a status. */
export const hasStatus = (object: Manifest): boolean => isJsonObject(object.status) || isStandIn(object.status);

/** The list's items as maps, each with its index. */
export function entriesOf(value: unknown): { readonly entry: JsonObject; readonly index: number }[] {
  const entries: { entry: JsonObject; index: number }[] = [];
  listOf(value).forEach((entry, index) => isJsonObject(entry) && entries.push({ entry, index }));
  return entries;
}

/** A copy with more fields. It is several times faster than a spread that adds keys, so the hot paths use it. */
export function extended(map: JsonObject, more: JsonObject): Record<string, Json | undefined> {
  return Object.hasOwn(map, '__proto__') ? { ...map, ...more } : Object.assign({}, map, more);
}
