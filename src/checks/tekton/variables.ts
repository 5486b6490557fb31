import type { Definition } from './parts';
import type { FieldPath } from '../../manifests/json';
import { asText } from '../../manifests/loose';
import { eachText, lineOf } from '../model/spot';

/** A `$(…)` that Tekton replaces. */
export interface Variable {
  readonly text: string;
  readonly root: 'params' | 'results' | 'workspaces' | 'tasks';
  readonly names: readonly string[];
  /** The string that holds it, from the root of the object. */
  readonly path: FieldPath;
  readonly line?: number;
  readonly inComment: boolean;
}

const VARIABLE = /\$\((?:inputs\.)?(params|results|workspaces|tasks)((?:\.[\w-]+|\[(?:"[^"]+"|'[^']+'|\*|\d+)\])+)\)/g;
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

/** The variables of a definition, without those of the definitions that are inline in it. */
export function variablesOf({ kind, spec, path }: Definition): Variable[] {
  const fields = kind === 'Task' ? ['steps', 'stepTemplate', 'sidecars', 'volumes'] : ['tasks', 'finally', 'results'];
  const skipped = ['taskSpec', 'pipelineSpec', 'description', 'displayName'];
  const variables: Variable[] = [];
  for (const field of fields) {
    eachText(spec[field], [...path, field], (text, at) => {
      if (!skipped.includes(asText(at[path.length + 2]))) variables.push(...variablesIn(text, at));
    });
  }
  return variables.filter(({ names }) => names.length > 0);
}
