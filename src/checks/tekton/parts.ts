import { type CalledKind, fieldsOf, referenceOf, TEKTON_GROUP } from './reference';
import { type FieldPath, isJsonObject, type JsonObject } from '../../manifests/json';
import { isStandIn } from '../../manifests/stand-in';
import { mapOf, mapsOf, textOf } from '../../manifests/unvalidated';
import { Field } from '../admission/field';
import type { Scene } from '../model/scene';
import type { Submitted } from '../model/submitted';
import { type Names, namesIn, union } from '../names';
import { quote } from '../words';

/** The spec of a Task or Pipeline: an object's own, or one that is inline. */
export interface Definition {
  readonly kind: CalledKind;
  /** The object that holds it. */
  readonly object: Submitted;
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
  readonly kind: CalledKind;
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

function definitionOf(object: Submitted): Definition {
  const { spec, title } = object;
  const kind = object.kind === 'Pipeline' ? 'Pipeline' : 'Task';
  const [params, workspaces] = [namesIn(spec.params), namesIn(spec.workspaces)];
  return { kind, object, spec, path: ['spec'], title, inline: false, params, workspaces };
}

/** Several rules in a row ask about one object. */
const latest = new WeakMap<Scene, { readonly object: Submitted; readonly parts: Parts }>();
const NO_PARTS: Parts = { definitions: [], calls: [] };

/** The definitions and calls in a Tekton object, however deeply they are nested. */
export function partsOf(object: Submitted, scene: Scene): Parts {
  if (object.group !== TEKTON_GROUP || object.known === undefined) return NO_PARTS;
  let known = latest.get(scene);
  if (known?.object !== object) latest.set(scene, (known = { object, parts: findParts(object, scene) }));
  return known.parts;
}

function findParts(object: Submitted, scene: Scene): Parts {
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

  const call = (kind: Call['kind'], node: JsonObject, path: FieldPath, title: string, pipeline?: Definition): void => {
    const matrix = mapOf(node.matrix);
    const included = mapsOf(matrix.include).map(({ params }) => params);
    const params = isStandIn(node.matrix) ? undefined : namesIn(node.params, matrix.params, ...included);
    const workspaces = namesIn(node.workspaces);
    const field = fieldsOf(kind).inline;
    const spec = node[field];
    const reference = referenceOf({ node, kind });
    const namespace = reference?.namespace ?? textOf(object.metadata.namespace);
    const target = reference && scene.find(TEKTON_GROUP, reference.kind, reference.name, namespace);
    let callee = target && !scene.faults.touch(target.at('spec', 'params')) ? definitionOf(target) : undefined;
    if (isJsonObject(spec) && spec.apiVersion === undefined) {
      callee = define({
        kind,
        object,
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
}

/** The spec of a definition, or all of a call. */
export function fieldOf(part: Pick<Definition, 'spec' | 'path'> | Call): Field {
  return new Field('node' in part ? part.node : part.spec, part.path);
}

/** The call that a TaskRun or a PipelineRun is. */
export function runOf(object: Submitted, scene: Scene): Call | undefined {
  return partsOf(object, scene).calls.find(({ pipeline }) => pipeline === undefined);
}

export function tasksIn({ object, spec }: Definition, scene: Scene): Call[] {
  return partsOf(object, scene).calls.filter(({ pipeline }) => pipeline?.spec === spec);
}

/** The definitions that have not been judged already as part of a template's shape. */
export function newDefinitionsOf(object: Submitted, scene: Scene): Definition[] {
  return object.origin === 'stamp' && object.template?.shape ? [] : partsOf(object, scene).definitions;
}
