import { ConditionalValue } from './conditional';
import {
  FAILURE,
  UNTYPED_MAP,
  calling,
  combining,
  commonShape,
  comparing,
  computed,
  decodedJson,
  duration,
  equating,
  folding,
  guarded,
  isSet,
  loop,
  memberShape,
  named,
  orEmpty,
} from './fn-builders';
import type { Conditional, Known, NoLogic, Ref, Reference, Resolved, RunRef } from './ref';
import { lookUp, proxyFor, reference, typedOf } from './reference';
import { shapeOf, toExpression } from './to-expression';
import { toNumberToken } from './tokens';
import { computedId } from './watcher';
import { call, literal, operation, type Expression } from '../../templating/expression/tree';
import { refuse } from '../core/authoring-error';
import { ANY, BOOLEAN, NUMBER, STRING } from '../params/shape';

/** A plain value or a reference that `fn` can compute with. */
export type Operand<T> = T | Reference<T>;

/** Any value of a body, except a reference of a run template. */
export type AnyOperand = Reference<unknown> | string | number | boolean | null | readonly unknown[] | Literal;

/** Any object but a reference of a run template. */
type Literal = (object & Partial<Reference<unknown>>) | { readonly [key: string]: unknown };

type ListOperand = readonly unknown[] | Reference<readonly unknown[]>;
type MapOperand = Reference<object> | Literal;

type Numbers = readonly [Operand<number>, Operand<number>, ...Operand<number>[]];

type Widened<T> = T extends string ? string : T extends number ? number : T extends boolean ? boolean : T;
type ItemOf<List> =
  Resolved<List> extends readonly (infer Item)[] ? ([Resolved<List>] extends [never] ? never : Item) : never;
type ValueOf<Map> = Resolved<Map> extends infer R ? (R extends unknown ? NonNullable<R[keyof R]> : never) : never;
type MapOf<T> = { readonly [key: string]: T };

/** The functions of {@link fn}. An unset list or map counts as empty in all of them. */
export interface Fn {
  /** Whether a field is there and not null. A field below an unset one is not set. */
  isSet(value: Reference<unknown>): Ref<boolean>;
  /** A field or list item that is there only if this value is set. */
  ifSet<T>(value: Reference<T>): Conditional<T>;
  /** The first value that is set, or else the last. */
  fallback<T, const Rest extends readonly [AnyOperand, ...AnyOperand[]]>(
    value: Reference<T>,
    ...otherwise: Rest
  ): Ref<[T] extends [never] ? never : Resolved<Rest[number]> extends T ? T : T | Resolved<Rest[number]>>;
  /** A field or list item that is there only if the test holds. In `fn.map`, it filters. */
  when<const V extends AnyOperand>(test: Operand<boolean>, value: V): Conditional<Resolved<V>>;
  /** One of two values. Only the chosen one is worked out. */
  when<const V extends AnyOperand, const Other extends AnyOperand>(
    test: Operand<boolean>,
    value: V,
    otherwise: Other,
  ): Ref<Resolved<V | Other>>;
  /** Stops the stamp, with a message that shows in the owner's status. */
  fail(message: Operand<string>): Ref<never>;

  /** Whether two values are equal. Lists and maps are compared by content. */
  eq<T>(left: Reference<T>, right: NoInfer<[T] extends [never] ? AnyOperand : T | Reference<Widened<T>>>): Ref<boolean>;
  /** Whether two values differ. */
  ne<T>(left: Reference<T>, right: NoInfer<[T] extends [never] ? AnyOperand : T | Reference<Widened<T>>>): Ref<boolean>;
  /** Less than. */
  lt(left: Operand<number>, right: Operand<number>): Ref<boolean>;
  /** Less than or equal. */
  le(left: Operand<number>, right: Operand<number>): Ref<boolean>;
  /** Greater than. */
  gt(left: Operand<number>, right: Operand<number>): Ref<boolean>;
  /** Greater than or equal. */
  ge(left: Operand<number>, right: Operand<number>): Ref<boolean>;
  /** Whether all hold. It stops at the first that does not. */
  and(...tests: readonly [Operand<boolean>, ...Operand<boolean>[]]): Ref<boolean>;
  /** Whether any holds. It stops at the first that does. */
  or(...tests: readonly [Operand<boolean>, ...Operand<boolean>[]]): Ref<boolean>;
  /** Whether a test does not hold. */
  not(test: Operand<boolean>): Ref<boolean>;
  /** Whether a text has a part, a list has an item or a map has a key. */
  contains(whole: Operand<string> | ListOperand | MapOperand, part: Operand<string | number | boolean>): Ref<boolean>;

  /** The sum. */
  add(...numbers: Numbers): Ref<number>;
  /** The difference. */
  sub(left: Operand<number>, right: Operand<number>): Ref<number>;
  /** The product. */
  mul(...numbers: Numbers): Ref<number>;
  /** The quotient, which may have a fraction. The stamp fails if `right` is 0. */
  div(left: Operand<number>, right: Operand<number>): Ref<number>;
  /** What is left after a division, with the sign of `right`. */
  mod(left: Operand<number>, right: Operand<number>): Ref<number>;
  /** The least. */
  min(...numbers: Numbers): Ref<number>;
  /** The greatest. */
  max(...numbers: Numbers): Ref<number>;
  /** The nearest whole number that is not greater. */
  floor(value: Operand<number>): Ref<number>;
  /** The nearest whole number that is not less. */
  ceil(value: Operand<number>): Ref<number>;
  /** The number that a text spells, such as a label's value. The stamp fails if it spells none. */
  toNumber(text: Operand<string>): Ref<number>;
  /** A reference in the guise of a plain number, for a library that takes only those, such as cdk8s-plus. */
  asNumber(value: number | Reference<number, unknown>): number;

  /** The item of a list at an index. It is not set if there is none. */
  get<List extends ListOperand>(list: List, index: Operand<number>): Ref<Known<ItemOf<List>>>;
  /** The value of a map under a key. It is not set if there is none. The map may be a constant. */
  get<Map extends MapOperand>(map: Map, key: Operand<string>): Ref<Known<ValueOf<Map>>>;
  /** A list with one value for each item. Return `fn.when(test, value)` to leave some out. */
  map<List extends ListOperand, const V>(
    list: List,
    each: (item: Ref<Known<ItemOf<List>>>) => V,
  ): Ref<readonly Resolved<V>[]>;
  /** A list with one value for each entry of a map, in the order of the keys. */
  mapEntries<Map extends MapOperand, const V>(
    map: Map,
    each: (key: Ref<string>, value: Ref<Known<ValueOf<Map>>>) => V,
  ): Ref<readonly Resolved<V>[]>;
  /** A map from `[key, value]` pairs. Of two with one key, the later wins. */
  fromEntries<T>(pairs: Reference<readonly (readonly [string, T])[]>): Ref<MapOf<T>>;
  /** The one item of a list with this field, such as `{ name: 'url' }`. It is not set if there is none. */
  entry<Item, Logic>(
    list: Reference<readonly Item[], Logic>,
    where: NoInfer<
      unknown extends Item ? MapOf<Operand<string>> : { readonly [K in keyof Item]?: Operand<Item[K] & string> }
    >,
  ): Logic extends NoLogic ? RunRef<Known<Item>> : Ref<Known<Item>>;
  /** The items of all the lists, in order. */
  concat<const Lists extends readonly ListOperand[]>(
    ...lists: Lists
  ): Ref<readonly { [K in keyof Lists]: ItemOf<Lists[K]> }[number][]>;
  /** The entries of all the maps. Of two with one key, the later wins whole. */
  merge<const Maps extends readonly MapOperand[]>(...maps: Maps): Ref<Merged<Maps>>;
  /** A map without some keys. */
  omit<Map extends MapOperand>(map: Map, keys: Operand<readonly string[]>): Ref<MapOf<ValueOf<Map>>>;
  /** The number of items or entries. */
  length(collection: ListOperand | MapOperand): Ref<number>;

  /** The text in lower case. */
  lower(value: Operand<string>): Ref<string>;
  /** The text in upper case. */
  upper(value: Operand<string>): Ref<string>;
  /** The text with every `part` replaced. It is no pattern. */
  replace(value: Operand<string>, part: Operand<string>, replacement: Operand<string>): Ref<string>;
  /** The pieces between the separators. */
  split(value: Operand<string>, separator: Operand<string>): Ref<readonly string[]>;
  /** The items as one text, with the separator between them. */
  join(list: ListOperand, separator: Operand<string>): Ref<string>;
  /** Whether the text starts with the prefix. */
  startsWith(value: Operand<string>, prefix: Operand<string>): Ref<boolean>;
  /** Whether the text ends with the suffix. */
  endsWith(value: Operand<string>, suffix: Operand<string>): Ref<boolean>;
  /** The text without the prefix, if it has it. */
  trimPrefix(value: Operand<string>, prefix: Operand<string>): Ref<string>;
  /** The text without the suffix, if it has it. */
  trimSuffix(value: Operand<string>, suffix: Operand<string>): Ref<string>;
  /** At most the first `length` characters. */
  truncate(value: Operand<string>, length: Operand<number>): Ref<string>;
  /** A duration as Go prints it, and so as controllers write it back: `5m` gives `5m0s`, and `90s` gives `1m30s`. */
  duration(value: string): string;
  /** The same for a reference. The stamp fails if its value is no duration. */
  duration(value: Operand<string>): Ref<string>;
  /** The SHA-256 of the text, in hexadecimal. */
  sha256(value: Operand<string>): Ref<string>;

  /** The value as a YAML document. */
  toYaml(value: AnyOperand): Ref<string>;
  /** The value of one YAML document. Nothing about it is checked. */
  fromYaml(text: Operand<string>): Ref<never>;
  /** The value as compact JSON with sorted keys. */
  toJson(value: AnyOperand): Ref<string>;
  /** The value of a JSON text. Nothing about it is checked. */
  fromJson(text: Operand<string>): Ref<never>;
  /** The text's UTF-8 bytes in standard base64. */
  toBase64(text: Operand<string>): Ref<string>;
  /** The text that standard base64 holds. */
  fromBase64(text: Operand<string>): Ref<string>;
}

/** Known fields stay known. With a map of any keys among them, the result is a map too. */
type Merged<Maps extends readonly unknown[]> =
  true extends HasAnyKeys<Resolved<Maps[number]>>
    ? MapOf<{ [K in keyof Maps]: ValueOf<Maps[K]> }[number]>
    : Overlaid<Maps>;

type HasAnyKeys<Map> = Map extends unknown ? (string extends keyof Map ? true : false) : never;

type Overlaid<Maps, Base = {}> = Maps extends readonly [infer First, ...infer Rest]
  ? [Resolved<First>] extends [never]
    ? never
    : Overlaid<Rest, Omit<Base, keyof Resolved<First>> & Resolved<First>>
  : Base;

const implementation: { readonly [Name in keyof Fn]: (...args: never[]) => unknown } = {
  isSet: (value: unknown) => computed(isSet(value), BOOLEAN),
  ifSet: (value: unknown) =>
    new ConditionalValue(isSet(value), proxyFor({ expression: guarded(value), shape: ANY, spelling: 'fn(…)' })),
  fallback: (...values: unknown[]) => {
    const choose = (no: Expression, value: unknown): Expression => ({
      kind: 'choice',
      test: isSet(value),
      yes: guarded(value),
      no,
    });
    return computed(values.slice(0, -1).reduceRight(choose, toExpression(values.at(-1))), commonShape(values));
  },
  when: (test: unknown, ...branches: unknown[]) => {
    if (branches.length === 1) return new ConditionalValue(toExpression(test), branches[0]);
    const [yes, no] = branches.map((branch) => toExpression(branch));
    return computed({ kind: 'choice', test: toExpression(test), yes, no }, commonShape(branches));
  },
  fail: (message: unknown) =>
    proxyFor({ expression: call('assert.fail', toExpression(message)), shape: ANY, spelling: FAILURE }),

  eq: equating('=='),
  ne: equating('!='),
  lt: comparing('<'),
  le: comparing('<='),
  gt: comparing('>'),
  ge: comparing('>='),
  and: combining('and'),
  or: combining('or'),
  not: (test: unknown) => computed({ kind: 'not', operand: toExpression(test) }, BOOLEAN),
  contains: (whole: unknown, part: unknown) => {
    const searched = ['list', 'map'].includes(shapeOf(whole).kind) ? orEmpty(whole) : toExpression(whole);
    return computed(operation('in', toExpression(part), searched), BOOLEAN);
  },

  add: folding('add'),
  sub: folding('subtract'),
  mul: folding('multiply'),
  div: folding('divide'),
  mod: folding('remainder'),
  min: folding('least'),
  max: folding('greatest'),
  floor: calling('floor', NUMBER),
  ceil: (value: unknown) =>
    computed(call('subtract', literal(0), call('floor', call('subtract', literal(0), toExpression(value)))), NUMBER),
  toNumber: (text: unknown) => computed(call('number', decodedJson(text)), NUMBER),
  asNumber: (value: unknown) => {
    const typed = typedOf(value);
    return typed === undefined ? value : toNumberToken(typed);
  },

  get: (collection: unknown, key: unknown) =>
    reference(
      lookUp(
        { expression: toExpression(collection), shape: shapeOf(collection), spelling: 'fn(…)', id: computedId() },
        toExpression(key),
      ),
    ),
  map: (list: unknown, each: (item: unknown) => unknown) =>
    computed(
      loop(orEmpty(list), (item) => each(named(item, memberShape(list), 'item'))),
      { kind: 'list', of: ANY },
    ),
  mapEntries: (map: unknown, each: (key: unknown, value: unknown) => unknown) => {
    const half = (of: Expression, key: number): Expression => ({ kind: 'read', of, key });
    const eachPair = (pair: Expression): unknown =>
      each(named(half(pair, 0), STRING, 'key'), named(half(pair, 1), memberShape(map), 'value'));
    return computed(loop(call('entries', toExpression(map)), eachPair), { kind: 'list', of: ANY });
  },
  fromEntries: calling('dict', UNTYPED_MAP),
  entry: (list: unknown, where: object) => {
    const fields = Object.entries(where);
    if (fields.length !== 1) {
      refuse('fn.entry picks an entry by one field.', "Give exactly one, as in { name: 'url' }.");
    }
    return calling('entry', memberShape(list))(list, ...fields[0]);
  },
  concat: calling('concat', { kind: 'list', of: ANY }),
  merge: calling('merge', UNTYPED_MAP),
  omit: calling('omit', UNTYPED_MAP),
  length: (collection: unknown) => computed(call('len', orEmpty(collection)), NUMBER),

  lower: calling('lower', STRING),
  upper: calling('upper', STRING),
  replace: calling('replace', STRING),
  split: calling('split', { kind: 'list', of: STRING }),
  join: calling('join', STRING),
  startsWith: calling('starts_with', BOOLEAN),
  endsWith: calling('ends_with', BOOLEAN),
  trimPrefix: calling('trim_prefix', STRING),
  trimSuffix: calling('trim_suffix', STRING),
  truncate: calling('truncate', STRING),
  duration,
  sha256: calling('sha256.sum', STRING),

  toYaml: calling('yaml.encode', STRING),
  fromYaml: calling('yaml.decode', ANY),
  toJson: calling('json.encode', STRING),
  fromJson: (json: unknown) => computed(decodedJson(json), ANY),
  toBase64: calling('base64.encode', STRING),
  fromBase64: calling('base64.decode', STRING),
};

/** For the catalog: a text or a map, unless it is unset or empty. Tanzu's packages leave a param empty to unset it. */
export function givenOr<T extends string | object>(value: Reference<T>, otherwise: NoInfer<T | Reference<T>>): Ref<T> {
  return computed(operation('or', toExpression(value), toExpression(otherwise)), shapeOf(value)) as Ref<T>;
}

/** For the catalog: the last of the pieces between the separators. */
export function lastPiece(value: Reference<string>, separator: string): Ref<string> {
  const pieces = call('split', toExpression(value), literal(separator));
  return computed({ kind: 'read', of: pieces, key: -1 }, STRING) as Ref<string>;
}

/** For the catalog: the first character of a name in Kubernetes, which is ASCII and never empty. */
export function initialOf(name: Reference<string>): Ref<string> {
  return computed({ kind: 'read', of: toExpression(name), key: 0 }, STRING) as Ref<string>;
}

/** For the catalog: a computed value, and what the ytt calls it. */
export function called<R extends Reference<unknown>>(name: string, value: R): R {
  return computed(call('named', toExpression(value), literal(name)), shapeOf(value)) as R;
}

/** Logic for template bodies. A body that uses it is compiled to ytt. */
export const fn = implementation as Fn;
