import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { type Objects, RunFailure, writeFiles } from './objects';
import { paramVariables, substitute, unknownVariables, type Variables } from './variables';

export interface Pod {
  readonly metadata: any;
  /** With their variables replaced and the step template merged in. */
  readonly steps: any[];
  /** The folder here for each volume's name. */
  readonly volumes: Map<string, string>;
  /** The folder here for each path that every step has. */
  readonly mounts: Map<string, string>;
}

/** Does what Tekton does before a pod starts, with `root` in place of the containers' `/`. */
export function preparePod(run: any, task: any, root: string, objects: Objects, given: Record<string, string>): Pod {
  const name = run.metadata.name ?? `${run.metadata.generateName.slice(0, 58)}abcde`;
  const metadata = { namespace: 'default', uid: `uid-of-${name}`, ...run.metadata, name };
  const mounts = new Map(['/workspace', '/tekton'].map((path) => [path, join(root, path)]));
  for (const path of ['workspace', 'tekton/results', 'tekton/home']) mkdirSync(join(root, path), { recursive: true });

  const params: Variables = new Map([...paramValues(run, task)].flatMap(([key, value]) => paramVariables(key, value)));
  const others: Variables = new Map([
    ['context.taskRun.name', name],
    ['context.taskRun.namespace', metadata.namespace],
    ['context.taskRun.uid', metadata.uid],
    ['context.task.name', run.spec.taskRef?.name ?? name],
    ['context.task.retry-count', '0'],
    ['credentials.path', join(root, 'tekton/creds')],
  ]);
  for (const result of task.results ?? []) {
    others.set(`results.${result.name}.path`, join(root, 'tekton/results', result.name));
  }
  for (const { name: workspace, optional, mountPath } of task.workspaces ?? []) {
    const binding = run.spec.workspaces?.find((bound: any) => bound.name === workspace);
    if (!binding && !optional) throw new RunFailure('TaskRunValidationFailed', `Workspace '${workspace}' is not bound`);
    const folder = given[workspace] ?? join(root, 'workspace', workspace);
    if (binding) writeFiles(folder, objects.files(binding));
    if (binding) mounts.set(mountPath ?? `/workspace/${workspace}`, folder);
    others.set(`workspaces.${workspace}.path`, binding ? folder : '');
    others.set(`workspaces.${workspace}.bound`, String(Boolean(binding)));
  }

  const parts = { steps: task.steps, stepTemplate: task.stepTemplate ?? {}, volumes: task.volumes ?? [] };
  const [unknown] = unknownVariables(parts, new Map([...params, ...others]));
  if (unknown) throw new RunFailure('TaskRunValidationFailed', `Nothing declares $(${unknown})`);
  // Params go first, so a variable inside a param's value is replaced too.
  const { steps, stepTemplate, volumes } = substitute(substitute(parts, params), others);

  const folders = new Map<string, string>();
  for (const volume of [...volumes, ...(run.spec.podTemplate?.volumes ?? [])]) {
    folders.set(volume.name, join(root, 'volumes', volume.name));
    writeFiles(folders.get(volume.name)!, objects.files(volume));
  }
  return { metadata, mounts, volumes: folders, steps: steps.map((step: any) => merged(stepTemplate, step)) };
}

function paramValues(run: any, task: any) {
  const values = new Map<string, unknown>(run.spec.params?.map(({ name, value }: any) => [name, value]));
  for (const { name, default: fallback } of task.params ?? []) {
    if (!values.has(name)) values.set(name, fallback);
  }
  for (const [name, value] of values) {
    if (value === undefined || value === null) {
      throw new RunFailure('TaskRunValidationFailed', `Param '${name}' has no value`);
    }
    // Only an inline Task sees params that it does not declare.
    if (!run.spec.taskSpec && !task.params?.some((param: any) => param.name === name)) values.delete(name);
  }
  return values;
}

function merged(template: any, step: any) {
  const both = (field: string) => [...(template[field] ?? []), ...(step[field] ?? [])];
  return { ...template, ...step, env: both('env'), envFrom: both('envFrom'), volumeMounts: both('volumeMounts') };
}
