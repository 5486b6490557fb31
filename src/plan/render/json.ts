import { environmentsJson } from './environments';
import { paramHider } from './shown-params';
import { formatFieldPath, type JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { hideSecrets } from '../api-server/secrets';
import { nameOf, namespaceOf } from '../object-fields';
import type { Problem } from '../problem';
import type {
  OwnerPlan,
  ParamSource,
  Plan,
  PlannedParam,
  ResourcePlan,
  RunnablePlan,
  Selection,
  Stamping,
} from '../types';

const reference = (object: Manifest | undefined): JsonObject | undefined =>
  object && { kind: object.kind, namespace: namespaceOf(object), name: nameOf(object) };

function problemJson(problem: Problem | undefined): JsonObject | undefined {
  if (problem === undefined) return undefined;
  const { kind, message, follows } = problem;
  const tags = kind === 'tags' ? problem.tags : undefined;
  return {
    kind,
    message,
    follows,
    path: kind === 'output-missing' ? problem.path : undefined,
    tags: tags?.map(({ tag, cause }) => ({
      field: formatFieldPath(tag.field),
      path: tag.path.text,
      message: cause.message,
    })),
  };
}

function candidatesJson(selection: Selection | undefined): JsonObject[] | undefined {
  return selection?.candidates.map(({ name, matches, score, terms, error }) => ({
    name,
    matches: matches ?? null,
    score,
    terms: terms.map(({ text, holds }) => ({ text, holds: holds ?? null })),
    error,
  }));
}

function paramJson({ name, source, overrode, ignored }: PlannedParam): JsonObject {
  const given = ({ level, value, fixed }: ParamSource): JsonObject => ({ value, from: level, fixed });
  return { name, ...given(source), overrode: overrode.map(given), ignored: ignored && given(ignored) };
}

function stampingJson({ state, problem, stamped, observed, outputs, assumed }: Stamping): JsonObject {
  return { state, problem: problemJson(problem), stamped, observed: observed !== undefined, outputs, assumed };
}

function subjectJson({
  kind,
  namespace,
  name,
  stampedBy,
  ready,
  reported,
  serviceAccount,
}: OwnerPlan | RunnablePlan): JsonObject {
  return {
    kind,
    namespace,
    name,
    stampedBy: stampedBy && { ...reference(stampedBy.owner), resource: stampedBy.resource },
    ready,
    reported,
    serviceAccount: serviceAccount && { ...serviceAccount },
  };
}

function resourceJson(resource: ResourcePlan, params: readonly PlannedParam[]): JsonObject {
  const { name, templateKind, templateName, passThrough, lifecycle, health } = resource;
  return {
    name,
    template: { kind: templateKind, name: templateName },
    options: candidatesJson(resource.options),
    passThrough,
    lifecycle,
    params: params.map(paramJson),
    inputs: resource.inputs.map((input) => ({ ...input })),
    ...stampingJson(resource),
    health,
  };
}

function ownerJson(owner: OwnerPlan): JsonObject {
  const hide = paramHider(owner);
  return {
    ...subjectJson(owner),
    state: owner.state,
    problem: problemJson(owner.problem),
    blueprint: owner.blueprint?.name,
    candidates: candidatesJson(owner.selection),
    resources: owner.resources.map((resource) => resourceJson(resource, resource.params.map(hide))),
    environments: environmentsJson(owner),
  };
}

/** A plan as plain data, in the form that `docs/reference/plan.md` describes. A Secret's values are hidden. */
export function planToJson(plan: Plan): JsonObject {
  return hideSecrets({
    blueprints: plan.blueprints.map(({ kind, name, missingTemplates }) => ({
      kind,
      name,
      missingTemplates: missingTemplates.map((missing) => ({
        resource: missing.resource,
        kind: missing.kind,
        name: missing.name,
      })),
    })),
    owners: plan.owners.map(ownerJson),
    runnables: plan.runnables.map((runnable) => ({
      ...subjectJson(runnable),
      template: runnable.templateName,
      selected: reference(runnable.selected),
      ...stampingJson(runnable),
    })),
  });
}
