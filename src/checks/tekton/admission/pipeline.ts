import { judgeOnError, judgeReference, judgeResolving, judgeWhen, TASK_ARTIFACT } from './common';
import type { Admission } from './context';
import { judgeEnums, judgeParamTypes } from './declarations';
import { judgeParamsInSteps, judgeTaskSpec } from './task';
import { Scope } from './uses';
import { judgeWiring } from './wiring';
import { SHORT_NAME } from '../../../manifests/schemas/formats';
import type { Field } from '../../admission/field';
import { choose, quote } from '../../words';
import { isMatrixed, matrixListsOf, textsOf, typeOfValue } from '../values';
import { sourceOf } from '../workspaces';

export const tasksOf = (spec: Field): Field[] => [...spec.get('tasks').items, ...spec.get('finally').items];

function isCustom(target: Field): boolean {
  return target.isGiven && (!['', 'Task'].includes(target.get('kind').text) || !target.get('apiVersion').isMissing);
}

function judgeCustomTask(admission: Admission, target: Field): void {
  const { structure } = admission;
  const [kind, apiVersion] = [target.get('kind'), target.get('apiVersion')];
  if (kind.text === 'ClusterTask' && apiVersion.isMissing) {
    admission.refusals.push({
      rule: 'tekton-structure',
      at: kind,
      what: 'is ClusterTask',
      unless: admission.isBeta ? 'it is older than 1.0' : undefined,
      fix: 'Make it a Task, and name it through the cluster resolver.',
    });
  } else if (target.get('steps').isFilled) {
    const at = apiVersion.isMissing ? kind : apiVersion;
    structure.refuse(at, 'is for a custom task, which has no steps', 'Remove apiVersion and kind.');
  } else if (!kind.isUnknown) {
    if (target.key === 'taskSpec' || !target.get('resolver').isMissing || !apiVersion.isGiven) {
      structure.require(target, 'kind', 'apiVersion');
    }
    if (apiVersion.isGiven && !/^[^/]+\/[^/]+$/.test(apiVersion.text)) {
      structure.refuse(apiVersion, `is ${quote(apiVersion.text)}`, 'Write it as GROUP/VERSION.');
    }
  }
}

function combinationsOf(matrix: Field): number {
  const [params, included] = [matrix.get('params'), matrix.get('include').items];
  if (!params.isFilled) return included.length;
  const isNew = (param: Field): boolean | undefined =>
    params
      .named(param.get('name').text)
      ?.get('value')
      .items.every(({ text }) => text !== param.get('value').text);
  const added = included.flatMap((entry) => {
    const news = entry.get('params').items.map(isNew);
    return news.slice(0, news.includes(false) ? news.indexOf(false) : undefined).filter(Boolean);
  });
  return params.each('value').reduce((count, { items }) => count * (items.length || 1), 1) + added.length;
}

function judgeMatrix(admission: Admission, task: Field): void {
  if (!isMatrixed(task)) return;
  const { pipeline, settings } = admission;
  const matrix = task.get('matrix');
  admission.needs('beta', matrix);
  for (const list of matrixListsOf(task)) pipeline.unique(list.each('name'));
  const varied = new Set(matrixListsOf(task).flatMap((list) => list.each('name').map(({ text }) => text)));
  for (const name of task.get('params').each('name')) {
    if (varied.has(name.text)) {
      pipeline.refuse(name, `is ${quote(name.text)}, which the matrix gives too`, 'Remove one of them.');
    }
  }
  const count = combinationsOf(matrix);
  if (count > settings.mostCombinations) {
    const fix = 'Make it smaller, or raise default-max-matrix-combinations-count on the cluster.';
    pipeline.refuse(matrix, `has ${count} combinations, of at most ${settings.mostCombinations}`, fix);
  }
}

function judgePipelineTask(admission: Admission, task: Field): void {
  const { structure, pipeline } = admission;
  const targets = ['taskRef', 'taskSpec', 'pipelineRef', 'pipelineSpec'];
  const [taskRef, taskSpec, pipelineRef, pipelineSpec] = targets.map((key) => task.get(key));
  pipeline.format(task.get('name'), SHORT_NAME);
  structure.exactlyOne(task, targets, 'neither taskRef nor taskSpec');
  structure.unique(task.get('params').each('name'));
  for (const target of [pipelineRef, pipelineSpec]) admission.needs('alpha', target);
  if (isCustom(taskRef)) {
    judgeCustomTask(admission, taskRef);
    judgeResolving(admission, taskRef);
  } else {
    judgeReference(admission, taskRef);
  }
  if (isCustom(taskSpec) || (taskSpec.get('kind').isGiven && taskSpec.get('steps').isFilled)) {
    judgeCustomTask(admission, taskSpec);
  } else if (taskSpec.isGiven) {
    judgeTaskSpec(admission, taskSpec);
  }
  judgeReference(admission, pipelineRef);
  if (pipelineSpec.isGiven) {
    const { fillsTypes } = admission;
    admission.fillsTypes = false;
    judgePipelineSpec(admission, pipelineSpec);
    admission.fillsTypes = fillsTypes;
  }

  const onError = task.get('onError');
  judgeOnError(admission, onError);
  admission.needs('beta', onError);
  if (onError.text === 'continue' && task.get('retries').number > 0) {
    pipeline.refuse(onError, "is 'continue' on a task that has retries", 'Remove one of them.');
  }
  judgeWhen(admission, task.get('when'));
  judgeMatrix(admission, task);
  for (const text of task.get('params').each('value').flatMap(textsOf)) {
    if (TASK_ARTIFACT.test(text.text)) admission.needs('artifacts', text, 'uses an artifact');
  }
}

/** All but whether the params and workspaces that its tasks use are declared, which depends on what holds it. */
export function judgePipelineSpec(admission: Admission, spec: Field): void {
  const { pipeline, workspace } = admission;
  const isBare = !spec.isUnknown && spec.members.every(({ isEmpty }) => isEmpty);
  if (isBare || spec.get('finally').isFilled) pipeline.require(spec, 'tasks');
  judgeParamTypes(admission, spec.get('params'));
  judgeEnums(admission, spec.get('params'));
  for (const declared of spec.get('workspaces').items) workspace.require(declared, 'name');
  workspace.unique(spec.get('workspaces').each('name'));
  pipeline.unique(tasksOf(spec).map((task) => task.get('name')));
  for (const task of tasksOf(spec)) judgePipelineTask(admission, task);
  judgeWiring(admission, spec);
}

const WHOLE = /^\$\(params(\.[\w.-]+\[\*\]|\["[\w.-]+\[\*\]"\]|\['[\w.-]+\[\*\]'\])\)$/;

/** The params that a task hands on, or tests. */
export function judgeParamsInTask(declared: Scope, task: Field): void {
  const scope = declared.withoutEmptyObjects();
  const judge = (text: Field, isItem = false): void => {
    scope.known(text);
    scope.noWholeObject(text);
    scope.arraysFit(text, isItem);
  };
  for (const value of task.get('params').each('value')) {
    if (WHOLE.test(value.text)) scope.onlyNames(value);
    else for (const text of textsOf(value)) judge(text, typeOfValue(value) === 'array');
  }
  const [varied, ...included] = matrixListsOf(task).map((list) => list.each('value'));
  for (const item of varied.flatMap(({ items }) => items)) judge(item, true);
  for (const value of included.flat()) judge(value);
  for (const test of task.get('when').items) {
    judge(test.get('input'));
    for (const value of test.get('values').items) {
      judge(value, scope.has(value.text.replace(/^\$\(params\.|\[\*\]\)$/g, ''), 'array'));
    }
  }
}

/** A Pipeline of its own must declare all that it uses. */
export function judgePipeline(admission: Admission, spec: Field): void {
  judgePipelineSpec(admission, spec);
  const scope = Scope.of(admission, spec.get('params'));
  const declared = spec.get('workspaces').names;
  for (const task of tasksOf(spec)) {
    if (task.get('taskSpec').isGiven) judgeParamsInSteps(admission, task.get('taskSpec'), spec.get('params'));
    judgeParamsInTask(scope, task);
    admission.workspace.unique(task.get('workspaces').each('name'));
    for (const binding of task.get('workspaces').items) {
      const source = sourceOf(binding);
      if (declared?.has(source.text) !== false) continue;
      const what = `is ${quote(source.text)}, a workspace that the Pipeline does not declare`;
      admission.workspace.refuse(source, what, choose(source.text, declared, 'declare it'));
    }
  }
}
