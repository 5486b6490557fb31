import type { Lazy } from 'cdk8s';
import { variable, type Expression } from '../../templating/expression/tree';

const lazies = new WeakMap<object, Lazy>();

/** Known by its shape, because a program may have two copies of cdk8s. */
export function isLazy(value: unknown): value is Lazy {
  return value?.constructor?.name === 'Lazy' && typeof (value as Lazy).produce === 'function';
}

/** Holds the place of a cdk8s `Lazy` until the synth. */
export function lazyExpression(lazy: Lazy): Expression {
  const expression = variable('lazy');
  lazies.set(expression, lazy);
  return expression;
}

export function hasLazy(node: unknown): boolean {
  return typeof node === 'object' && node !== null && (lazies.has(node) || Object.values(node).some(hasLazy));
}

/** An expression with each `Lazy` produced. A field or item that it leaves `undefined` is left out, as in cdk8s. */
export function withLaziesProduced(root: Expression, convert: (produced: unknown) => Expression): Expression {
  const produce = (node: unknown): unknown => {
    if (!hasLazy(node)) return node;
    if (Array.isArray(node)) return node.map(produce).filter((member) => !isLeftOut(member));
    const lazy = lazies.get(node as object);
    if (lazy === undefined) {
      return Object.fromEntries(Object.entries(node as object).map(([key, part]) => [key, produce(part)]));
    }
    const produced: unknown = lazy.produce();
    return produced === undefined ? NOTHING : produce(convert(produced));
  };
  return produce(root) as Expression;
}

const NOTHING: Expression = { kind: 'literal', value: null };
const isLeftOut = (member: unknown): boolean => (member as { readonly value?: unknown }).value === NOTHING;
