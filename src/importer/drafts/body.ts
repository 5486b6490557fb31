import { Untypable } from './draft';
import { CONTEXT_NAMES, type References } from './references';
import { valueCode } from './values';
import { isJsonObject, type Json, type JsonObject } from '../../manifests/json';
import { builtInType } from '../../manifests/schemas';
import { mapOf } from '../../manifests/unvalidated';
import { parseTags } from '../../templating';
import { type Code, namesIn } from '../code/tree';

/** All that the compiler checks in a plain body. */
export const METADATA = '{ name generateName labels:<string> annotations:<string> finalizers:[string] * }';
const HEAD = builtInType(`{ apiVersion kind metadata:${METADATA} * }`);

export const isWholeTag = (value: Json | undefined): value is string =>
  typeof value === 'string' && parseTags(value).whole;

/** What a body's type lets a field of its metadata hold. A patch restores the rest. */
function allowed(key: string, value: Json | undefined, nameField: string): Json | undefined {
  if (['name', 'generateName', 'namespace'].includes(key)) return key === nameField ? value : undefined;
  if (isWholeTag(value)) return value;
  if (key === 'finalizers') return Array.isArray(value) ? value.filter((item) => typeof item === 'string') : undefined;
  if (key !== 'labels' && key !== 'annotations') return value;
  const texts = Object.entries(mapOf(value)).filter(([, text]) => typeof text === 'string');
  return isJsonObject(value) ? Object.fromEntries(texts) : undefined;
}

/** The function that a template is given, which takes from its context just what it uses. */
export function bodyFunction(body: Code): Code {
  const used = namesIn(body);
  return { kind: 'arrow', parameter: CONTEXT_NAMES.filter((name) => used.has(name)), body };
}

export function plainBody(body: JsonObject, nameField: 'name' | 'generateName', references: References): Code {
  const fields = Object.entries(mapOf(body.metadata)).map(([key, value]) => [key, allowed(key, value, nameField)]);
  const metadata: JsonObject = Object.fromEntries(fields);
  if ([body.apiVersion, body.kind, metadata[nameField]].some((text) => typeof text !== 'string')) {
    throw new Untypable(`Its body needs text for apiVersion, kind and metadata.${nameField}.`);
  }
  const head = { apiVersion: body.apiVersion, kind: body.kind, metadata };
  return valueCode({ ...head, ...body, metadata }, { tag: references.code, schema: HEAD });
}
