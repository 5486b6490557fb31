import type { Field } from '../../admission/field';
import { rule } from '../../rule';
import { type Definition, fieldOf, runOf, tasksIn } from '../../tekton/parts';
import { TEKTON_GROUP } from '../../tekton/reference';
import { settingsOf } from '../../tekton/settings';
import { outlasts, timeoutOf } from '../../tekton/values';
import { quote } from '../../words';

export const tektonTimeout = rule({
  id: 'tekton-timeout',
  severity: 'warning',
  summary: 'A task or step has a longer timeout than its run gives it, so it is stopped before its time.',
  groups: [TEKTON_GROUP],
  object(object, report, scene) {
    const run = runOf(object, scene);
    if (run?.callee === undefined) return;
    const [given, usual] = [fieldOf(run), settingsOf(scene).timeout];
    const first = (...fields: Field[]): Field =>
      fields.find(({ isMissing }) => !isMissing) ?? fields[fields.length - 1];
    const judge = (what: string, timeout: Field, limit: Field, holder: Pick<Definition, 'object'>): void => {
      const [own, most] = [timeoutOf(timeout), limit.isMissing ? usual : timeoutOf(limit)];
      if (own === undefined || most === undefined || !outlasts(own, most)) return;
      const has = limit.isMissing ? `the default of ${usual / 60} minutes` : limit.text;
      report({
        at: holder.object.at(...limit.path),
        topic: what,
        cause: `${what} has ${own === 0 ? 'no time limit' : `a timeout of ${timeout.text}`}, but in ${run.title} it is stopped after ${has}.`,
        fix: `Raise ${limit.path.slice(-2).includes('timeouts') ? `timeouts.${limit.key} of the run` : "the task's timeout"}, or shorten this one.`,
      });
    };
    const judgeSteps = (task: Definition | undefined, limit: Field, holder: Pick<Definition, 'object'>): void => {
      for (const step of task?.kind === 'Task' ? fieldOf(task).get('steps').items : []) {
        const timeout = step.get('timeout');
        if (timeoutOf(timeout) !== 0) {
          judge(`Step ${quote(step.get('name').text)} of ${task?.title}`, timeout, limit, holder);
        }
      }
    };
    if (run.kind === 'Task') return judgeSteps(run.callee, given.get('timeout'), { object });

    const whole = first(given.get('timeout'), given.get('timeouts', 'pipeline'));
    for (const task of tasksIn(run.callee, scene)) {
      const settings = given
        .get('taskRunSpecs')
        .items.find((each) => each.get('pipelineTaskName').value === task.node.name);
      if (settings && !settings.get('timeout').isMissing) continue;
      const [timeout, phase] = [fieldOf(task).get('timeout'), given.get('timeouts', String(task.path.at(-2)))];
      judge(task.title, timeout, first(phase, whole), { object });
      // A task with no timeout gets that of its phase or else the cluster's, however long its run may take.
      if (timeout.isMissing && !phase.isMissing) judgeSteps(task.callee, phase, { object });
      else judgeSteps(task.callee, timeout, run.callee);
    }
  },
});
