import type { Admission } from './context';
import { judgeEnums, judgeParamName, judgeParamTypes, judgeResults, requireProperties } from './declarations';
import {
  cleanPath,
  judgeArrayUse,
  judgeDeclaredUse,
  judgeProgram,
  judgeStep,
  judgeWindowsScript,
  Step,
  stepsOf,
} from './step';
import { declaredBy, refuseUse, requireKnown, Scope, usesIn } from './uses';
import type { Field } from '../../admission/field';
import { choose, quote } from '../../words';
import { CONTEXT } from '../variables';

function judgeWorkspaces(admission: Admission, spec: Field): void {
  const { workspace } = admission;
  const [declared, steps] = [spec.get('workspaces'), spec.get('steps').items];
  workspace.unique(declared.each('name'));
  const mounts = [...steps, spec.get('stepTemplate')].flatMap((each) => each.get('volumeMounts').each('mountPath'));
  const taken = new Set(mounts.map(({ text }) => cleanPath(text)));
  for (const each of declared.items) {
    const [name, given] = [each.get('name'), each.get('mountPath')];
    const path = cleanPath(given.text || `/workspace/${name.text}`);
    if (taken.size === taken.add(path).size) {
      const what = `puts the workspace at ${quote(path)}, where another workspace or a volume is`;
      workspace.refuse(given.isMissing ? name : given, what, 'Give it a mountPath of its own.');
    }
  }
  const { names } = declared;
  for (const container of [...steps, ...spec.get('sidecars').items]) {
    for (const name of container.get('workspaces').each('name')) {
      admission.needs('beta', name);
      if (names?.has(name.text) !== false) continue;
      const what = `is ${quote(name.text)}, a workspace that the Task does not declare`;
      workspace.refuse(name, what, choose(name.text, names, 'declare it'));
    }
  }
}

function judgeParams(admission: Admission, params: Field): void {
  judgeParamTypes(admission, params);
  for (const param of params.items) judgeParamName(admission, param, declaredBy(param));
}

/** All but whether the params that its steps use are declared, which depends on what holds the Task. */
export function judgeTaskSpec(admission: Admission, spec: Field): void {
  const { structure } = admission;
  const [params, results] = [spec.get('params'), spec.get('results')];
  structure.require(spec, 'steps');
  structure.unique(spec.get('volumes').each('name'));
  structure.unique(
    spec
      .get('steps')
      .each('name')
      .filter(({ isGiven }) => isGiven),
  );
  judgeWorkspaces(admission, spec);
  judgeParams(admission, params);
  judgeEnums(admission, params);
  judgeResults(admission, results, admission.fillsTypes);
  const scope = Scope.of(admission, params);
  for (const step of stepsOf(spec)) {
    judgeStep(admission, step);
    judgeArrayUse(scope, step);
    requireKnown(admission, step.get('script'), 'results', 'result', results.names);
    for (const text of [...step.texts, ...step.words, step.get('onError')]) {
      for (const holder of ['taskRun', 'task']) {
        requireKnown(admission, text, `context.${holder}`, 'such value as', CONTEXT[holder]);
      }
    }
  }
  for (const sidecar of spec.get('sidecars').items) {
    judgeProgram(admission, new Step(sidecar));
    if (sidecar.get('name').text === 'tekton-log-results') {
      structure.refuse(sidecar.get('name'), "is the name of Tekton's own sidecar", 'Rename it.');
    }
  }
}

/** The steps may use the Task's own params, and those that are handed down to it. */
export function judgeParamsInSteps(admission: Admission, spec: Field, ...handedDown: Field[]): void {
  const lists = [spec.get('params'), ...handedDown];
  requireProperties(
    admission,
    lists.flatMap(({ items }) => items),
  );
  const scope = Scope.of(admission, ...lists);
  for (const step of stepsOf(spec)) judgeDeclaredUse(scope, step);
}

export function judgeStepAction(admission: Admission, spec: Field): void {
  const [step, params, results, script] = [new Step(spec), spec.get('params'), spec.get('results'), spec.get('script')];
  judgeProgram(admission, step);
  judgeWindowsScript(admission, script);
  judgeParams(admission, params);
  requireProperties(admission, params.items);
  judgeResults(admission, results, true);
  for (const use of usesIn(script, 'params')) {
    refuseUse(admission, use, 'but the script of a StepAction can hold no param', 'Pass it through env or args.');
  }
  for (const prefix of ['step.results', 'results']) requireKnown(admission, script, prefix, 'result', results.names);
  const volumes = step.each('volumeMounts', 'name');
  for (const name of volumes) {
    if (usesIn(name, 'params')[0]?.text === name.text) continue;
    admission.structure.refuse(
      name,
      'is not one param',
      'Write it as $(params.NAME), so that the Task names the volume.',
    );
  }
  const read = { words: step.words, texts: [step.get('image'), ...step.each('env', 'value'), ...volumes] };
  const scope = Scope.of(admission, params);
  judgeArrayUse(scope, read);
  judgeDeclaredUse(scope, read);
}
