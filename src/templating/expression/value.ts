import { isJsonObject, type Json } from '../../manifests/json';
import { standIn } from '../../manifests/stand-in';

export type Scalar = string | number | boolean | null;

/** A Starlark value. A `Map` keeps the order of its keys, as a dict does and a JavaScript object does not. */
export type Value = Scalar | readonly Value[] | ReadonlyMap<string, Value>;

/** The template fails, as it would under real ytt. */
export class TemplateFailure extends Error {}

/** The template does something of which we cannot be sure that we would get it as ytt does. */
export class BeyondUs extends Error {}

const FIRST_SURROGATE = 0xd800;

/** Go's order of strings. The first letter mostly settles it, and below the surrogates JavaScript has the same order. */
export function byUtf8(a: string, b: string): number {
  const [one, other] = [a.charCodeAt(0), b.charCodeAt(0)];
  if (one !== other && Math.max(one, other) < FIRST_SURROGATE) return one - other;
  return Buffer.compare(Buffer.from(a), Buffer.from(b));
}

export const isList = (value: Value): value is readonly Value[] => Array.isArray(value);
export const isDict = (value: Value): value is ReadonlyMap<string, Value> => value instanceof Map;

/** Go sorts a map's keys when it writes JSON, so that is the order in which ytt gets them. */
export function fromJson(json: Json): Value {
  if (Array.isArray(json)) return json.map(fromJson);
  if (!isJsonObject(json)) return json as Scalar;
  const map = new Map<string, Value>();
  for (const key of Object.keys(json).sort(byUtf8)) {
    const field = json[key];
    if (field !== undefined) map.set(key, fromJson(field));
  }
  return map;
}

export function toJson(value: Value): Json {
  if (isList(value)) return value.map(toJson);
  return isDict(value) ? Object.fromEntries([...value].map(([key, member]) => [key, toJson(member)])) : value;
}

export function isTruthy(value: Value): boolean {
  return isList(value) ? value.length > 0 : isDict(value) ? value.size > 0 : Boolean(value);
}

export function areEqual(left: Value, right: Value | undefined): boolean {
  if (right === undefined) return false;
  if (isList(left)) {
    return isList(right) && left.length === right.length && left.every((item, index) => areEqual(item, right[index]));
  }
  if (isDict(left)) {
    return (
      isDict(right) && left.size === right.size && [...left].every(([key, item]) => areEqual(item, right.get(key)))
    );
  }
  return left === right;
}

export function describe(value: Value): string {
  return value === null
    ? 'a value that is not set'
    : isList(value)
      ? 'a list'
      : isDict(value)
        ? 'a map'
        : `a ${typeof value}`;
}

export function mismatch(wanted: string, value: Value): never {
  throw new TemplateFailure(`${wanted} is needed, and there is ${describe(value)}`);
}

export function asText(value: Value): string {
  return typeof value === 'string' ? value : mismatch('a string', value);
}

/** What a Starlark loop goes through: the items of a list, or the keys of a dict. */
export function itemsOf(value: Value): readonly Value[] {
  return isList(value) ? value : isDict(value) ? [...value.keys()] : mismatch('a list', value);
}

/** The same for a helper, which takes an unset value for empty. */
export function asItems(value: Value): readonly Value[] {
  return isTruthy(value) ? itemsOf(value) : [];
}

export function asEntries(value: Value): [string, Value][] {
  if (!isTruthy(value)) return [];
  return isDict(value) ? [...value] : mismatch('a map', value);
}

export function asKey(value: Value): string {
  if (typeof value === 'string') return value;
  throw new BeyondUs('a key of a map is not a string');
}

export function contains(whole: Value, part: Value): boolean {
  if (isList(whole)) return whole.some((item) => areEqual(item, part));
  return isDict(whole) ? whole.has(asKey(part)) : asText(whole).includes(asText(part));
}

/** The stand-ins that a value holds, at any depth. */
export function standInsOf(value: Value): string[] {
  if (typeof value === 'string') return value.match(/«[^«»]+»/g) ?? [];
  return isList(value) ? value.flatMap(standInsOf) : isDict(value) ? [...value].flat().flatMap(standInsOf) : [];
}

const MADE_FROM = 'made from ';

/** The stand-in for a value that is worked out from other stand-ins. */
export function madeFrom(...values: Value[]): string {
  const origins = values.flatMap(standInsOf).flatMap((mark) => mark.slice(1, -1).replace(MADE_FROM, '').split(', '));
  return standIn(MADE_FROM + [...new Set(origins)].join(', '));
}
