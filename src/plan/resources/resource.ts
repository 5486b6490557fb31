import type { Choice, Step } from '../blueprints/blueprint';
import { condition, NOT_EVALUATED } from '../conditions';
import { applyStamp, isLeftToOthers } from './apply-stamp';
import { contextOf, stalledInputs, traced } from './context';
import { CONTEXT_TYPES } from './go-types';
import { harvest, type Harvest } from './harvest';
import { resourceHealth } from './health';
import type { JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import type { OwnerFamily } from '../api-server/kinds';
import { metadataOf, textOf } from '../object-fields';
import type { Connection } from './wiring';
import { mergeParams, type ParamEntry } from '../blueprints/params';
import type { Outcome } from '../blueprints/selection';
import { type Planner, stateOf } from '../planner';
import { stamp } from './stamp';
import type { PlannedInput, ResourcePlan } from '../types';

/** An owner on its way through a blueprint. */
export interface Passage {
  readonly planner: Planner;
  readonly family: OwnerFamily;
  readonly owner: Manifest;
  readonly view: JsonObject;
  readonly ownerReferences: readonly JsonObject[];
  readonly params: readonly ParamEntry[];
  readonly blueprintName: string;
  readonly earlier: ReadonlyMap<string, ResourcePlan>;
}

type Inputs = readonly PlannedInput[];

type Result = Partial<Pick<ResourcePlan, 'stamped' | 'droppedLabel' | 'observed' | 'expired' | 'child'>> & Harvest;

const PASSED_INPUTS = new Map([
  ['ClusterSourceTemplate', 'source'],
  ['ClusterImageTemplate', 'image'],
  ['ClusterConfigTemplate', 'config'],
]);

function notEvaluated(message: string, follows?: string): Result {
  return {
    problem: { kind: 'not-evaluated', message, follows },
    health: condition('Healthy', 'Unknown', NOT_EVALUATED),
  };
}

function optionProblem({ verdict, selection, broken }: Outcome<Choice>): Result {
  if (verdict === 'undecided') return notEvaluated('which option matches hangs on a value that is not known yet');
  if (broken) return { problem: { kind: 'bad-selector', message: broken.error ?? '' } };
  const message = `expected exactly 1 option to match, found [${selection.winners.length}] matching options`;
  return { problem: { kind: verdict === 'tie' ? 'option-tie' : 'no-option', message } };
}

function passThrough(step: Step, name: string, inputs: Inputs, stalled: Inputs): Result {
  if (step.templateKind === 'ClusterTemplate') return { outputs: {} };
  const kind = PASSED_INPUTS.get(step.templateKind);
  const input = inputs.findLast((wired) => wired.kind === kind && wired.name === name);
  if (input?.value) return { outputs: input.value };
  const message = kind ? `input [${name}] not found in ${kind}s` : 'failed to evaluate path of empty object';
  const follows = input && stalled.includes(input) ? input.from : undefined;
  return { problem: { kind: 'input-missing', input: name, message, follows } };
}

function labelsFor(step: Step, { lifecycle }: Choice, { family, view, blueprintName }: Passage): JsonObject {
  const { name, namespace } = metadataOf(view);
  const labels: Record<string, string> = {};
  labels[family.labels.name] = textOf(name);
  labels[family.labels.namespace] = textOf(namespace);
  labels[family.labels.blueprint] = blueprintName;
  labels['carto.run/resource-name'] = step.name;
  labels['carto.run/template-kind'] = step.templateKind;
  labels['carto.run/cluster-template-name'] = step.named.templateName ?? '';
  labels['carto.run/template-lifecycle'] = lifecycle;
  return labels;
}

function realize(step: Step, choice: Choice, params: JsonObject, connection: Connection, passage: Passage): Result {
  const { inputs } = connection;
  const { earlier, view: owner, ownerReferences, family } = passage;
  const { template, templateName = '' } = choice;
  if (choice.passThrough === undefined && template === undefined) {
    const { templateKind } = step;
    const message = `${templateKind} ${templateName} is not in the input`;
    return { ...notEvaluated(message), problem: { kind: 'unknown-template', templateKind, templateName, message } };
  }
  const stalled = stalledInputs(inputs, earlier);
  const unknown = stalled.find(({ from }) => earlier.get(from)?.state === 'not-evaluated');
  if (unknown) return notEvaluated(`it takes its input from ${unknown.from}, which is not evaluated`, unknown.from);
  if (template === undefined) return passThrough(step, choice.passThrough ?? '', inputs, stalled);

  const labels = labelsFor(step, choice, passage);
  const mutable = choice.lifecycle === 'mutable';
  const context = contextOf(owner, params, connection, labels);
  const contextType = CONTEXT_TYPES[family.ownerKind];
  const request = { template, context, contextType, owner, ownerReferences, labels, mutable };
  const { stamped, droppedLabel, problem } = stamp(request);
  if (problem?.kind === 'not-evaluated') return notEvaluated(problem.message);
  if (problem || !stamped) {
    const health = resourceHealth(template, undefined, undefined);
    return { stamped, droppedLabel, health, problem: problem && traced(problem, template, inputs, stalled) };
  }

  if (choice.assumed && isLeftToOthers(stamped, passage.planner)) {
    passage.planner.cluster.addStamped(stamped);
    const { outputs, health, assumed } = choice.assumed;
    return { stamped, droppedLabel, outputs, health, assumed };
  }
  const by = { owner: passage.owner, resource: step.name, template };
  const onCluster = applyStamp(stamped, by, mutable ? undefined : labels, passage.planner);
  const { observed, expired, child } = onCluster;
  const unknowable = child?.kind === 'Runnable' && child.state === 'not-evaluated' && !observed?.status;
  const {
    outputs,
    health,
    assumed,
    problem: lack,
  } = unknowable && passage.planner.assume
    ? notEvaluated(`its Runnable is not evaluated: ${child.problem?.message}`)
    : harvest(template, choice.outputs, onCluster, inputs);
  const blamed = lack?.kind === 'input-missing' ? traced(lack, template, inputs, stalled) : lack;
  return { stamped, droppedLabel, observed, expired, child, outputs, health, assumed, problem: blamed };
}

export function planResource(step: Step, passage: Passage): ResourcePlan {
  const connection = step.wiring.connect(passage.earlier);
  const outcome = step.options?.decide(passage.owner, passage.view);
  const choice = outcome?.choice ?? step.named;
  const params = choice.passThrough === undefined ? mergeParams(choice.params, passage.params) : choice.params;
  const result =
    outcome && !outcome.choice ? optionProblem(outcome) : realize(step, choice, params.values, connection, passage);
  return {
    name: step.name,
    index: step.index,
    state: stateOf(result.problem),
    problem: result.problem,
    templateKind: step.templateKind,
    templateName: choice.templateName,
    template: choice.template,
    options: outcome?.selection,
    passThrough: choice.passThrough,
    lifecycle: choice.lifecycle,
    params: params.list,
    inputs: connection.inputs,
    stamped: result.stamped,
    droppedLabel: result.droppedLabel,
    observed: result.observed,
    expired: result.expired,
    outputs: result.outputs,
    assumed: result.assumed ?? false,
    health: result.health,
    child: result.child,
  };
}
