import { isWholeTag } from './body';
import { isJsonObject, type Json, type JsonObject } from '../../manifests/json';
import { childSchema, type Schema } from '../../manifests/schemas';
import { isSet } from '../../manifests/unvalidated';

/**
 * The part of a value that the type behind a schema accepts, so that the code compiles. A patch restores the rest.
 * In a body, a whole tag stands for any type.
 */
export function typable(value: Json | undefined, schema: Schema | undefined, inBody = false): Json | undefined {
  if (!isSet(value) || schema === undefined) return undefined;
  if (schema.type === 'any' || (inBody && isWholeTag(value))) return value;
  switch (schema.type) {
    case 'list':
      return Array.isArray(value) ? value.map((item) => typable(item, schema.items, inBody)).filter(isSet) : undefined;
    case 'map':
    case 'object': {
      if (!isJsonObject(value)) return undefined;
      const fields = Object.keys(value).map((key) => [key, typable(value[key], childSchema(schema, key), inBody)]);
      return Object.fromEntries(fields.filter(([, field]) => field !== undefined));
    }
    case 'quantity':
      return typeof value === 'object' ? undefined : String(value);
    case 'string':
      return typeof value === 'string' && (!schema.oneOf || (value !== '' && schema.oneOf.includes(value)))
        ? value
        : undefined;
    default:
      return typeof value === 'object' || (typeof value === 'string' && schema.type !== 'int-or-string')
        ? undefined
        : value;
  }
}

export function pick(object: JsonObject, ...keys: string[]): JsonObject {
  return Object.fromEntries(Object.entries(object).filter(([key]) => keys.includes(key)));
}

export function omit(object: JsonObject, ...keys: string[]): JsonObject {
  return Object.fromEntries(Object.entries(object).filter(([key]) => !keys.includes(key)));
}
