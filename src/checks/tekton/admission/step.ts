import { posix } from 'node:path';
import { judgeOnError, judgeReference, judgeTimeout, judgeWhen, TASK_ARTIFACT } from './common';
import type { Admission } from './context';
import { judgeResults } from './declarations';
import { requireKnown, type Scope } from './uses';
import { SHORT_NAME } from '../../../manifests/schemas/formats';
import { Field } from '../../admission/field';

const STEP_RESULT = /\$\(steps\.[^\n]*?\.results\.[^\n]*?\)/;
const STEP_ARTIFACT = /\$\((steps\.[^.]+\.(inputs|outputs)\.[^.)]+|step\.artifacts\.path)\)/;

/** The key by which the items of a list are merged with those of the step template. */
const MERGE_KEYS: Readonly<Record<string, string>> = {
  env: 'name',
  volumeMounts: 'mountPath',
  volumeDevices: 'devicePath',
};

export const cleanPath = (path: string): string => posix.normalize(path).replace(/(.)\/$/, '$1');

/** A step as it is once the step template has been merged into it. Each field keeps the path at which it was written. */
export class Step {
  private readonly template: Field;

  constructor(
    readonly own: Field,
    template?: Field,
  ) {
    this.template = template && own.get('ref').isMissing ? template : new Field(undefined);
  }

  get(key: string): Field {
    const [own, inherited] = [this.own.get(key), this.template.get(key)];
    return own.isEmpty && !inherited.isEmpty ? inherited : own;
  }

  /** Some fields of each item of a list. */
  each(list: string, ...keys: string[]): Field[] {
    const mergeKey = MERGE_KEYS[list];
    if (mergeKey === undefined) return keys.flatMap((key) => this.get(list).each(key));
    const own = this.own.get(list).items;
    const isReplaced = (item: Field, key: string): boolean =>
      own.some(
        (other) =>
          other.get(mergeKey).text === item.get(mergeKey).text &&
          !(other.get(key).isMissing && other.get('valueFrom').isMissing),
      );
    return keys.flatMap((key) =>
      [...own, ...this.template.get(list).items.filter((item) => !isReplaced(item, key))].map((item) => item.get(key)),
    );
  }

  /** The items of `command` and `args`, into which an array can be spread. */
  get words(): Field[] {
    return [...this.get('command').items, ...this.get('args').items];
  }

  /** The other texts whose variables the webhook reads. */
  get texts(): Field[] {
    const mounts = this.each('volumeMounts', 'name', 'mountPath', 'subPath');
    return [
      ...['name', 'image', 'workingDir', 'script'].map((key) => this.get(key)),
      ...this.each('env', 'value'),
      ...mounts,
    ];
  }
}

export function stepsOf(spec: Field): Step[] {
  return spec.get('steps').items.map((step) => new Step(step, spec.get('stepTemplate')));
}

type Texts = Pick<Step, 'texts' | 'words'>;

export function judgeArrayUse(scope: Scope, { texts, words }: Texts): void {
  for (const text of texts) scope.arraysFit(text, false);
  for (const word of words) scope.arraysFit(word, true);
}

export function judgeDeclaredUse(scope: Scope, step: Texts | Step): void {
  for (const text of [...step.texts, ...step.words]) {
    scope.known(text);
    scope.noWholeObject(text);
  }
  if (step instanceof Step) scope.known(step.get('onError'));
}

/** What steps, sidecars and StepActions must have to run at all. */
export function judgeProgram({ structure }: Admission, step: Step): void {
  if (step.get('image').isMissing) structure.require(step.own, 'image');
  if (step.get('script').isGiven && step.get('command').isFilled) {
    const what = 'has both a script and a command';
    structure.add({ at: step.get('command'), subject: step.own, what, fix: 'Remove one of them.' });
  }
}

export function judgeWindowsScript(admission: Admission, script: Field): void {
  if (script.text.trimStart().startsWith('#!win')) admission.needs('alpha', script, 'is a script for Windows');
}

function judgeStepRef(admission: Admission, { own }: Step): void {
  judgeReference(admission, own.get('ref'));
  for (const key of ['image', 'command', 'args', 'script', 'workingDir', 'env', 'volumeMounts', 'results']) {
    const field = own.get(key);
    if (key === 'env' ? field.isGiven : field.isFilled) {
      admission.structure.refuse(field, 'stands beside a ref', 'Remove it: the StepAction says this.');
    }
  }
}

function judgeMounts({ structure }: Admission, step: Step): void {
  for (const path of step.each('volumeMounts', 'mountPath')) {
    if (/^\/tekton\/(?!home)/.test(cleanPath(path.text))) {
      structure.refuse(path, 'is under /tekton, which Tekton keeps for itself', 'Mount it elsewhere.');
    }
  }
  for (const name of step.each('volumeMounts', 'name')) {
    if (name.text.startsWith('tekton-internal-')) {
      structure.refuse(name, "starts with 'tekton-internal-'", 'Rename it.');
    }
  }
}

/** What earlier steps made is known only once the container runs, so it cannot be in the Pod's own fields. */
function judgeLateValues(admission: Admission, step: Step): void {
  const early = [
    ...['name', 'image', 'imagePullPolicy', 'workingDir'].map((key) => step.get(key)),
    ...step.each('envFrom', 'prefix'),
    ...step.each('envFrom', 'configMapRef', 'secretRef').map((source) => source.get('name')),
    ...step.each('volumeMounts', 'name', 'mountPath', 'subPath'),
    ...step.each('volumeDevices', 'name', 'devicePath'),
  ];
  const script = step.get('script');
  for (const at of [...early, script]) {
    const [found] = STEP_RESULT.exec(at.text) ?? (at === script ? null : STEP_ARTIFACT.exec(at.text)) ?? [];
    const fix = 'Pass it through env, command or args.';
    if (found) admission.structure.add({ at, what: `uses ${found}, which a step has made`, fix });
  }
  for (const at of [script, ...step.words, ...step.each('env', 'value')]) {
    if (STEP_ARTIFACT.test(at.text) || TASK_ARTIFACT.test(at.text) || at.text.includes('$(artifacts.path)')) {
      admission.needs('artifacts', at, 'uses an artifact');
    }
  }
}

export function judgeStep(admission: Admission, step: Step): void {
  const { structure } = admission;
  const { own } = step;
  if (own.get('ref').isGiven) judgeStepRef(admission, step);
  if (own.get('ref').isMissing) {
    judgeProgram(admission, step);
    if (own.get('params').isFilled) {
      structure.refuse(own.get('params'), 'is on a step that has no ref', 'Pass the values through env or args.');
    }
  }
  if (own.get('name').isGiven) structure.format(own.get('name'), SHORT_NAME);
  judgeTimeout(admission, own.get('timeout'));
  judgeMounts(admission, step);
  judgeOnError(admission, own.get('onError'));
  judgeWindowsScript(admission, own.get('script'));
  for (const key of ['stdoutConfig', 'stderrConfig']) admission.needs('alpha', own.get(key));
  judgeLateValues(admission, step);
  judgeWhen(admission, own.get('when'));
  const results = own.get('results');
  if (results.isGiven) requireKnown(admission, own.get('script'), 'step.results', 'step result', results.names);
  judgeResults(admission, results, false);
}
