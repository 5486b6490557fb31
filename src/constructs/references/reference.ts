import { inspect } from 'node:util';
import { toToken } from './tokens';
import type { Typed } from './typed';
import { didYouMean } from '../../manifests/near-miss';
import { constant, type Expression } from '../../templating/expression/tree';
import { refuse } from '../core/authoring-error';
import { ANY, typeName, type FieldShape, type Shape } from '../params/shape';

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
  };
}

function toPrimitive(typed: Typed, hint: string): string {
  // JavaScript gives `+` and `==` the hint 'default' whatever the other side is, so the declared type decides.
  if (hint === 'number' || (hint === 'default' && typed.shape.kind === 'number')) {
    misuse(
      typed,
      'used as a number',
      'Compare it with fn.eq, fn.lt or fn.gt, or put it in text with a template string.',
    );
  }
  return toToken(typed);
}

function property(typed: Typed, key: string | symbol): unknown {
  switch (key) {
    case Symbol.toPrimitive:
      return (hint: string) => toPrimitive(typed, hint);
    case 'toString':
      return () => toToken(typed);
    case 'toJSON':
      return () => misuse(typed, 'passed to JSON.stringify', 'Use fn.toJson(...) instead.');
    case Symbol.iterator:
      return misuse(
        typed,
        'iterated or spread',
        'Use fn.map(list, ...) for each item, or fn.concat(...) to join lists.',
      );
    default:
      return typeof key === 'symbol' ? undefined : reference(readField(typed, key));
  }
}

/** The object that a body sees. Its fields are references too, and every use that needs its value throws. */
export function reference<R>(typed: Typed): R {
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
