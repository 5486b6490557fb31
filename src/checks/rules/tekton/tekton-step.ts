import type { Field } from '../../admission/field';
import type { Scene } from '../../model/scene';
import { type Report, rule } from '../../rule';
import { type Definition, fieldOf, newDefinitionsOf } from '../../tekton/parts';
import { TEKTON_GROUP } from '../../tekton/reference';
import { choose, quote, quoteAll } from '../../words';

/** Linux starts no program with a longer argument. */
const LONGEST_ARGUMENT = 128 * 1024;
/** The least that Tekton's shell adds to each script. */
const WRAPPING = 200;

export const tektonStep = rule({
  id: 'tekton-step',
  severity: 'error',
  summary:
    "A step cannot start: its '#!' is not at the start, the scripts are too long, or it does not fit its StepAction.",
  compileError: 'partly: with typed StepActions',
  groups: [TEKTON_GROUP],
  object(object, report, scene) {
    const judgeShebang = (script: Field): void => {
      if (!/^\s+#!(?!win)/.test(script.text)) return;
      report({
        at: object.at(...script.path),
        cause: `${object.field(...script.path)} has white space before its '#!'. Tekton writes it as it is, so the step fails with an exec format error.`,
        fix: "Start the script with '#!'.",
      });
    };
    if (object.kind === 'StepAction') judgeShebang(fieldOf({ spec: object.spec, path: ['spec'] }).get('script'));
    for (const task of newDefinitionsOf(object, scene).filter(({ kind }) => kind === 'Task')) {
      const spec = fieldOf(task);
      const scripts = ['steps', 'sidecars'].flatMap((list) => spec.get(list).each('script')).filter(({ text }) => text);
      scripts.forEach(judgeShebang);
      const length = scripts.reduce((sum, { text }) => sum + (Buffer.byteLength(text) * 4) / 3 + WRAPPING, 0);
      if (length > LONGEST_ARGUMENT) {
        report({
          at: object.at(...scripts.reduce((most, each) => (each.text.length > most.text.length ? each : most)).path),
          cause: `The scripts of ${task.title} are too long. Tekton passes them all in base64 as one argument, which would be ${Math.ceil(length / 1024)} KiB of at most 128, so the Pod cannot start.`,
          fix: 'Put the long one in the image, or in a ConfigMap that the step mounts.',
        });
      }
      for (const step of spec.get('steps').items) judgeAction(step, task, report, scene);
    }
  },
});

function judgeAction(step: Field, { object, title }: Definition, report: Report, scene: Scene): void {
  const [ref, given] = [step.get('ref'), step.get('params')];
  if (!ref.get('name').isGiven || !ref.get('resolver').isMissing) return;
  const namespace = typeof object.metadata.namespace === 'string' ? object.metadata.namespace : undefined;
  const action = scene.find(TEKTON_GROUP, 'StepAction', ref.get('name').text, namespace);
  const declared = action && fieldOf({ spec: action.spec, path: [] }).get('params');
  if (declared?.names === undefined || given.names === undefined) return;
  const what = `Step ${quote(step.get('name').text)} of ${title}`;
  const extra = given.each('name').filter(({ text }) => !declared.named(text));
  for (const name of extra) {
    report({
      at: object.at(...name.path),
      cause: `${what} gives the param ${quote(name.text)}, which ${action?.title} does not declare, so the run fails at once.`,
      fix: choose(name.text, declared.names, 'remove it'),
    });
  }
  const missing = declared.items
    .filter((param) => param.get('default').value === undefined)
    .map((param) => param.get('name').text)
    .filter((name) => !given.named(name));
  if (missing.length === 0 || extra.length > 0) return;
  report({
    at: object.at(...given.path),
    cause: `${what} does not give ${quoteAll(missing, 'or')}, which ${action?.title} requires, so the run fails at once.`,
    fix: 'Add it to params, or give it a default in the StepAction.',
  });
}
