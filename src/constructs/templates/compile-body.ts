import type { ManagedKind } from './contract';
import type { Json } from '../../manifests/json';
import { toSimpleTemplate } from '../../templating/expression/simple-template';
import { writeYtt } from '../../templating/expression/write-ytt';
import { refuse } from '../core/authoring-error';
import { isPlainObject } from '../core/plain-data';
import { spelledTagIn } from '../references/tag';
import { toExpression } from '../references/to-expression';
import { hasTokenMark } from '../references/tokens';

export type BodyObject = Readonly<Record<string, unknown>>;

export function runBody(template: (context: never) => object, context: object): BodyObject {
  const body: unknown = typeof template === 'function' ? template(context as never) : undefined;
  if (isPlainObject(body)) return body;
  return refuse(
    "'template' must be a function that returns the object to stamp.",
    'Write it as ({ workload }) => ({ apiVersion, kind, metadata }), with parentheses round the object.',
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
export function compileBody(body: BodyObject): { template: Json } | { ytt: string } {
  const expression = toExpression(body);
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
export function compileRunBody(body: BodyObject): Json {
  const simple = toSimpleTemplate(toExpression(body));
  if ('template' in simple) return simple.template;
  return refuse(
    `A run template has no ytt, so it cannot hold logic. '${simple.needsYtt.at}' needs ytt, because ${simple.needsYtt.because}.`,
    'Work the value out in the template that stamps the Runnable, and pass it as an input.',
  );
}
