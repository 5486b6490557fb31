import { arranging, fail, moving, type TemplateFunction } from './definition';
import { isStandIn } from '../../../manifests/stand-in';
import {
  BeyondUs,
  areEqual,
  asEntries,
  asItems,
  asKey,
  byUtf8,
  contains,
  isDict,
  isList,
  itemsOf,
  mismatch,
  type Value,
} from '../value';

function has(value: Value, ...keys: Value[]): Value {
  let found: Value | undefined = value;
  for (const key of keys) {
    if (isStandIn(found as unknown)) return found;
    found = isDict(found) ? found.get(key as string) : isList(found) && typeof key === 'number' ? found[key] : null;
    found ??= null;
  }
  return found !== null;
}

function lookup(collection: Value, key: Value): Value {
  if (isList(collection)) return Number.isInteger(key) ? (collection[key as number] ?? null) : null;
  return isDict(collection) ? (collection.get(key as string) ?? null) : null;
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

const merge = (...maps: Value[]): Value => new Map(maps.flatMap(asEntries));
const omit = (map: Value, keys: Value): Value => new Map(asEntries(map).filter(([key]) => !contains(keys, key)));

/** Starlark's own forms are written only for what is certainly a map, and do not take an unset one for empty. */
function onlyMap(value: Value): Value {
  if (isDict(value)) return value;
  throw new BeyondUs('it takes another value for a map');
}

export const COLLECTION_FUNCTIONS = {
  has: {
    ...moving(has),
    helper: [
      'def has(value, *keys):',
      '  for key in keys:',
      '    value = (value if type(value) == "dict" else dict(enumerate(value)) if type(value) == "list" else {}).get(key)',
      '  end',
      '  return value != None',
      'end',
    ],
  },
  lookup: {
    ...arranging(lookup),
    helper: [
      'def lookup(collection, key):',
      '  if type(collection) == "list":',
      '    return collection[key] if type(key) == "int" and key in range(len(collection)) else None',
      '  end',
      '  return collection.get(key) if type(collection) == "dict" and type(key) == "string" else None',
      'end',
    ],
  },
  entry: {
    ...arranging(entry),
    helper: [
      'def entry(items, key, value):',
      '  found = [item for item in items or [] if item.get(key) == value]',
      '  return fail("more than one entry matches") if len(found) > 1 else found[0] if found else None',
      'end',
    ],
  },
  entries: {
    ...arranging((map) => asEntries(map).sort(([a], [b]) => byUtf8(a, b))),
    helper: ['def entries(map): return [[key, map[key]] for key in sorted((map or {}).keys())]'],
  },
  merge: {
    ...arranging(merge),
    helper: ['def merge(*maps): return {key: value for map in maps for key, value in (map or {}).items()}'],
  },
  concat: {
    ...arranging((...lists) => lists.flatMap(asItems)),
    helper: ['def concat(*lists): return [item for items in lists for item in items or []]'],
  },
  omit: {
    ...arranging(omit),
    helper: ['def omit(map, keys): return {key: value for key, value in (map or {}).items() if key not in keys}'],
  },
  // `dict(map, **more)`
  dict_update: arranging((map, more) => merge(onlyMap(map), onlyMap(more))),
  // `{k: v for k, v in map.items() if k not in keys}`
  dict_without: arranging((map, keys) => omit(onlyMap(map), keys)),
  dict: { ...arranging(dict), builtIn: 'dict' },
  len: {
    ...arranging((value) => (typeof value === 'string' ? Buffer.byteLength(value) : itemsOf(value).length)),
    builtIn: 'len',
  },
} satisfies Record<string, TemplateFunction>;
