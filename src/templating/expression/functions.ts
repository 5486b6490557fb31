import { createHash } from 'node:crypto';
import { decodeBase64, decodeJson, decodeYaml } from './decode';
import { encodeYaml } from './encode-yaml';
import { Encodings } from './encodings';
import type { FunctionName } from './tree';
import {
  BeyondUs,
  TemplateFailure,
  areEqual,
  asEntries,
  asItems,
  asKey,
  asText,
  byUtf8,
  isDict,
  isList,
  mismatch,
  toJson,
  type Value,
} from './value';
import { canonicalDuration } from '../../manifests/duration';
import { isStandIn } from '../../manifests/stand-in';
import { goJson } from '../go-text';

export interface TemplateFunction {
  /**
   * What must be known for it to work: `nothing` if it only moves values about, `outline` if its arguments must be
   * real lists and maps, and `all` if a stand-in anywhere makes the result one.
   */
  readonly mustKnow: 'nothing' | 'outline' | 'all';
  apply(...args: Value[]): Value;
}

const moving = (apply: TemplateFunction['apply']): TemplateFunction => ({ mustKnow: 'nothing', apply });
const arranging = (apply: TemplateFunction['apply']): TemplateFunction => ({ mustKnow: 'outline', apply });
const onText = (apply: (...texts: string[]) => Value): TemplateFunction => ({
  mustKnow: 'all',
  apply: (...args) => apply(...args.map(asText)),
});

const onNumbers = (apply: (...numbers: number[]) => number): TemplateFunction => ({
  mustKnow: 'all',
  apply: (...args) => {
    const numbers = args.map((value) => (typeof value === 'number' ? value : mismatch('a number', value)));
    const result = apply(...numbers);
    // Starlark's whole numbers have no limit, and a double's do.
    if ([...numbers, result].some((number) => Math.abs(number) > Number.MAX_SAFE_INTEGER)) {
      throw new BeyondUs('it computes with a huge number');
    }
    return result + 0;
  },
});

const divisor = (value: number): number => (value === 0 ? fail('a number is divided by zero') : value);

function lookup(collection: Value, key: Value): Value {
  if (isList(collection)) return Number.isInteger(key) ? (collection[key as number] ?? null) : null;
  return isDict(collection) ? (collection.get(key as string) ?? null) : null;
}

function fail(message: string): never {
  throw new TemplateFailure(message);
}

function text(...parts: readonly Value[]): string {
  if (parts.includes(null)) fail('a value in text is not set');
  return parts.map((part) => (typeof part === 'string' ? part : goJson(toJson(part)))).join('');
}

function has(value: Value, ...keys: Value[]): Value {
  let found: Value | undefined = value;
  for (const key of keys) {
    if (isStandIn(found as unknown)) return found;
    found = isDict(found) ? found.get(key as string) : isList(found) && typeof key === 'number' ? found[key] : null;
    found ??= null;
  }
  return found !== null;
}

function entry(items: Value, key: Value, wanted: Value): Value {
  const found = asItems(items).filter((item) =>
    isDict(item) ? areEqual(wanted, item.get(key as string) ?? null) : mismatch('a map', item),
  );
  return found.length > 1 ? fail('more than one entry matches') : (found[0] ?? null);
}

function dict(pairs: Value): Value {
  const asPair = (pair: Value): [string, Value] => {
    if (isList(pair) && pair.length === 2) return [asKey(pair[0]), pair[1]];
    throw new BeyondUs('an entry is not a key and a value');
  };
  return new Map((isList(pairs) ? pairs : [pairs]).map(asPair));
}

export function contains(whole: Value, part: Value): boolean {
  if (isList(whole)) return whole.some((item) => areEqual(item, part));
  return isDict(whole) ? whole.has(asKey(part)) : asText(whole).includes(asText(part));
}

/** Go changes the case of one character at a time, into one character. */
function changeCase(value: string, change: (character: string) => string): string {
  return value.replace(/./gsu, (character) => {
    const changed = [...change(character)];
    return changed.length === 1 || character === 'İ' ? changed[0] : character;
  });
}

function truncate(value: Value, length: Value): string {
  if (length !== null && !Number.isInteger(length)) mismatch('a whole number', length);
  return [...asText(value)].slice(0, (length as number | null) ?? undefined).join('');
}

/** What each function means. `starlark-helpers.ts` says the same in Starlark, and real ytt holds the two together. */
export const FUNCTIONS: Readonly<Record<FunctionName, TemplateFunction>> = {
  has: moving(has),
  text: moving(text),
  entry: arranging(entry),
  entries: arranging((map) => asEntries(map).sort(([a], [b]) => byUtf8(a, b))),
  merge: arranging((...maps) => new Map(maps.flatMap(asEntries))),
  concat: arranging((...lists) => lists.flatMap(asItems)),
  omit: arranging((map, keys) => new Map(asEntries(map).filter(([key]) => !contains(keys, key)))),
  dict: arranging(dict),
  len: arranging((value) => (typeof value === 'string' ? Buffer.byteLength(value) : asItems(value).length)),
  join: arranging((items, separator) =>
    asItems(items)
      .map((item) => text(item))
      .join(asText(separator)),
  ),
  lookup: arranging(lookup),
  add: onNumbers((left, right) => left + right),
  subtract: onNumbers((left, right) => left - right),
  multiply: onNumbers((left, right) => left * right),
  divide: onNumbers((left, right) => left / divisor(right)),
  remainder: onNumbers((left, right) => left - right * Math.floor(left / divisor(right))),
  least: onNumbers(Math.min),
  greatest: onNumbers(Math.max),
  floor: onNumbers(Math.floor),
  lower: onText((value) => changeCase(value, (character) => character.toLowerCase())),
  upper: onText((value) => changeCase(value, (character) => character.toUpperCase())),
  replace: onText((value, old, next) => (old === '' ? ['', ...value, ''] : value.split(old)).join(next)),
  split: onText((value, separator) => (separator === '' ? fail('the separator is empty') : value.split(separator))),
  starts_with: onText((value, prefix) => value.startsWith(prefix)),
  ends_with: onText((value, suffix) => value.endsWith(suffix)),
  trim_prefix: onText((value, prefix) => (value.startsWith(prefix) ? value.slice(prefix.length) : value)),
  trim_suffix: onText((value, suffix) =>
    value.endsWith(suffix) ? value.slice(0, value.length - suffix.length) : value,
  ),
  truncate: { mustKnow: 'all', apply: truncate },
  duration: onText((value) => canonicalDuration(value) ?? fail(`'${value}' is not a duration such as 90s or 1h30m`)),
  'sha256.sum': onText((value) => createHash('sha256').update(value).digest('hex')),
  'yaml.encode': moving((value) => Encodings.note(value, encodeYaml(value))),
  'yaml.decode': onText(decodeYaml),
  'json.encode': moving((value) => Encodings.note(value, goJson(toJson(value)))),
  'json.decode': onText(decodeJson),
  number: onNumbers((value) => value),
  whole_numbers: moving((value) => value),
  'base64.encode': onText((value) => Buffer.from(value).toString('base64')),
  'base64.decode': onText(decodeBase64),
  'assert.fail': moving((message) => fail(asText(message))),
};
