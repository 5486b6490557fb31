import { toJsonPath } from '../../templating/expression/simple-template';
import { refuse } from '../core/authoring-error';
import { ANY } from '../params/shape';
import type { Ref, Reference } from '../references/ref';
import { contextValue, reference, typedOf } from '../references/reference';

/**
 * A field of the stamped object, as a JSONPath (`'.status.latestImage'`) or as a function
 * (`(image) => image.status.latestImage`). The compiler checks the function when the body comes from a typed helper.
 */
export type ObjectPath<Stamped = never, T = unknown> = string | ((object: Ref<Stamped>) => Reference<T, unknown>);

const ROOT = 'object';

export function toPathText(path: string | ((object: never) => unknown)): string {
  if (typeof path !== 'function') return path;
  const expression = typedOf(path(reference<never>(contextValue(ROOT, ANY))))?.expression;
  const spelled = expression && toJsonPath(expression);
  if (spelled === undefined || !spelled.startsWith(`${ROOT}.`)) {
    refuse(
      'The controller reads this with a JSONPath, so the function must return one field of the stamped object.',
      'Return a field, as in (object) => object.status.url, or give the JSONPath as a string.',
    );
  }
  return spelled.slice(ROOT.length);
}
