import type { Scene } from '../../model/scene';
import { namesIn } from '../../names';
import { objectPathsOf, soughtBy } from '../../object-paths';
import { namesOf } from '../../reads';
import { type Report, rule } from '../../rule';
import { type Definition, fieldOf, newDefinitionsOf, runOf, tasksIn } from '../../tekton/parts';
import { TEKTON_GROUP } from '../../tekton/reference';
import { bytesWrittenBy, mayWrite, shareOfStep } from '../../tekton/results';
import { settingsOf } from '../../tekton/settings';
import { variablesOf } from '../../tekton/variables';
import { choose, quote } from '../../words';

export const tektonResult = rule({
  id: 'tekton-result',
  severity: 'error',
  summary:
    'A template or a task reads a result that is not declared or never written, or a result is too large to be kept.',
  compileError: 'partly: with `tekton.result`',
  groups: [TEKTON_GROUP],
  object(object, report, scene) {
    for (const definition of newDefinitionsOf(object, scene)) {
      if (definition.kind === 'Pipeline') judgeUses(definition, report, scene);
      else if (settingsOf(scene).flags['results-from'] !== 'sidecar-logs') judgeSizes(definition, report, scene);
    }
  },
  written(scene, report) {
    for (const shape of scene.shapes) {
      const callee = runOf(shape, scene)?.callee;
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

function judgeUses(pipeline: Definition, report: Report, scene: Scene): void {
  const tasks = tasksIn(pipeline, scene);
  for (const { root, names, path, text } of variablesOf(pipeline)) {
    const [name, field, result] = names;
    const isResult = (root === 'tasks' || root === 'finally') && field === 'results';
    const callee = isResult ? tasks.find(({ node }) => node.name === name)?.callee : undefined;
    if (callee?.kind !== 'Task' || !namesIn(callee.spec.results)?.has(result) || mayWrite(callee, result)) continue;
    report({
      at: pipeline.object.at(...path),
      topic: text,
      cause: `${pipeline.title} uses ${text}, but no step of ${callee.title} mentions the path of ${quote(result)}, so it may never get a value.`,
      fix: `Write it to $(results.${result}.path) in a step.`,
      severity: 'warning',
    });
  }
}

function judgeSizes(task: Definition, report: Report, scene: Scene): void {
  const spec = fieldOf(task);
  const run = task.inline ? runOf(task.object, scene) : undefined;
  const valueOf = (name: string): string | undefined =>
    (run && fieldOf(run).get('params').named(name)?.get('value').text) ??
    spec.get('params').named(name)?.get('default').text;
  const share = shareOfStep(task);
  for (const step of spec.get('steps').items) {
    const size = bytesWrittenBy(step, valueOf);
    if (size <= share) continue;
    report({
      at: task.object.at(...step.path),
      cause: `Step ${quote(step.get('name').text)} of ${task.title} writes ${size} bytes of results, but with this many containers its share is ${share}, so they are lost or the run fails.`,
      fix: 'Hand large values on as files in a workspace.',
      severity: 'warning',
    });
  }
}
