import type { FailedTag } from './problem';
import type { PlannedInput, ResourcePlan } from './types';
import type { Json, JsonObject } from '../manifests/json';
import type { TagFailure } from '../templating';

const OUTPUT_KEYS = { source: 'url', deployment: 'url', image: 'image', config: 'config' } as const;
const NO_INPUTS: JsonObject = {};

/** Gives each input the outputs of its resource, if that ran earlier and made some of the right kind. */
export function connect(wired: readonly PlannedInput[], earlier: ReadonlyMap<string, ResourcePlan>): PlannedInput[] {
  return wired.map((input) => {
    const value = earlier.get(input.from)?.outputs;
    const { kind, name, from } = input;
    return value?.[OUTPUT_KEYS[kind]] === undefined ? input : { kind, name, from, value };
  });
}

/** Everything that a template can read. */
export function contextOf(
  owner: JsonObject,
  params: JsonObject,
  inputs: readonly PlannedInput[],
  labels: JsonObject,
): JsonObject {
  const context: Record<string, Json> = {
    workload: owner,
    deliverable: owner,
    params,
    sources: NO_INPUTS,
    images: NO_INPUTS,
    configs: NO_INPUTS,
    deployment: null,
    labels,
  };
  const groups = new Map<PlannedInput['kind'], Record<string, JsonObject>>();
  for (const { kind, name, value } of inputs) {
    if (value === undefined) continue;
    if (kind === 'deployment') context.deployment = { ...value, name: '' };
    else groups.set(kind, { ...groups.get(kind), [name]: { ...value, name } });
  }
  for (const [kind, group] of groups) {
    context[`${kind}s`] = group;
    const [only, ...others] = Object.values(group);
    if (others.length === 0) context[kind] = kind === 'source' ? only : (only[kind] ?? null);
  }
  return context;
}

/** The inputs that are wired well, and are missing only because their resource is in trouble. */
export function stalledInputs(
  inputs: readonly PlannedInput[],
  earlier: ReadonlyMap<string, ResourcePlan>,
): PlannedInput[] {
  return inputs.filter(({ from, value }) => value === undefined && earlier.get(from)?.problem !== undefined);
}

/** Notes on a failed tag which stalled input it reads, if any. */
export function blame(
  failure: TagFailure,
  inputs: readonly PlannedInput[],
  stalled: readonly PlannedInput[],
): FailedTag {
  const [root, next] = failure.tag.path.steps;
  if (root?.kind !== 'field') return failure;
  const cause = stalled.find(({ kind, name }) => {
    if (root.name === kind) return inputs.filter((input) => input.kind === kind).length === 1;
    return root.name === `${kind}s` && (next?.kind !== 'field' || next.name === name);
  });
  return cause ? { ...failure, follows: cause.from } : failure;
}
