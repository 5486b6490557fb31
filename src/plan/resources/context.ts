import { type JsonObject, setMember } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import type { TagFailure } from '../../templating';
import { extended, specOf, textOf } from '../object-fields';
import type { FailedTag, Problem } from '../problem';
import type { PlannedInput, ResourcePlan } from '../types';

const OUTPUT_KEYS = { source: 'url', deployment: 'url', image: 'image', config: 'config' } as const;

/** Gives each input the outputs of its resource, if that ran earlier and made some of the right kind. */
export function connect(wired: readonly PlannedInput[], earlier: ReadonlyMap<string, ResourcePlan>): PlannedInput[] {
  return wired.map((input) => {
    const value = earlier.get(input.from)?.outputs;
    const { kind, name, from } = input;
    return value?.[OUTPUT_KEYS[kind]] === undefined ? input : { kind, name, from, value };
  });
}

function groupOf(kind: PlannedInput['kind'], inputs: readonly PlannedInput[]): Record<string, JsonObject> {
  const group = {};
  for (const input of inputs) {
    if (input.kind === kind && input.value) setMember(group, input.name, extended(input.value, { name: input.name }));
  }
  return group;
}

function onlyOne(group: Record<string, JsonObject>): JsonObject | undefined {
  const members = Object.values(group);
  return members.length === 1 ? members[0] : undefined;
}

/** Everything that a template can read. */
export function contextOf(
  owner: JsonObject,
  params: JsonObject,
  inputs: readonly PlannedInput[],
  labels: JsonObject,
): JsonObject {
  const [sources, images, configs] = [groupOf('source', inputs), groupOf('image', inputs), groupOf('config', inputs)];
  const deployment = inputs.find(({ kind }) => kind === 'deployment')?.value;
  return {
    workload: owner,
    deliverable: owner,
    params,
    sources,
    images,
    configs,
    deployment: deployment ? extended(deployment, { name: '' }) : null,
    labels,
    source: onlyOne(sources),
    image: onlyOne(images)?.image,
    config: onlyOne(configs)?.config,
  };
}

/** The inputs that are wired well, and are missing only because their resource is in trouble. */
export function stalledInputs(
  inputs: readonly PlannedInput[],
  earlier: ReadonlyMap<string, ResourcePlan>,
): PlannedInput[] {
  return inputs.filter(({ from, value }) => value === undefined && earlier.get(from)?.problem !== undefined);
}

/** Notes on a failed tag which stalled input it reads, if any. */
function blame(failure: TagFailure, inputs: readonly PlannedInput[], stalled: readonly PlannedInput[]): FailedTag {
  const [root, next] = failure.tag.path.steps;
  if (root?.kind !== 'field') return failure;
  const cause = stalled.find(({ kind, name }) => {
    if (root.name === kind) return inputs.filter((input) => input.kind === kind).length === 1;
    return root.name === `${kind}s` && (next?.kind !== 'field' || next.name === name);
  });
  return cause ? { ...failure, follows: cause.from } : failure;
}

/** Tells a failure that comes of a missing input from one that is the template's own. */
export function traced(
  problem: Problem,
  template: Manifest,
  inputs: readonly PlannedInput[],
  stalled: readonly PlannedInput[],
): Problem {
  if (stalled.length === 0) return problem;
  if (problem.kind === 'tags') {
    const tags = problem.tags.map((failure) => blame(failure, inputs, stalled));
    return {
      ...problem,
      tags,
      follows: tags.every(({ follows }) => follows !== undefined) ? tags[0].follows : undefined,
    };
  }
  const text = problem.kind === 'input-missing' ? problem.input : textOf(specOf(template).ytt);
  const cause = stalled.find(({ kind }) => text.includes(kind));
  return cause ? { ...problem, follows: cause.from } : problem;
}
