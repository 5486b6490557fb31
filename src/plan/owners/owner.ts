import { ownerConditions, ownerStatus } from './owner-status';
import { viewOf } from './owner-view';
import type { OwnerKind } from '../../manifests/carto';
import type { JsonObject } from '../../manifests/json';
import type { Condition, Manifest } from '../../manifests/meta';
import { didYouMean } from '../../manifests/near-miss';
import { isStandIn } from '../../manifests/stand-in';
import type { Cluster } from '../api-server/cluster';
import { FAMILIES, type OwnerFamily } from '../api-server/kinds';
import type { Blueprint } from '../blueprints/blueprint';
import { readParams, SPEC } from '../blueprints/params';
import type { Contest, Outcome } from '../blueprints/selection';
import { findCondition } from '../conditions';
import { mapOf, metadataOf, specOf, textOf } from '../object-fields';
import { type Planner, stateOf, submittedObject } from '../planner';
import type { Problem } from '../problem';
import { planResource } from '../resources/resource';
import { referencesTo } from '../resources/stamp';
import type {
  BlueprintPlan,
  OwnerPlan,
  PlanState,
  ResourcePlan,
  Selection,
  ServiceAccountChoice,
  StampedBy,
} from '../types';

function blueprintProblem(
  view: JsonObject,
  outcome: Outcome<Blueprint>,
  { ownerKind, noun }: OwnerFamily,
): Problem | undefined {
  const owner = ownerKind.toLowerCase();
  if (metadataOf(view).labels === undefined) {
    return { kind: 'no-labels', message: `${owner} has no labels to match to ${noun}` };
  }
  switch (outcome.verdict) {
    case 'error':
      return { kind: 'bad-selector', message: outcome.broken?.error ?? '' };
    case 'none':
      return { kind: 'no-blueprint', message: `no ${noun} found where full selector is satisfied by labels` };
    case 'tie':
      return { kind: 'blueprint-tie', message: `${owner} may only match a single ${noun}'s selector` };
    case 'undecided':
      return { kind: 'not-evaluated', message: `which ${noun} matches hangs on a value that is not known yet` };
  }
  if (isStandIn(view.spec) || isStandIn(specOf(view).params)) {
    return { kind: 'not-evaluated', message: `the ${owner}'s params are not known yet` };
  }
  const [missing] = outcome.choice?.plan.missingTemplates ?? [];
  const message = outcome.choice?.templatesReady.message ?? '';
  return missing && { kind: 'unknown-template', templateKind: missing.kind, templateName: missing.name, message };
}

/** A resource that fails only because an earlier one is waiting leaves its owner waiting. */
function worstState(resources: readonly ResourcePlan[]): PlanState {
  let worst: PlanState = 'done';
  for (const { state, problem } of resources) {
    if (state === 'done' || problem?.follows !== undefined) continue;
    if (state === 'failed') return state;
    if (worst !== 'waiting') worst = state;
  }
  return worst;
}

/** Plans an owner when it is made, and works its status out only if asked. */
export class PlannedOwner implements OwnerPlan {
  readonly name: string;
  readonly namespace: string;
  readonly state: PlanState;
  readonly problem?: Problem;
  readonly selection: Selection;
  readonly blueprint?: BlueprintPlan;
  readonly resources: readonly ResourcePlan[];
  readonly #cluster: Cluster;
  #conditions?: readonly Condition[];
  #status?: JsonObject;

  constructor(
    readonly kind: OwnerKind,
    readonly manifest: Manifest,
    readonly stampedBy: StampedBy | undefined,
    blueprints: Contest<Blueprint>,
    planner: Planner,
  ) {
    const family = FAMILIES[kind];
    const view = viewOf(manifest, kind);
    const outcome = blueprints.decide(manifest, view);
    this.#cluster = planner.cluster;
    this.name = textOf(metadataOf(view).name);
    this.namespace = textOf(metadataOf(view).namespace);
    this.selection = outcome.selection;
    this.problem = blueprintProblem(view, outcome, family);
    const blueprint = this.problem?.kind === 'no-labels' ? undefined : outcome.choice;
    this.blueprint = blueprint?.plan;

    // A template that is not in the input may be on the cluster, so the others are worth planning.
    const goesOn = this.problem === undefined || (this.problem.kind === 'unknown-template' && planner.assume);
    const earlier = new Map<string, ResourcePlan>();
    const params = readParams('owner', manifest, SPEC, specOf(manifest));
    const passage = {
      planner,
      family,
      owner: manifest,
      view,
      ownerReferences: referencesTo(view),
      params,
      blueprintName: blueprint?.plan.name ?? '',
      earlier,
    };
    this.resources = (blueprint && goesOn ? blueprint.steps : []).map((step) => {
      const resource = planResource(step, passage);
      earlier.set(step.name, resource);
      return resource;
    });
    const worst = worstState(this.resources);
    this.state = this.problem && worst !== 'failed' ? stateOf(this.problem) : worst;
  }

  get serviceAccount(): ServiceAccountChoice | undefined {
    if (this.blueprint === undefined) return undefined;
    const { namespace } = this;
    const own = textOf(specOf(this.manifest).serviceAccountName);
    if (own !== '') return { name: own, namespace, from: 'owner' };
    const reference = mapOf(specOf(this.blueprint.manifest).serviceAccountRef);
    if (textOf(reference.name) === '') return { name: 'default', namespace, from: 'default' };
    return { name: textOf(reference.name), namespace: textOf(reference.namespace) || namespace, from: 'blueprint' };
  }

  get stamped(): readonly Manifest[] {
    return this.resources.flatMap((resource) => submittedObject(resource) ?? []);
  }

  get ready(): Condition {
    return this.conditions[this.conditions.length - 1];
  }

  get reported(): Condition | undefined {
    return findCondition(this.manifest.status, 'Ready');
  }

  get status(): JsonObject {
    return (this.#status ??= ownerStatus(this, this.conditions, this.#cluster));
  }

  private get conditions(): readonly Condition[] {
    return (this.#conditions ??= ownerConditions(this, this.#cluster));
  }

  resource(name: string): ResourcePlan {
    const found = this.resources.find((resource) => resource.name === name);
    if (found) return found;
    const names = this.resources.map((resource) => resource.name);
    const hint =
      names.length === 0
        ? `It has none: ${this.ready.message}`
        : (didYouMean(name, names) ?? `It has ${names.join(', ')}.`);
    throw new Error(`${this.kind} ${this.namespace}/${this.name} has no resource '${name}'. ${hint}`);
  }
}
