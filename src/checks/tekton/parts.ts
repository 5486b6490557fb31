import { type FieldPath, isJsonObject, type JsonObject } from '../../manifests/json';
import { mapOf, mapsOf, textOf } from '../../manifests/loose';
import { containsStandIn, isStandIn } from '../../manifests/stand-in';
import { entryOf } from '../collections';
import type { Scene } from '../model/scene';
import type { Submitted } from '../model/submitted';
import type { InputObject } from '../model/written';
import { quote } from '../words';

export const TEKTON_GROUP = 'tekton.dev';

/** The names in a list. `undefined` stands for any name at all, when some of the list is not known yet. */
export type Names = ReadonlySet<string> | undefined;

/** The spec of a Task or Pipeline: an object's own, or one that is inline. */
export interface Definition {
  readonly kind: 'Task' | 'Pipeline';
  readonly spec: JsonObject;
  readonly path: FieldPath;
  readonly title: string;
  readonly inline: boolean;
  /** What it declares and, when it is inline, what Tekton hands down to it. */
  readonly params: Names;
  readonly workspaces: Names;
}

/** A TaskRun, a PipelineRun or a task of a Pipeline. */
export interface Call {
  readonly kind: 'Task' | 'Pipeline';
  readonly node: JsonObject;
  readonly path: FieldPath;
  readonly title: string;
  /** Absent for a run. */
  readonly pipeline?: Definition;
  /** Absent when what it runs is not in the input. */
  readonly callee?: Definition;
  readonly params: Names;
  readonly workspaces: Names;
}

export interface Parts {
  readonly definitions: Definition[];
  readonly calls: Call[];
}

export function namesIn(...lists: unknown[]): Names {
  const names = new Set<string>();
  for (const list of lists) {
    if (list === undefined || list === null) continue;
    if (!Array.isArray(list)) return undefined;
    for (const entry of list) {
      const name = textOf(mapOf(entry).name);
      if (name === undefined || containsStandIn(name)) return undefined;
      names.add(name);
    }
  }
  return names;
}

export function lacks(names: Names, name: string): boolean {
  return names !== undefined && !names.has(name);
}

export function union(one: Names, other: Names): Names {
  return one && other && new Set([...one, ...other]);
}

/** The field that names what a call runs, and the one that holds it inline. */
export function fieldsOf(kind: Call['kind']): { readonly ref: string; readonly inline: string } {
  return kind === 'Task' ? { ref: 'taskRef', inline: 'taskSpec' } : { ref: 'pipelineRef', inline: 'pipelineSpec' };
}

/** The kind and name that a call refers to, unless a resolver, a bundle or a custom task takes over. */
export function referenceOf({ node, kind }: Pick<Call, 'node' | 'kind'>): { kind: string; name: string } | undefined {
  const reference = mapOf(node[fieldsOf(kind).ref]);
  const name = textOf(reference.name);
  const named = textOf(reference.kind) ?? kind;
  const isForeign =
    reference.resolver || reference.bundle || !`${reference.apiVersion ?? TEKTON_GROUP}`.startsWith(TEKTON_GROUP);
  if (name === undefined || isForeign || containsStandIn(name) || name.includes('$(')) return undefined;
  return named === kind || named === 'ClusterTask' ? { kind: named, name } : undefined;
}

const byNamespace = new WeakMap<readonly InputObject[], Map<unknown, InputObject>>();

/** The object that a reference finds. One with no namespace may be applied to any. */
function resolve(candidates: readonly InputObject[], namespace: unknown): InputObject | undefined {
  const index = entryOf(
    byNamespace,
    candidates,
    () => new Map(candidates.map((each) => [textOf(each.metadata.namespace), each])),
  );
  const exact = index.get(namespace) ?? index.get(undefined);
  return exact ?? (namespace === undefined && candidates.length === 1 ? candidates[0] : undefined);
}

function definitionOf(object: Submitted): Definition {
  const { spec, title } = object;
  const kind = object.kind === 'Pipeline' ? 'Pipeline' : 'Task';
  const [params, workspaces] = [namesIn(spec.params), namesIn(spec.workspaces)];
  return { kind, spec, path: ['spec'], title, inline: false, params, workspaces };
}

const known = new WeakMap<Submitted, Parts>();
const NO_PARTS: Parts = { definitions: [], calls: [] };

/** The definitions and calls in a Tekton object, however deeply they are nested. */
export function partsOf(object: Submitted, scene: Scene): Parts {
  if (object.group !== TEKTON_GROUP || object.known === undefined) return NO_PARTS;
  return entryOf(known, object, () => {
    const parts: Parts = { definitions: [], calls: [] };

    const define = (definition: Definition): Definition => {
      parts.definitions.push(definition);
      for (const list of definition.kind === 'Pipeline' ? ['tasks', 'finally'] : []) {
        mapsOf(definition.spec[list]).forEach((node, index) => {
          const kind = node.pipelineRef || node.pipelineSpec ? 'Pipeline' : 'Task';
          const title = `task ${quote(node.name)} of ${definition.title}`;
          if (node.name !== undefined) call(kind, node, [...definition.path, list, index], title, definition);
        });
      }
      return definition;
    };

    const call = (
      kind: Call['kind'],
      node: JsonObject,
      path: FieldPath,
      title: string,
      pipeline?: Definition,
    ): void => {
      const matrix = mapOf(node.matrix);
      const included = mapsOf(matrix.include).map(({ params }) => params);
      const params = isStandIn(node.matrix) ? undefined : namesIn(node.params, matrix.params, ...included);
      const workspaces = namesIn(node.workspaces);
      const field = fieldsOf(kind).inline;
      const spec = node[field];
      const reference = referenceOf({ node, kind });
      const candidates = reference && scene.named(TEKTON_GROUP, reference.kind).get(reference.name);
      const target = candidates && resolve(candidates, textOf(object.metadata.namespace));
      let callee = target && !scene.faults.touch(target.at('spec', 'params')) ? definitionOf(target) : undefined;
      if (isJsonObject(spec) && spec.kind === undefined) {
        callee = define({
          kind,
          spec,
          path: [...path, field],
          title: `the ${field} of ${title}`,
          inline: true,
          params: union(union(namesIn(spec.params), params), pipeline ? pipeline.params : new Set()),
          workspaces: union(union(namesIn(spec.workspaces), workspaces), pipeline ? pipeline.workspaces : new Set()),
        });
      }
      parts.calls.push({ kind, node, path, title, pipeline, callee, params, workspaces });
    };

    if (object.kind.endsWith('Run')) {
      // A run that has a status has already been judged by Tekton, against the Task or Pipeline of its day.
      if (object.content.status === undefined) {
        call(object.kind === 'TaskRun' ? 'Task' : 'Pipeline', object.spec, ['spec'], object.title);
      }
    } else if (object.kind !== 'StepAction' && isJsonObject(object.content.spec)) {
      define(definitionOf(object));
    }
    return parts;
  });
}

/** The definitions that have not been judged already as part of a template's shape. */
export function newDefinitionsOf(object: Submitted, scene: Scene): Definition[] {
  return object.origin === 'stamp' && object.template?.shape ? [] : partsOf(object, scene).definitions;
}
