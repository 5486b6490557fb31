import type { FieldPath } from '../../../manifests/json';
import { asText, isSet, listOf, textOf } from '../../../manifests/loose';
import { unmetByText } from '../../../manifests/schemas';
import { SHORT_NAME } from '../../../manifests/schemas/formats';
import { containsStandIn } from '../../../manifests/stand-in';
import { repeatsIn } from '../../collections';
import { startsWith } from '../../model/spot';
import { namesIn } from '../../names';
import { rule } from '../../rule';
import { newDefinitionsOf, partsOf } from '../../tekton/parts';
import { TEKTON_GROUP } from '../../tekton/reference';
import { variablesOf } from '../../tekton/variables';
import { choose, quote } from '../../words';

export const tektonPipeline = rule({
  id: 'tekton-pipeline',
  severity: 'error',
  summary: "A Pipeline's tasks repeat a name, wait for a task that is not there, or wait for each other.",
  groups: [TEKTON_GROUP],
  object(object, report, scene) {
    for (const pipeline of newDefinitionsOf(object, scene)) {
      const names = namesIn(pipeline.spec.tasks);
      if (pipeline.kind !== 'Pipeline' || names === undefined || object.origin === 'outline') continue;
      const tasks = partsOf(object, scene).calls.filter((call) => call.pipeline === pipeline);
      const complain = (path: FieldPath, what: string, fix: string): void =>
        report({ at: object.at(...path), cause: `${what}, so Tekton refuses the Pipeline.`, fix });

      for (const index of repeatsIn(tasks.map(({ node }) => textOf(node.name)))) {
        const { node, path } = tasks[index];
        complain(
          [...path, 'name'],
          `${pipeline.title} has two tasks called ${quote(node.name)}`,
          'Rename one of them.',
        );
      }
      const variables = variablesOf(pipeline).filter(({ root }) => root === 'tasks');
      const waits = new Map<unknown, string[]>();
      for (const { node, path, title } of tasks) {
        const after = listOf(node.runAfter).map(asText);
        const must = unmetByText(asText(node.name), SHORT_NAME);
        if (must) complain([...path, 'name'], `${title} has a name that is not allowed`, `It must be ${must}.`);
        if (path.at(-2) === 'finally' && after.length > 0) {
          complain([...path, 'runAfter'], `${title} is under finally, which takes no runAfter`, 'Remove runAfter.');
          continue;
        }
        after.forEach((name, index) => {
          if (names.has(name) || containsStandIn(name)) return;
          const others = [...names].filter((other) => other !== node.name);
          complain(
            [...path, 'runAfter', index],
            `${title} runs after ${quote(name)}, but there is no such task`,
            choose(name, others, 'remove it'),
          );
        });
        const consumed = variables
          .filter((variable) => startsWith(variable.path, path))
          .map((variable) => variable.names[0]);
        if (!waits.has(node.name)) waits.set(node.name, [...after, ...consumed]);
      }
      const cycle = cycleIn(waits);
      const first = cycle && tasks.find(({ node }) => node.name === cycle[0]);
      if (!first) continue;
      complain(
        [...first.path, 'runAfter'],
        `The tasks of ${pipeline.title} wait for each other (${cycle.join(' → ')})`,
        'Remove one of those waits.',
      );
    }
  },
});

function cycleIn(waits: ReadonlyMap<unknown, readonly string[]>): string[] | undefined {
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
  return [...waits.keys()].map((name) => visit(asText(name), [])).find(isSet);
}
