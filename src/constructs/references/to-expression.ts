import { ConditionalValue } from './conditional';
import { isLazy, lazyExpression } from './lazy';
import { typedOf } from './reference';
import { behindNumberToken, hasTokenMark, joinText, siteOfDamaged, splitAtTokens } from './tokens';
import { watcher } from './watcher';
import { formatFieldPath, type FieldPath } from '../../manifests/json';
import { literal, type Expression, type Item } from '../../templating/expression/tree';
import { refuse } from '../core/authoring-error';
import type { CallSite } from '../core/call-site';
import { isDeferred } from '../core/deferred';
import { MAX_DEPTH, isPlainObject, unwritable } from '../core/plain-data';
import { ANY, BOOLEAN, NUMBER, STRING, type Shape } from '../params/shape';

function refuseValue(at: FieldPath, cause: string, fix: string, site?: CallSite): never {
  return refuse(`${at.length === 0 ? 'This value' : `'${formatFieldPath(at)}'`} ${cause}`, fix, site?.place);
}

function stringExpression(text: string, at: FieldPath): Expression {
  const parts = hasTokenMark(text) ? splitAtTokens(text) : [text];
  if (parts === undefined) {
    refuseValue(
      at,
      'holds a reference that a string method has changed, but a reference has no text until it is stamped.',
      'Use a function of fn instead, such as fn.lower, fn.upper, fn.replace or fn.truncate.',
      siteOfDamaged(text),
    );
  }
  const fault = parts.map((part) => typeof part === 'string' && unwritable(part)).find(Boolean);
  if (fault) refuseValue(at, ...fault);
  return parts.every((part) => typeof part === 'string') ? literal(text) : joinText(parts);
}

export function toItem(value: unknown, at: FieldPath): Item {
  if (!(value instanceof ConditionalValue)) return { value: toExpression(value, at) };
  const inner = toItem(value.value, at);
  const when: Expression =
    inner.when === undefined ? value.when : { kind: 'operator', operator: 'and', left: value.when, right: inner.when };
  return { value: inner.value, when };
}

/** Turns what a body returned, with its references and their tokens, into an expression. */
export function toExpression(value: unknown, at: FieldPath = []): Expression {
  const typed = typedOf(value) ?? behindNumberToken(value);
  if (typed !== undefined) {
    watcher().used?.(typed);
    return typed.expression;
  }
  if (value === undefined && watcher().isTrial) return literal(null);
  if (isLazy(value)) return lazyExpression(value);
  if (typeof value === 'string') return stringExpression(value, at);
  if (value instanceof ConditionalValue) {
    refuseValue(
      at,
      'is conditional, but only a field or a list item can be left out.',
      'Give fn.when a third argument.',
    );
  }
  if (isDeferred(value)) {
    refuseValue(
      at,
      'is a Pulumi Output, which a body cannot hold.',
      'Declare a param, and give the Output as its value.',
    );
  }
  if (at.length > MAX_DEPTH) refuseValue(at.slice(0, 4), 'contains itself.', 'Give plain data with no cycles.');
  if (Array.isArray(value)) {
    return { kind: 'list', items: Array.from(value, (item, index) => toItem(item, [...at, index])) };
  }
  if (isPlainObject(value)) {
    const fields = Object.entries(value)
      .filter(([, field]) => field !== undefined)
      .map(([key, field]) => ({ key: stringExpression(key, at), ...toItem(field, [...at, key]) }));
    return { kind: 'map', fields };
  }
  const fault = unwritable(value);
  return fault === undefined ? literal(value as number | boolean | null) : refuseValue(at, ...fault);
}

/** What is known about the type of a value in a body. */
export function shapeOf(value: unknown): Shape {
  const primitives: Record<string, Shape> = { string: STRING, number: NUMBER, boolean: BOOLEAN };
  if (isPlainObject(value)) return { kind: 'map', of: ANY };
  return typedOf(value)?.shape ?? primitives[typeof value] ?? ANY;
}
