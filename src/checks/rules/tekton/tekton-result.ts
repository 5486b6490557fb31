import { isSet, mapsOf } from '../../../manifests/loose';
import { containsStandIn } from '../../../manifests/stand-in';
import { namesIn } from '../../names';
import { objectPathsOf, soughtBy } from '../../object-paths';
import { namesOf } from '../../reads';
import { rule } from '../../rule';
import { type Definition, partsOf } from '../../tekton/parts';
import { variablesOf } from '../../tekton/variables';
import { choose, quote } from '../../words';

export const tektonResult = rule({
  id: 'tekton-result',
  severity: 'error',
  summary: "A template reads a result that the run's Task or Pipeline does not declare, or never writes.",
  compileError: 'partly: with `tekton.result`',
  written(scene, report) {
    for (const shape of scene.shapes) {
      const callee = partsOf(shape, scene).calls.find(({ pipeline }) => pipeline === undefined)?.callee;
      const declared = callee && namesIn(callee.spec.results);
      if (declared === undefined || callee === undefined) continue;
      for (const { path, at, title, vital } of objectPathsOf(shape.template)) {
        const step = /^status,(results|taskResults|pipelineResults)$/.test(namesOf(path).join())
          ? path.steps[2]
          : undefined;
        const name =
          soughtBy(step, 'name') ??
          (step?.kind === 'index' && step.index >= declared.size ? `[${step.index}]` : undefined);
        if (name === undefined) continue;
        if (!declared.has(name)) {
          report({
            at,
            cause: `${title} reads the result ${quote(name)}, but ${callee.title} declares no such result, so it never gets a value.`,
            fix: choose(name, declared, `declare it in the ${callee.kind}`),
            severity: vital ? undefined : 'warning',
          });
        } else if (callee.kind === 'Task' && !mayWrite(callee, name)) {
          report({
            at,
            cause: `${title} reads the result ${quote(name)}, but no step of ${callee.title} mentions its path, so it may never get a value.`,
            fix: `Write it to $(results.${name}.path) in a step.`,
            severity: 'warning',
          });
        }
      }
    }
  },
});

function mayWrite(task: Definition, name: string): boolean {
  const text = JSON.stringify(task.spec);
  const isFromStep = mapsOf(task.spec.results).some((result) => result.name === name && isSet(result.value));
  const isNamed = variablesOf(task).some(({ root, names }) => root === 'results' && names[0] === name);
  return (
    isFromStep ||
    isNamed ||
    text.includes('/tekton/results') ||
    containsStandIn(text) ||
    mapsOf(task.spec.steps).some(({ ref }) => ref)
  );
}
