import { isDeepStrictEqual } from 'node:util';
import { AuthoringError } from '../../constructs/core/authoring-error';
import type { Shape } from '../../constructs/params/shape';
import { typedOf } from '../../constructs/references/reference';
import type { Typed } from '../../constructs/references/typed';
import type { Schema } from '../../manifests/schemas';
import { type JsonPath, parsePath } from '../../templating';
import { toJsonPath } from '../../templating/expression/simple-template';
import { evaluate } from '../code/evaluate';
import { call, type Code, literal, member, named } from '../code/tree';

/** What a body can take from its context, in the order in which it is listed. */
export const CONTEXT_NAMES = [
  ...['workload', 'deliverable', 'runnable', 'params', 'inputs', 'source', 'image', 'config'],
  ...['deployment', 'labels', 'selected'],
];

const STAMP_LABEL =
  /^carto\.run\/((workload|deliverable)-(name|namespace)|(supply-chain|delivery|resource|cluster-template)-name|template-(kind|lifecycle))$/;

type Key = string | number;

/** How a body would spell a path. It is a guess until the context has confirmed it. */
function keysOf({ steps }: JsonPath): Key[] | undefined {
  const keys = steps.flatMap((step): Key[] =>
    step.kind === 'field' ? [step.name] : step.kind === 'index' ? [step.index] : [],
  );
  if (keys.length < steps.length || keys.some((key) => key in Object.prototype)) return undefined;
  const [root, name] = keys;
  if (root === 'labels' && name !== undefined && !STAMP_LABEL.test(String(name))) return undefined;
  if (root === 'sources') return ['inputs', ...keys.slice(1)];
  if (root === 'images' || root === 'configs') return ['inputs', name, ...keys.slice(3)];
  if (keys.length > 3 && keys.slice(0, 3).join('.') === 'runnable.spec.inputs') return keys.slice(2);
  return CONTEXT_NAMES.includes(String(root)) ? keys : undefined;
}

const SCALAR_OF: Partial<Record<Schema['type'], string>> = { integer: 'number', quantity: 'string' };

/** Whether the compiler lets a reference of this shape stand there. */
export function fits(shape: Shape, schema: Schema): boolean {
  if (shape.kind === 'any' || schema.type === 'any') return true;
  // Below the top, JSON is a type like any other.
  if (shape.kind === 'map') return schema.type === 'map' && shape.of.kind === schema.values.type;
  if (shape.kind === 'list') return schema.type === 'list' && shape.of.kind === schema.items.type;
  if (schema.type === 'string' && schema.oneOf) return false;
  return shape.kind !== 'object' && shape.kind === (SCALAR_OF[schema.type] ?? schema.type);
}

/** Turns the tags of one body into references. */
export class References {
  /** `context` is the one that the real construct would give the body. */
  constructor(private readonly context: object) {}

  /** The reference that reads the same as a path, if there is one. */
  find(path: JsonPath): { readonly code: Code; readonly shape: Shape; readonly usual: string } | undefined {
    const [root, ...keys] = keysOf(path) ?? [];
    if (root === undefined) return undefined;
    const code = keys.reduce(member, named(String(root)));
    const typed = this.typedOf(code);
    const usual = typed && toJsonPath(typed.expression);
    if (!typed || usual === undefined || !isDeepStrictEqual(parsePath(usual).steps, path.steps)) return undefined;
    // The compiler knows the stamp's labels one by one, and not as a map.
    return { code, usual, shape: usual === 'labels' ? { kind: 'object', fields: {} } : typed.shape };
  }

  readonly code = (path: JsonPath, schema: Schema): Code => {
    const found = this.find(path);
    if (found === undefined || !fits(found.shape, schema)) return call('tag', literal(path.text));
    return found.usual === path.text ? found.code : call('tag', literal(path.text), found.code);
  };

  private typedOf(code: Code): Typed | undefined {
    try {
      return typedOf(evaluate(code, (name) => (this.context as Record<string, unknown>)[name] ?? {}));
    } catch (error) {
      if (error instanceof AuthoringError || error instanceof TypeError) return undefined;
      throw error;
    }
  }
}
