import { rule } from '../../rule';
import { reportRefusals } from '../../tekton/admission';
import { fieldOf, runOf } from '../../tekton/parts';
import { TEKTON_GROUP } from '../../tekton/reference';
import { choose, quote } from '../../words';

export const tektonPipeline = rule({
  id: 'tekton-pipeline',
  severity: 'error',
  summary:
    "A Pipeline's tasks repeat a name, wait for each other or have a bad matrix, or something names a task or step that is not there.",
  compileError: 'partly: with typed Pipelines',
  groups: [TEKTON_GROUP],
  object(object, report, scene) {
    reportRefusals('tekton-pipeline', object, report, scene);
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
