import { isDeepStrictEqual } from 'node:util';
import type { Cleanup } from './cleanup';
import { abandonmentOf, creationOf, deletionOf, isOrphan, leftoverOf, updateOf } from './object-changes';
import { isStamped, predecessors, type Stamped, type Step, stepsOf, type Subject } from './steps';
import type { Change } from './types';
import type { OwnerPlan, Stamping } from '../plan';

type Outcome = Pick<Stamping, 'state' | 'problem'>;

/** Only a failure of its own is told, not one that follows from an earlier resource's. */
function stateChange(resource: string | undefined, before: Outcome | undefined, { state, problem }: Outcome): Change[] {
  if (problem?.follows !== undefined) return [];
  const failed = before?.state === 'failed' && before.problem?.follows === undefined;
  if (state === 'failed' && problem !== undefined && before?.problem?.message !== problem.message) {
    const danger = before?.state === 'failed' ? undefined : 'starts-failing';
    return [{ type: 'fails', danger, resource, message: `fails: ${problem.message}` }];
  }
  return failed && state === 'done' ? [{ type: 'recovers', resource, message: 'no longer fails' }] : [];
}

function selectionChanges(before: OwnerPlan | undefined, after: OwnerPlan): Change[] {
  const noun = after.kind === 'Workload' ? 'supply chain' : 'delivery';
  const [from, to] = [before?.blueprint?.name, after.blueprint?.name];
  const changes: Change[] = [];
  if (from !== undefined && from !== to) {
    const message = to === undefined ? `loses ${noun} '${from}'` : `moves from ${noun} '${from}' to '${to}'`;
    changes.push({ type: 'moved', danger: 'blueprint-changed', message });
  } else if (from !== to) {
    changes.push({ type: 'moved', message: `gets ${noun} '${to}'` });
  }

  const lost = after.blueprint?.missingTemplates.find(({ kind, name }) =>
    before?.resources.some(({ template }) => template?.kind === kind && template.metadata.name === name),
  );
  if (lost !== undefined) {
    const message = `fails: its ${noun} still names ${lost.kind} '${lost.name}', which is removed`;
    return [...changes, { type: 'fails', danger: 'starts-failing', message }];
  }
  return after.problem === undefined
    ? changes
    : [...changes, ...stateChange(undefined, before?.problem && before, after)];
}

/** All that a stamp is made from. */
function ingredientsOf({ subject, plan }: Step): unknown {
  const { labels, annotations } = subject.manifest.metadata;
  const params = plan.params?.map(({ name, value }) => [name, value]);
  const blueprint = subject.kind === 'Runnable' ? undefined : subject.blueprint?.name;
  return [
    labels,
    annotations,
    subject.manifest.spec,
    blueprint,
    plan.templateName,
    plan.template?.spec,
    params,
    plan.inputs,
  ];
}

/** A resource that cannot be evaluated is taken to be unaffected only if nothing that it could read differs. */
function unknownChange(before: Step | undefined, after: Step): Change | undefined {
  const blind = [after, before].find((step) => step?.plan.state === 'not-evaluated' && step.object === undefined);
  if (blind === undefined || (before && isDeepStrictEqual(ingredientsOf(before), ingredientsOf(after)))) {
    return undefined;
  }
  const message = `may change, but is not evaluated: ${blind.plan.problem?.message}`;
  return { type: 'not-evaluated', resource: after.name, message };
}

function childChanges(
  parent: string,
  before: Subject | undefined,
  after: Subject | undefined,
  cleanup: Cleanup,
): Change[] {
  if (before === undefined && after === undefined) return [];
  return ownerChanges(before, after, cleanup).map((change) => ({
    ...change,
    resource: change.resource === undefined ? parent : `${parent}/${change.resource}`,
  }));
}

function removalOf(step: Stamped, cleanup: Cleanup): Change[] {
  return [deletionOf(step), ...childChanges(step.name, step.plan.child, undefined, cleanup)];
}

function stepChanges(before: readonly Step[], after: readonly Step[], cleanup: Cleanup): Change[] {
  const namesake = (steps: readonly Step[], { name }: Step): Step | undefined =>
    steps.find((step) => step.name === name);
  const earlier = predecessors(before, after);
  const takenOver = new Set<Step>(earlier.values());
  const ofNew = after.flatMap((step): Change[] => {
    const previous = namesake(before, step);
    const state = stateChange(step.name, previous?.plan, step.plan);
    const unknown = unknownChange(previous, step);
    if (unknown !== undefined) return [...state, unknown];
    if (!isStamped(step)) return state;
    const old = earlier.get(step);
    const own = old === undefined ? [creationOf(step, previous)] : updateOf(old, step, cleanup);
    return [...own, ...state, ...childChanges(step.name, old?.plan.child, step.plan.child, cleanup)];
  });
  let hasGivenUp = false;
  const ofOld = before.filter(isStamped).flatMap((step) => {
    if (takenOver.has(step)) return [];
    const successor = namesake(after, step);
    if (!isOrphan(step, successor)) return successor?.plan.state === 'done' ? [abandonmentOf(step)] : [];
    const mayDelete = cleanup.mayDelete(step.object);
    hasGivenUp ||= !mayDelete;
    return hasGivenUp ? [leftoverOf(step, mayDelete)] : removalOf(step, cleanup);
  });
  return [...ofNew, ...ofOld];
}

/** Compares the two plans of one owner or Runnable, either of which may be missing. */
export function ownerChanges(before: Subject | undefined, after: Subject | undefined, cleanup: Cleanup): Change[] {
  // What a removed owner has stamped goes to the garbage collector, which needs no role of ours.
  if (after === undefined) {
    return stepsOf(before)
      .filter(isStamped)
      .flatMap((step) => removalOf(step, cleanup));
  }
  if (after.kind === 'Runnable') return stepChanges(stepsOf(before), stepsOf(after), cleanup);
  const selection = selectionChanges(before?.kind === 'Runnable' ? undefined : before, after);
  // With no usable blueprint, the controller leaves every object as it is.
  const isStuck = after.problem !== undefined && (after.resources.length === 0 || selection.at(-1)?.type === 'fails');
  return isStuck ? selection : [...selection, ...stepChanges(stepsOf(before), stepsOf(after), cleanup)];
}
