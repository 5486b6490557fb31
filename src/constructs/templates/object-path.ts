import { toJsonPath } from '../../templating/expression/simple-template';
import { refuse } from '../core/authoring-error';
import type { ManifestObject } from '../core/manifest-object';
import { isPlainObject } from '../core/plain-data';
import { ANY } from '../params/shape';
import type { Ref, Reference } from '../references/ref';
import { contextValue, reference, typedOf } from '../references/reference';
import { tryAtSynth } from '../trials/callbacks';

/**
 * A field of the stamped object, as a JSONPath (`'.status.latestImage'`) or as a function
 * (`(image) => image.status.latestImage`). The compiler checks the function when the body comes from a typed helper.
 */
export type ObjectPath<Stamped = never, T = unknown> = string | ((object: Ref<Stamped>) => Reference<T, unknown>);

const ROOT = 'object';

const follow = (path: (object: never) => unknown): unknown => path(reference<never>(contextValue(ROOT, ANY)));

/** Has each path function among some props tried on samples. */
export function tryPathsIn(template: ManifestObject, props: unknown): void {
  if (typeof props === 'function') {
    tryAtSynth(template, { callback: props, run: () => follow(props as (object: never) => unknown) });
  } else if (Array.isArray(props) || isPlainObject(props)) {
    for (const part of Object.values(props)) tryPathsIn(template, part);
  }
}

export function toPathText(path: string | ((object: never) => unknown)): string {
  if (typeof path !== 'function') return path;
  const expression = typedOf(follow(path))?.expression;
  const spelled = expression && toJsonPath(expression);
  if (spelled === undefined || !spelled.startsWith(`${ROOT}.`)) {
    refuse(
      'The controller reads this with a JSONPath, so the function must return one field of the stamped object.',
      'Return a field, as in (object) => object.status.url, or give the JSONPath as a string.',
    );
  }
  return spelled.slice(ROOT.length);
}
