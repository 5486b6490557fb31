import { judgeReference, judgeTimeout, lowerCase } from './common';
import type { Admission } from './context';
import { InlineParams } from './inline-params';
import { judgeParamsInTask, judgePipelineSpec } from './pipeline';
import { judgeTaskSpec } from './task';
import { expressionsIn, isResult, refuseUse } from './uses';
import type { Field } from '../../admission/field';
import { outlasts, textsOf, timeoutOf } from '../values';

/** Each kind of volume, and the field that it cannot do without. */
const VOLUMES: Readonly<Record<string, readonly string[]>> = {
  emptyDir: [],
  volumeClaimTemplate: [],
  persistentVolumeClaim: ['claimName'],
  configMap: ['name'],
  secret: ['secretName'],
  projected: ['sources'],
  csi: ['driver'],
};

function judgeBindings({ workspace }: Admission, bindings: Field, fold?: (name: string) => string): void {
  workspace.unique(bindings.each('name'), fold);
  for (const binding of bindings.items) {
    workspace.exactlyOne(binding, Object.keys(VOLUMES), 'no volume');
    for (const [kind, needed] of Object.entries(VOLUMES)) {
      if (binding.get(kind).isGiven) workspace.require(binding.get(kind), ...needed);
    }
  }
}

function judgeTaskRunSettings(admission: Admission, settings: Field): void {
  const { structure, isBeta } = admission;
  const [steps, sidecars] = ['step', 'sidecar'].map((of) => settings.get(`${of}${isBeta ? 'Overrides' : 'Specs'}`));
  const shared = settings.get('computeResources');
  for (const field of [steps, sidecars, shared]) admission.needs('beta', field);
  for (const list of [steps, sidecars]) {
    for (const override of list.items) structure.require(override, 'name');
    structure.unique(list.each('name'), lowerCase);
  }
  const own = steps.each(isBeta ? 'resources' : 'computeResources').flatMap(({ members }) => members);
  if (shared.isGiven && own.some(({ members, items }) => members.length + items.length > 0)) {
    structure.refuse(shared, 'stands beside resources for single steps', 'Remove one of them.');
  }
  judgeTimeout(admission, settings.get('timeout'));
}

/** Returns the inline spec, if that is still to be judged. */
function judgeTarget(admission: Admission, run: Field, of: 'task' | 'pipeline'): Field | undefined {
  admission.structure.exactlyOne(run, [`${of}Ref`, `${of}Spec`]);
  admission.structure.unique(run.get('params').each('name'), lowerCase);
  judgeReference(admission, run.get(`${of}Ref`));
  const spec = run.get(`${of}Spec`);
  return spec.isGiven && admission.isNew(spec) ? spec : undefined;
}

function inlineParamsOf(admission: Admission, run: Field, spec: Field): InlineParams {
  const params = new InlineParams(admission);
  params.give(run.get('params'));
  params.declare(spec.get('params'));
  return params;
}

export function judgeTaskRun(admission: Admission, run: Field): void {
  const { structure } = admission;
  const spec = judgeTarget(admission, run, 'task');
  if (spec) {
    judgeTaskSpec(admission, spec);
    inlineParamsOf(admission, run, spec).judgeSteps(spec);
  }
  judgeBindings(admission, run.get('workspaces'), lowerCase);
  judgeTaskRunSettings(admission, run);
  admission.needs('alpha', run.get('debug'));
  const breakpoints = run.get('debug', 'breakpoints');
  if (breakpoints.isGiven) structure.require(breakpoints, 'onFailure');
  structure.unique(breakpoints.get('beforeSteps').items);
  if (run.get('statusMessage').isGiven) structure.require(run, 'status');
  if (run.get('retries').number < 0) structure.refuse(run.get('retries'), 'is negative', 'Remove it.');
}

function judgeTimeouts(admission: Admission, run: Field): void {
  const { structure, settings } = admission;
  structure.atMostOne(run, ['timeout', 'timeouts']);
  const fields = [run.get('timeout'), ...['pipeline', 'tasks', 'finally'].map((key) => run.get('timeouts', key))];
  for (const field of fields) judgeTimeout(admission, field);
  if (fields.some(({ isVague }) => isVague)) return;
  const [old, given, tasks, final] = fields.map(timeoutOf);
  const whole = given ?? old ?? settings.timeout;
  const tooLong = (at: Field, what: string): void => {
    const limit =
      (given ?? old) === undefined ? `the ${whole / 60} minutes that a run gets by default` : 'the whole run';
    structure.refuse(at, `${what} longer than ${limit}`, 'Shorten it, or raise timeouts.pipeline.');
  };
  if (tasks !== undefined && outlasts(tasks, whole)) {
    tooLong(fields[2], 'is');
  } else if (final !== undefined && outlasts(final, whole)) {
    tooLong(fields[3], 'is');
  } else if (tasks !== undefined && final !== undefined && tasks + final > whole) {
    tooLong(fields[2], 'and finally together are');
  }
  const limit = tasks ?? whole;
  for (const timeout of run.get('taskRunSpecs').each('timeout')) {
    if (limit === 0 || (timeoutOf(timeout) ?? 0) <= limit) continue;
    structure.refuse(timeout, 'is longer than the run gives its tasks', "Shorten it, or raise the run's timeouts.");
  }
}

export function judgePipelineRun(admission: Admission, run: Field): void {
  const spec = judgeTarget(admission, run, 'pipeline');
  if (spec) {
    judgePipelineSpec(admission, spec);
    const params = inlineParamsOf(admission, run, spec);
    // The webhook leaves the finally tasks out of this.
    const tasks = spec.get('tasks').items;
    for (const task of tasks) {
      params.give(task.get('params'));
      params.declare(task.get('taskSpec', 'params'));
    }
    for (const task of tasks) {
      params.judgeSteps(task.get('taskSpec'));
      judgeParamsInTask(params.scope, task);
    }
  }
  for (const use of run.get('params').each('value').flatMap(textsOf).flatMap(expressionsIn)) {
    if (isResult(use.parts)) refuseUse(admission, use, 'but no task has run yet', 'Use the result in the Pipeline.');
  }
  judgeBindings(admission, run.get('workspaces'));
  judgeTimeouts(admission, run);
  for (const settings of run.get('taskRunSpecs').items) judgeTaskRunSettings(admission, settings);
}
