import type { Definition } from './parts';
import type { FieldPath } from '../../manifests/json';
import { asText } from '../../manifests/unvalidated';
import { eachText, lineOf } from '../model/spot';

/** A `$(…)` that Tekton replaces. */
export interface Variable {
  readonly text: string;
  readonly root: 'params' | 'results' | 'workspaces' | 'tasks' | 'finally' | 'steps' | 'context';
  readonly names: readonly string[];
  /** The string that holds it, from the root of the object. */
  readonly path: FieldPath;
  readonly line?: number;
  readonly inComment: boolean;
}

/** What follows `$(context.`. */
export const CONTEXT: Readonly<Record<string, ReadonlySet<string>>> = {
  taskRun: new Set(['name', 'namespace', 'uid']),
  task: new Set(['name', 'retry-count']),
  pipelineRun: new Set(['name', 'namespace', 'uid']),
  pipeline: new Set(['name']),
  pipelineTask: new Set(['retries']),
};

const VARIABLE =
  /\$\((?:inputs\.)?(params|results|workspaces|tasks|finally|steps|context)((?:\.[\w-]+|\[(?:"[^"]+"|'[^']+'|\*|\d+)\])+)\)/g;
const NAME = /\.([\w-]+)|\["([^"]+)"\]|\['([^']+)'\]/g;

export function variablesIn(text: string, path: FieldPath): Variable[] {
  return [...text.matchAll(VARIABLE)].map(({ 0: whole, 1: root, 2: rest, index }) => ({
    text: whole,
    root: root as Variable['root'],
    names: [...rest.matchAll(NAME)].map((name) => name[1] ?? name[2] ?? name[3]),
    path,
    line: lineOf(text, index),
    inComment: /^\s*#/.test(text.slice(text.lastIndexOf('\n', index) + 1, index)),
  }));
}

/** Fields that only people read, and definitions that have variables of their own. */
function isSkipped([, , field, list, , key]: FieldPath): boolean {
  const skipped = ['taskSpec', 'pipelineSpec', 'description', 'displayName'];
  return skipped.includes(asText(field)) || (field === 'matrix' && list === 'include' && key === 'name');
}

/** The variables of a definition, without those of the definitions that are inline in it. */
export function variablesOf({ kind, spec, path }: Definition): Variable[] {
  const fields = kind === 'Task' ? ['steps', 'stepTemplate', 'sidecars', 'volumes'] : ['tasks', 'finally'];
  const variables: Variable[] = [];
  for (const field of [...fields, 'results']) {
    eachText(spec[field], [...path, field], (text, at) => {
      if (text.includes('$(') && !isSkipped(at.slice(path.length))) variables.push(...variablesIn(text, at));
    });
  }
  return variables.filter(({ names }) => names.length > 0);
}
