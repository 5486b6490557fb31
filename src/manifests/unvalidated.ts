import { isJsonObject, type Json, type JsonObject } from './json';

// Readers for content that has not been validated. Each gives the empty value for a field of another type.

const NO_FIELDS: JsonObject = Object.freeze({});
const NO_ITEMS: readonly Json[] = Object.freeze([]);

export function mapOf(value: unknown): JsonObject {
  return isJsonObject(value) ? value : NO_FIELDS;
}

export function listOf(value: unknown): readonly Json[] {
  return Array.isArray(value) ? value : NO_ITEMS;
}

/** The items of a list of maps, at their own indexes. */
export function mapsOf(value: unknown): JsonObject[] {
  return listOf(value).map(mapOf);
}

/** Nothing for the empty string too, which Go does not tell from an unset field. */
export function textOf(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

/** The API server drops a null field, so it is as good as absent. */
export function isSet<Value>(value: Value): value is NonNullable<Value> {
  return value !== undefined && value !== null;
}

/** Any value as text. `String` would throw on a map that has a key called `toString`. */
export function asText(value: unknown): string {
  return typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value);
}
