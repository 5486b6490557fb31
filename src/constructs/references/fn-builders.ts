// What the functions of `fn` build their expressions with.
import { reference, typedOf } from './reference';
import { shapeOf, toExpression, toItem } from './to-expression';
import { computedId } from './watcher';
import { canonicalDuration } from '../../manifests/duration';
import {
  call,
  listOf,
  literal,
  operation,
  unwindReads,
  variable,
  type Expression,
  type FunctionName,
  type Operator,
} from '../../templating/expression/tree';
import { refuse } from '../core/authoring-error';
import { ANY, BOOLEAN, NUMBER, STRING, sharedShape, type Shape } from '../params/shape';

export const UNTYPED_MAP: Shape = { kind: 'map', of: ANY };

export function computed(expression: Expression, shape: Shape): unknown {
  const mayBeUnset = expression.kind === 'call' && expression.name === 'entry';
  return reference({ expression, shape, spelling: 'fn(…)', id: computedId(), mayBeUnset });
}

/** A function of `fn` that hands its arguments to one function of the template. */
export function calling(name: FunctionName, shape: Shape): (...args: unknown[]) => unknown {
  return (...args) => computed(call(name, ...args.map((argument) => toExpression(argument))), shape);
}

export function comparing(operator: Operator): (left: unknown, right: unknown) => unknown {
  return (left, right) => computed(operation(operator, toExpression(left), toExpression(right)), BOOLEAN);
}

/** A field below an unset one is simply not set, and so equals no value. */
export function equating(operator: '==' | '!='): (left: unknown, right: unknown) => unknown {
  const operand = (value: unknown): Expression => {
    const expression = toExpression(value);
    if (expression.kind !== 'read' || !typedOf(value)?.mayFail) return expression;
    return { kind: 'choice', test: isSet(value), yes: guarded(value), no: expression.unset ?? literal(null) };
  };
  return (left, right) => computed(operation(operator, operand(left), operand(right)), BOOLEAN);
}

export function combining(operator: 'and' | 'or'): (...tests: unknown[]) => unknown {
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
export function isSet(value: unknown): Expression {
  const { base, keys } = unwindReads(toExpression(value));
  return keys.length === 0 ? operation('!=', base, literal(null)) : call('has', base, ...keys.map(literal));
}

/** A read that a test has guarded needs no value for when it is unset. */
export function guarded(value: unknown): Expression {
  const expression = toExpression(value);
  return expression.kind === 'read' ? { ...expression, unset: undefined } : expression;
}

export function orEmpty(value: unknown): Expression {
  const expression = toExpression(value);
  if (expression.kind === 'list' || expression.kind === 'loop') return expression;
  const mayBeUnset = expression.kind === 'read' && expression.unset !== undefined;
  return operation('or', mayBeUnset ? { ...expression, unset: listOf([]) } : expression, listOf([]));
}

export function memberShape(collection: unknown): Shape {
  const shape = shapeOf(collection);
  return shape.kind === 'list' || shape.kind === 'map' ? shape.of : ANY;
}

export function commonShape(values: readonly unknown[]): Shape {
  return sharedShape(values.filter((value) => typedOf(value)?.spelling !== FAILURE).map(shapeOf));
}

export const FAILURE = 'fn.fail(…)';

let loopDepth = 0;

/** Runs `each` once, with references for the loop's variable. Nested loops get variables of their own. */
export function loop(over: Expression, each: (item: Expression) => unknown): Expression {
  const name = ++loopDepth === 1 ? 'item' : `item_${loopDepth}`;
  try {
    return { kind: 'loop', variable: name, over, item: toItem(each(variable(name)), []) };
  } finally {
    loopDepth--;
  }
}

export function named(expression: Expression, shape: Shape, spelling: string): unknown {
  return reference({ expression, shape, spelling, id: computedId() });
}

/** Applies a function of two numbers from left to right. */
export function folding(name: FunctionName): (...numbers: unknown[]) => unknown {
  return (...numbers) =>
    computed(
      numbers.map((number) => toExpression(number)).reduce((left, right) => call(name, left, right)),
      NUMBER,
    );
}

export function decodedJson(json: unknown): Expression {
  return call('whole_numbers', call('json.decode', toExpression(json)));
}

export function duration(value: unknown): unknown {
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
