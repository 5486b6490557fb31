import { eachText } from '../../model/spot';
import { Stamp } from '../../model/stamp';
import { rule } from '../../rule';
import { TEKTON_GROUP } from '../../tekton/reference';
import { quote } from '../../words';

/** Those that Tekton replaces after it has pasted the params in. */
const LATER_VARIABLE = /\$\((context\.task(Run)?\.[\w-]+|credentials\.path|(results|workspaces|steps)\.[\w.-]+)\)/;

export const runText = rule({
  id: 'run-text',
  severity: 'warning',
  summary: "An owner's text reaches a TaskRun's param, and has something in it that Tekton takes for a variable.",
  groups: [TEKTON_GROUP],
  object(object, report) {
    if (!(object instanceof Stamp) || object.kind !== 'TaskRun') return;
    const { owner } = object.stamping;
    // A Runnable's inputs are written for its run template.
    if (owner.plan.kind === 'Runnable') return;
    eachText(object.spec.params, [], (value) => {
      const [variable] = LATER_VARIABLE.exec(value) ?? [];
      if (variable === undefined) return;
      eachText(owner.plan.manifest.spec, ['spec'], (text, path) => {
        if (!text.includes(variable)) return;
        report({
          at: owner.at(...path),
          cause: `${owner.title} gives text with ${quote(variable)} in it, which Tekton replaces in ${object.title}.`,
          fix: "If it must stay text, have the template encode the param and the step's script decode it. Tekton has no escape.",
        });
      });
    });
  },
});
