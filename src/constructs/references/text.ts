import type { Reference } from './ref';
import { reference, typedOf } from './reference';
import { toExpression } from './to-expression';
import { toToken } from './tokens';
import { computedId, watcher } from './watcher';
import { STRING } from '../params/shape';

/**
 * Joins text and references: ``text`${params.registry}/${workload.metadata.name}` ``. A value that is not a string
 * becomes compact JSON. An ordinary template string does the same, but the compiler lets anything into that.
 */
export function text(
  pieces: TemplateStringsArray,
  ...values: readonly (string | number | boolean | Reference<unknown, unknown>)[]
): Reference<string> {
  const joined = pieces.reduce((soFar, piece, index) => soFar + pieceOf(values[index - 1]) + piece);
  return reference({ expression: toExpression(joined), shape: STRING, spelling: 'text`…`', id: computedId() });
}

function pieceOf(value: unknown): string {
  const typed = typedOf(value);
  if (typed === undefined) return `${value}`;
  watcher().madeText?.(typed, 'text');
  return toToken(typed);
}
