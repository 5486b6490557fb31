import { isDeepStrictEqual } from 'node:util';
import type { Reference } from './ref';
import { reference, typedOf } from './reference';
import { parsePath, parseTags } from '../../templating';
import { toJsonPath } from '../../templating/expression/simple-template';
import { variable } from '../../templating/expression/tree';
import { refuse } from '../core/authoring-error';
import { ANY } from '../params/shape';

const spelledOut = new WeakMap<object, string>();

/**
 * The tag `$(path)$`, letter for letter, for a JSONPath that references cannot express. The compiler knows nothing of
 * its value, but the checks read it. A body that has one cannot also hold logic.
 */
export function tag(path: string): Reference<never>;
/** A reference in another spelling: `tag('.workload.metadata.name', workload.metadata.name)`. */
export function tag<T, Logic>(path: string, meaning: Reference<T, Logic>): Reference<T, Logic>;
export function tag(path: string, meaning?: unknown): unknown {
  if (!parseTags(`$(${path})$`).whole || path.includes(')$')) {
    refuse("The path of a tag cannot hold '$(' or ')$'.", "Give only the JSONPath, as in tag('workload.spec.params').");
  }
  const typed = typedOf(meaning);
  if (meaning !== undefined) {
    const usual = typed && toJsonPath(typed.expression);
    if (usual === undefined || !isDeepStrictEqual(parsePath(usual).steps, parsePath(path).steps)) {
      refuse(
        `The path '${path}' does not read the same field as the value beside it.`,
        'Use the reference alone, without tag(...).',
      );
    }
  }
  // A simple template writes a variable's name as it is.
  const expression = variable(path);
  spelledOut.set(expression, path);
  return reference({ expression, shape: typed?.shape ?? ANY, spelling: `tag('${path}')` });
}

/** The path of the first {@link tag} in an expression. */
export function spelledTagIn(node: unknown): string | undefined {
  if (typeof node !== 'object' || node === null) return undefined;
  return spelledOut.get(node) ?? Object.values(node).reduce((found, part) => found ?? spelledTagIn(part), undefined);
}
