// Which tasks of a Pipeline wait for which.
import { expressionsIn, isResult } from './admission/uses';
import { matrixListsOf, textsOf } from './values';
import { isSet } from '../../manifests/unvalidated';
import type { Field } from '../admission/field';

export type Waits = ReadonlyMap<string, readonly string[]>;

/** The texts of one test of `when`. */
export function testedBy(test: Field): Field[] {
  return [test.get('input'), test.get('cel'), ...test.get('values').items];
}

function textsOfContainer(container: Field): Field[] {
  const sources = ['secretKeyRef', 'configMapKeyRef'].flatMap((key) => container.get('env').each('valueFrom', key));
  return [
    ...['name', 'image', 'imagePullPolicy', 'script', 'workingDir'].map((key) => container.get(key)),
    ...['command', 'args'].flatMap((key) => container.get(key).items),
    ...container.get('env').each('value'),
    ...sources.flatMap((source) => [source.get('name'), source.get('key')]),
  ];
}

/** The results of other tasks that a task uses, in the places from which Tekton derives an order. */
export function resultsUsedBy(task: Field): ReturnType<typeof expressionsIn> {
  const inline = task.get('taskSpec');
  return [
    ...[task.get('params'), ...matrixListsOf(task)].flatMap((list) => list.each('value').flatMap(textsOf)),
    ...task.get('when').items.flatMap(testedBy),
    ...[...inline.get('steps').items, ...inline.get('sidecars').items, inline.get('stepTemplate')].flatMap(
      textsOfContainer,
    ),
  ]
    .flatMap(expressionsIn)
    .filter(({ parts }) => isResult(parts));
}

export function waitsOf(tasks: Field): Waits {
  return new Map(
    tasks.items.map((task) => [
      task.get('name').text,
      [...task.get('runAfter').items.map(({ text }) => text), ...resultsUsedBy(task).map(({ parts }) => parts[1])],
    ]),
  );
}

/** All the tasks that end before one starts. */
export function ancestorsOf(waits: Waits, name: string): Set<string> {
  const found = new Set(waits.get(name));
  for (const earlier of found) for (const next of waits.get(earlier) ?? []) found.add(next);
  return found;
}

export function cycleIn(waits: Waits): string[] | undefined {
  const cleared = new Set<string>();
  const visit = (name: string, trail: readonly string[]): string[] | undefined => {
    if (trail.includes(name)) return [...trail.slice(trail.indexOf(name)), name];
    if (cleared.size === cleared.add(name).size) return undefined;
    for (const next of waits.get(name) ?? []) {
      const cycle = visit(next, [...trail, name]);
      if (cycle) return cycle;
    }
    return undefined;
  };
  return [...waits.keys()].map((name) => visit(name, [])).find(isSet);
}
