import { types } from 'node:util';
import { Lazy } from 'cdk8s';
import type { ManagedKind } from './contract';
import type { Json } from '../../manifests/json';
import { fold } from '../../templating/expression/fold';
import { toSimpleTemplate } from '../../templating/expression/simple-template';
import type { Expression } from '../../templating/expression/tree';
import { writeYtt } from '../../templating/ytt/write-ytt';
import { refuse } from '../core/authoring-error';
import { isPlainObject } from '../core/plain-data';
import { callTyped } from '../core/views';
import { hasLazy, withLaziesProduced } from '../references/lazy';
import { typedOf } from '../references/reference';
import { spelledTagIn } from '../references/tag';
import { toExpression } from '../references/to-expression';
import { hasTokenMark } from '../references/tokens';
import { outline } from '../trials/compare';

export type BodyObject = Readonly<Record<string, unknown>>;

export function runBody(template: (context: never) => object, context: object): BodyObject {
  const body: unknown = typeof template === 'function' ? callTyped(template, context) : undefined;
  if (isPlainObject(body)) return body;
  return refuse(
    "'template' must be a function that returns the object to stamp.",
    types.isPromise(body)
      ? "Remove 'async', and await what the body needs before you create the template."
      : 'Write it as ({ workload }) => ({ apiVersion, kind, metadata }), with parentheses round the object.',
  );
}

/** The kind that an object names, unless a reference stands in for it. */
export function kindNamedBy({
  apiVersion,
  kind,
}: {
  readonly apiVersion?: unknown;
  readonly kind?: unknown;
}): ManagedKind[] {
  return typeof apiVersion === 'string' && typeof kind === 'string' && !hasTokenMark(apiVersion + kind)
    ? [{ apiVersion, kind }]
    : [];
}

/** A simple template where that means exactly the same, and ytt otherwise. */
export function compileBody(written: Expression): { template: Json } | { ytt: string } {
  const expression = fold(written);
  const simple = toSimpleTemplate(expression);
  if ('template' in simple) return simple;
  const path = spelledTagIn(expression);
  if (path === undefined) return { ytt: writeYtt(expression) };
  return refuse(
    `ytt has no tags, so the body cannot hold tag('${path}'). '${simple.needsYtt.at}' needs ytt, because ${simple.needsYtt.because}.`,
    'Use a reference in place of tag(...).',
  );
}

/** A run template has no ytt to fall back on. */
export function compileRunBody(expression: Expression): { template: Json } {
  const simple = toSimpleTemplate(expression);
  if ('template' in simple) return simple;
  return refuse(
    `A run template has no ytt, so it cannot hold logic. '${simple.needsYtt.at}' needs ytt, because ${simple.needsYtt.because}.`,
    'Work the value out in the template that stamps the Runnable, and pass it as an input.',
  );
}

/** A template's spec with its compiled body. A body that holds a `Lazy` is compiled when that is produced. */
export function specWithBody(spec: object, body: BodyObject, compile: (expression: Expression) => object): object {
  const expression = toExpression(body);
  if (!hasLazy(expression)) return { ...spec, ...compile(expression) };
  return Lazy.any({ produce: () => ({ ...spec, ...compile(withLaziesProduced(expression, toExpression)) }) });
}

/** The kind and name of an object, spelled alike for any two that are the same for every owner. */
export function identityOf({ kind, metadata }: BodyObject): string | undefined {
  const name = isPlainObject(metadata) ? metadata.name : undefined;
  if (typeof name !== 'string' && typedOf(name) === undefined) return undefined;
  const outlined = outline(toExpression(name));
  return `${typeof kind === 'string' && kind} ${typeof outlined === 'string' ? outlined : JSON.stringify(outlined)}`;
}
