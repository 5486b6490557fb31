import type { Field } from '../../admission/field';
import type { Submitted } from '../../model/submitted';
import { type Report, rule } from '../../rule';
import { reportRefusals } from '../../tekton/admission';
import { fieldOf, newDefinitionsOf, runOf } from '../../tekton/parts';
import { TEKTON_GROUP } from '../../tekton/reference';
import { choose, quote, quoteAll } from '../../words';

const TASK_STATUSES = ['Succeeded', 'Failed', 'None'];
const STATUS = /^\$\(tasks\.([\w-]+\.)?status\)$/;

export const tektonPipeline = rule({
  id: 'tekton-pipeline',
  severity: 'error',
  summary:
    "A Pipeline's tasks repeat a name, wait for each other or have a bad matrix, or something names a task, step or status that is not there.",
  compileError: 'partly: with typed Pipelines',
  groups: [TEKTON_GROUP],
  object(object, report, scene) {
    reportRefusals('tekton-pipeline', object, report, scene);
    for (const pipeline of newDefinitionsOf(object, scene).filter(({ kind }) => kind === 'Pipeline')) {
      for (const when of fieldOf(pipeline).get('finally').each('when')) {
        for (const test of when.items) judgeStatusTest(test, object, report);
      }
    }
    const run = runOf(object, scene);
    if (run?.callee === undefined || object.origin === 'outline') return;
    const [given, spec] = [fieldOf(run), fieldOf(run.callee)];
    const named = [
      { noun: 'task', names: given.get('taskRunSpecs').each('pipelineTaskName'), lists: ['tasks', 'finally'] },
      { noun: 'step', names: given.get('stepSpecs').each('name'), lists: ['steps'] },
      { noun: 'sidecar', names: given.get('sidecarSpecs').each('name'), lists: ['sidecars'] },
    ];
    for (const { noun, names, lists } of named) {
      if (lists.some((list) => spec.get(list).names === undefined)) continue;
      const known = lists.flatMap((list) =>
        spec
          .get(list)
          .each('name')
          .map(({ text }) => text),
      );
      for (const name of names.filter(({ text, isVague }) => !isVague && !known.includes(text))) {
        report({
          at: object.at(...name.path),
          cause: `${run.title} has settings for the ${noun} ${quote(name.text)}, which ${run.callee.title} does not have, so the run fails at once.`,
          fix: choose(name.text, known, 'remove them'),
        });
      }
    }
  },
});

/** Tekton takes any text here, and the task is then always skipped or always run. */
function judgeStatusTest(test: Field, object: Submitted, report: Report): void {
  const match = STATUS.exec(test.get('input').text);
  if (match === null) return;
  const statuses = match[1] === undefined ? [...TASK_STATUSES, 'Completed'] : TASK_STATUSES;
  const values = test.get('values').items;
  // Beside a status that can match, a spare value does no harm.
  if (values.some(({ text, isVague }) => isVague || text.includes('$(') || statuses.includes(text))) return;
  for (const { path, text } of values.slice(0, 1)) {
    report({
      at: object.at(...path),
      severity: 'warning',
      cause: `${object.field(...path)} is ${quote(text)}, which ${match[0]} never is, so the test always has the same result.`,
      fix: `Use ${quoteAll(statuses, 'or')}.`,
    });
  }
}
