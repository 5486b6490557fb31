import type { Json } from '../../manifests/json';
import { toSimpleTemplate } from '../../templating/expression/simple-template';
import type { Expression } from '../../templating/expression/tree';
import { writeYtt } from '../../templating/expression/write-ytt';
import { refuse } from '../core/authoring-error';
import { isPlainObject } from '../core/plain-data';
import { toExpression } from '../references/to-expression';

type BodyFunction = (context: never) => object;

function runBody(template: BodyFunction, context: object): Expression {
  const body: unknown = typeof template === 'function' ? template(context as never) : undefined;
  if (!isPlainObject(body)) {
    refuse(
      "'template' must be a function that returns the object to stamp.",
      'Write it as ({ workload }) => ({ apiVersion, kind, metadata }), with parentheses round the object.',
    );
  }
  return toExpression(body);
}

/** A simple template where that means exactly the same, and ytt otherwise. */
export function compileBody(template: BodyFunction, context: object): { template: Json } | { ytt: string } {
  const body = runBody(template, context);
  const simple = toSimpleTemplate(body);
  return 'template' in simple ? simple : { ytt: writeYtt(body) };
}

/** A run template has no ytt to fall back on. */
export function compileRunBody(template: BodyFunction, context: object): Json {
  const simple = toSimpleTemplate(runBody(template, context));
  if ('template' in simple) return simple.template;
  return refuse(
    `A run template has no ytt, so it cannot hold logic. '${simple.needsYtt.at}' needs ytt, because ${simple.needsYtt.because}.`,
    'Work the value out in the template that stamps the Runnable, and pass it as an input.',
  );
}
