import { inspect } from 'node:util';
import { hasTokenMark, joinText, splitAtTokens, toToken } from './tokens';
import type { Typed } from './typed';
import { watcher } from './watcher';
import { didYouMean } from '../../manifests/near-miss';
import { call, constant, literal, type Expression } from '../../templating/expression/tree';
import { refuse } from '../core/authoring-error';
import { ANY, sharedShape, typeName, type FieldShape, type Shape } from '../params/shape';

const behind = new WeakMap<object, Typed>();

/** What a reference stands for, or nothing for any other value. */
export function typedOf(value: unknown): Typed | undefined {
  return typeof value === 'function' ? behind.get(value) : undefined;
}

function misuse({ spelling }: Typed, what: string, fix: string): never {
  return refuse(`'${spelling}' has no value until the controller stamps the template, so it cannot be ${what}.`, fix);
}

const USE_FN = 'Use a function of fn instead, such as fn.map, fn.length, fn.lower or fn.replace.';
const isIndex = (key: string): boolean => /^(0|[1-9]\d*)$/.test(key);

function fieldOf(parent: Typed, key: string): FieldShape {
  const { shape, spelling } = parent;
  if (shape.kind === 'any') return { shape: shape.known?.get(key) ?? ANY };
  if (shape.kind === 'map' || (shape.kind === 'list' && isIndex(key))) return { shape: shape.of };
  if (shape.kind !== 'object') return misuse(parent, `used as ${typeName(shape)} of JavaScript ('.${key}')`, USE_FN);
  if (Object.hasOwn(shape.fields, key)) return shape.fields[key];
  const names = Object.keys(shape.fields);
  return refuse(`'${spelling}' has no field '${key}'.`, didYouMean(key, names) ?? `It has: ${names.join(', ')}.`);
}

/** Below an unset field there is nothing to read, so only the last key of a path has a value when it is unset. */
function asParent(expression: Expression): Expression {
  return expression.kind === 'read' ? { kind: 'read', of: expression.of, key: expression.key } : expression;
}

/** The member that a computed key or index picks. It is unset if there is none. */
export function lookUp({ expression, shape, spelling, id }: Typed, key: Expression): Typed {
  const fields = shape.kind === 'object' ? Object.values(shape.fields).map((field) => field.shape) : [];
  return {
    expression: call('lookup', expression, key),
    shape: shape.kind === 'map' || shape.kind === 'list' ? shape.of : sharedShape(fields),
    spelling: `${spelling}[…]`,
    id: `${id ?? spelling}[]`,
    mayBeUnset: true,
  };
}

function readComputedKey(parent: Typed, key: string): Typed {
  const parts = splitAtTokens(key) ?? misuse(parent, 'read with a key that a string method has changed', USE_FN);
  const known = parts.map((part) => (typeof part === 'string' ? literal(part) : part.expression));
  if (known.every((part) => part.kind === 'literal')) {
    return readField(parent, known.map(({ value }) => `${value}`).join(''));
  }
  const [only] = parts;
  const isIndexed = parts.length === 1 && typeof only !== 'string' && parent.shape.kind === 'list';
  return lookUp(parent, isIndexed ? only.expression : joinText(parts));
}

export function readField(parent: Typed, key: string): Typed {
  const { shape, unset } = fieldOf(parent, key);
  const indexes = isIndex(key) && (parent.shape.kind === 'list' || parent.shape.kind === 'any');
  return {
    expression: {
      kind: 'read',
      of: asParent(parent.expression),
      key: indexes ? Number(key) : key,
      ...(unset === undefined ? {} : { unset: constant(unset) }),
    },
    shape,
    spelling: /^[A-Za-z_]\w*$/.test(key)
      ? `${parent.spelling}.${key}`
      : `${parent.spelling}[${indexes ? key : `'${key}'`}]`,
    id: parent.id && `${parent.id}.${key}`,
    mayBeUnset: unset !== undefined || parent.shape.kind !== 'object',
    mayFail: parent.mayFail || parent.mayBeUnset || parent.shape.kind !== 'object',
  };
}

function toPrimitive(typed: Typed, hint: string): string {
  // JavaScript gives `+` and `==` the hint 'default' whatever the other side is, so the declared type decides.
  if (hint === 'number' || (hint === 'default' && typed.shape.kind === 'number')) {
    misuse(
      typed,
      'used as a number',
      'Compute with fn.add, fn.sub, fn.mul or fn.div, compare with fn.eq, fn.lt or fn.gt, or put it in a template string.',
    );
  }
  watcher().madeText?.(typed, 'javascript');
  return toToken(typed);
}

function member(typed: Typed, key: string): unknown {
  // Only a trial has a reference to a constant. What is below an unset value is unset, as with `?.`.
  if (watcher().isTrial && typed.expression.kind === 'literal') return proxyFor(typed);
  watcher().readBelow?.(typed);
  return reference(hasTokenMark(key) ? readComputedKey(typed, key) : readField(typed, key));
}

function property(typed: Typed, key: string | symbol): unknown {
  switch (key) {
    case Symbol.toPrimitive:
      return (hint: string) => toPrimitive(typed, hint);
    case 'toString':
      return () => toPrimitive(typed, 'string');
    case 'toJSON':
      return () => misuse(typed, 'passed to JSON.stringify', 'Use fn.toJson(...) instead.');
    case Symbol.iterator:
      return misuse(
        typed,
        'iterated or spread',
        'Use fn.map(list, ...) for each item, or fn.concat(...) to join lists.',
      );
    case Symbol.isConcatSpreadable:
      return typed.shape.kind === 'list' ? misuse(typed, "given to an array's concat", 'Use fn.concat(...).') : false;
    default:
      return typeof key === 'symbol' ? undefined : member(typed, key);
  }
}

/** What a body is handed for a value. In a trial, that may be a sample. */
export function reference<R>(typed: Typed): R {
  const replaced = watcher().replace?.(typed);
  return replaced ? (replaced.value as R) : proxyFor(typed);
}

/** An object whose fields are references too, and of which every use that needs its value throws. */
export function proxyFor<R>(typed: Typed): R {
  const target = Object.assign(() => undefined, { [inspect.custom]: () => `Ref(${typed.spelling})` });
  const proxy = new Proxy(target, {
    get: (_, key) => property(typed, key),
    ownKeys: () =>
      misuse(
        typed,
        'spread or iterated',
        'Use fn.merge(...) to combine maps, or fn.mapEntries(map, ...) for each entry.',
      ),
    has: () => misuse(typed, "searched with 'in'", 'Use fn.isSet(...) instead.'),
    apply: () => misuse(typed, 'called', USE_FN),
    set: () => misuse(typed, 'changed', 'Use fn.merge(...) to make a changed copy.'),
  });
  behind.set(proxy, typed);
  return proxy as R;
}

/** A reference to one key of the controller's context. */
export function contextValue(name: string, shape: Shape, spelling: string = name): Typed {
  return { expression: { kind: 'variable', name }, shape, spelling };
}
