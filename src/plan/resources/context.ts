import type { Connection } from './wiring';
import type { JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import type { TagFailure } from '../../templating';
import { specOf, textOf } from '../object-fields';
import type { FailedTag, Problem } from '../problem';
import type { PlannedInput, ResourcePlan } from '../types';

/** Everything that a template can read. */
export function contextOf(
  owner: JsonObject,
  params: JsonObject,
  { values }: Connection,
  labels: JsonObject,
): JsonObject {
  const { sources, images, configs, deployment, source, image, config } = values;
  return {
    workload: owner,
    deliverable: owner,
    params,
    sources,
    images,
    configs,
    deployment,
    labels,
    source,
    image,
    config,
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
