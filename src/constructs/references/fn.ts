import { ConditionalValue } from './conditional';
import type { Fn } from './fn-types';
import type { Ref, Reference } from './ref';
import { lookUp, proxyFor, reference, typedOf } from './reference';
import { shapeOf, toExpression, toItem } from './to-expression';
import { toNumberToken } from './tokens';
import { computedId } from './watcher';
import { canonicalDuration } from '../../manifests/duration';
import {
  call,
  listOf,
  literal,
  unwindReads,
  variable,
  type Expression,
  type FunctionName,
  type Operator,
} from '../../templating/expression/tree';
import { refuse } from '../core/authoring-error';
import { ANY, BOOLEAN, NUMBER, STRING, sharedShape, type Shape } from '../params/shape';

const UNTYPED_MAP: Shape = { kind: 'map', of: ANY };

function computed(expression: Expression, shape: Shape): unknown {
  const mayBeUnset = expression.kind === 'call' && expression.name === 'entry';
  return reference({ expression, shape, spelling: 'fn(…)', id: computedId(), mayBeUnset });
}

/** A function of `fn` that hands its arguments to one function of the template. */
function calling(name: FunctionName, shape: Shape): (...args: unknown[]) => unknown {
  return (...args) => computed(call(name, ...args.map((argument) => toExpression(argument))), shape);
}

function operation(operator: Operator, left: Expression, right: Expression): Expression {
  return { kind: 'operator', operator, left, right };
}

function comparing(operator: Operator): (left: unknown, right: unknown) => unknown {
  return (left, right) => computed(operation(operator, toExpression(left), toExpression(right)), BOOLEAN);
}

/** A field below an unset one is simply not set, and so equals no value. */
function equating(operator: '==' | '!='): (left: unknown, right: unknown) => unknown {
  const operand = (value: unknown): Expression => {
    const expression = toExpression(value);
    if (expression.kind !== 'read' || !typedOf(value)?.mayFail) return expression;
    return { kind: 'choice', test: isSet(value), yes: guarded(value), no: expression.unset ?? literal(null) };
  };
  return (left, right) => computed(operation(operator, operand(left), operand(right)), BOOLEAN);
}

function combining(operator: 'and' | 'or'): (...tests: unknown[]) => unknown {
  // Starlark's own operators give back an operand, which may be the null of an unset field.
  const asBoolean = (test: unknown): Expression => {
    const expression = toExpression(test);
    return expression.kind === 'read' ? operation('==', expression, literal(true)) : expression;
  };
  return (...tests) =>
    computed(
      tests.map(asBoolean).reduce((left, right) => operation(operator, left, right)),
      BOOLEAN,
    );
}

/** Tests a whole path, so that a field below an unset one is simply not set. */
function isSet(value: unknown): Expression {
  const { base, keys } = unwindReads(toExpression(value));
  return keys.length === 0 ? operation('!=', base, literal(null)) : call('has', base, ...keys.map(literal));
}

/** A read that a test has guarded needs no value for when it is unset. */
function guarded(value: unknown): Expression {
  const expression = toExpression(value);
  return expression.kind === 'read' ? { ...expression, unset: undefined } : expression;
}

function orEmpty(value: unknown): Expression {
  const expression = toExpression(value);
  if (expression.kind === 'read' && expression.unset !== undefined) return { ...expression, unset: listOf([]) };
  return expression.kind === 'list' || expression.kind === 'loop'
    ? expression
    : operation('or', expression, listOf([]));
}

function memberShape(collection: unknown): Shape {
  const shape = shapeOf(collection);
  return shape.kind === 'list' || shape.kind === 'map' ? shape.of : ANY;
}

function commonShape(values: readonly unknown[]): Shape {
  return sharedShape(values.filter((value) => typedOf(value)?.spelling !== FAILURE).map(shapeOf));
}

const FAILURE = 'fn.fail(…)';

let loopDepth = 0;

/** Runs `each` once, with references for the loop's variable. Nested loops get variables of their own. */
function loop(over: Expression, each: (item: Expression) => unknown): Expression {
  const name = ++loopDepth === 1 ? 'item' : `item_${loopDepth}`;
  try {
    return { kind: 'loop', variable: name, over, item: toItem(each(variable(name)), []) };
  } finally {
    loopDepth--;
  }
}

function named(expression: Expression, shape: Shape, spelling: string): unknown {
  return reference({ expression, shape, spelling, id: computedId() });
}

/** Applies a function of two numbers from left to right. */
function folding(name: FunctionName): (...numbers: unknown[]) => unknown {
  return (...numbers) =>
    computed(
      numbers.map((number) => toExpression(number)).reduce((left, right) => call(name, left, right)),
      NUMBER,
    );
}

function decodedJson(json: unknown): Expression {
  return call('whole_numbers', call('json.decode', toExpression(json)));
}

function duration(value: unknown): unknown {
  const expression = toExpression(value);
  const parts = expression.kind === 'call' && expression.name === 'text' ? expression.args : [expression];
  const text = parts.every((part) => part.kind === 'literal')
    ? parts.map((part) => `${part.value}`).join('')
    : undefined;
  if (text !== undefined) {
    return canonicalDuration(text) ?? refuse(`'${text}' is not a duration.`, "Write it like '90s', '5m' or '1h30m'.");
  }
  const result = calling('duration', STRING)(value);
  return typeof value === 'string' ? `${result}` : result;
}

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

/** For the catalog: a text, unless it is unset or empty. Tanzu's packages leave a param empty to unset it. */
export function givenOr(value: Reference<string>, otherwise: string | Reference<string>): Ref<string> {
  return computed(operation('or', toExpression(value), toExpression(otherwise)), STRING) as Ref<string>;
}

/** Logic for template bodies. A body that uses it is compiled to ytt. */
export const fn = implementation as Fn;
