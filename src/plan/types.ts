import type { Problem } from './problem';
import type { BlueprintKind, Lifecycle, OwnerKind } from '../manifests/carto';
import type { FieldPath, Json, JsonObject } from '../manifests/json';
import type { Condition, Manifest } from '../manifests/meta';

// Every `Manifest` here is the very object that was given to `plan`, unless its comment says otherwise.

/** How `plan` treats what is not known yet. */
export interface PlanOptions {
  /**
   * Go on with a stand-in for each output that another controller has yet to write, and take such objects to be
   * healthy. When false, the plan stops where Cartographer would wait.
   * @default true
   */
  readonly assume?: boolean;
}

/** What Cartographer would do with a set of manifests. */
export interface Plan {
  /** The input without the objects that a later one replaces. */
  readonly manifests: readonly Manifest[];
  /** Supply chains and deliveries. */
  readonly blueprints: readonly BlueprintPlan[];
  /** Workloads and Deliverables, including those that are themselves stamped. */
  readonly owners: readonly OwnerPlan[];
  /** Runnables, including those that a blueprint stamps. */
  readonly runnables: readonly RunnablePlan[];
  /** The one owner called `NAME`, `NAMESPACE/NAME` or `KIND/NAMESPACE/NAME`. Throws if there is none, or several. */
  owner(name: string): OwnerPlan;
  /** The one Runnable called `NAME` or `NAMESPACE/NAME`. Throws if there is none, or several. */
  runnable(name: string): RunnablePlan;
}

/**
 * How far something gets. It is `waiting` when an output is not there yet, and `not-evaluated` when the plan cannot
 * tell. Health is a separate matter.
 */
export type PlanState = 'done' | 'waiting' | 'failed' | 'not-evaluated';

export interface BlueprintPlan {
  readonly kind: BlueprintKind;
  readonly name: string;
  readonly manifest: Manifest;
  /** Templates that it names, in any option, and that are not in the input. One is enough to stop every owner. */
  readonly missingTemplates: readonly {
    readonly resource: string;
    readonly kind: string;
    readonly name: string;
    readonly field: FieldPath;
  }[];
  readonly status: JsonObject;
}

/** How a blueprint or an option fares against an owner. */
export interface Candidate {
  /** The name of the blueprint or the option's template, or the input that the option passes through. */
  readonly name: string;
  readonly passThrough?: boolean;
  /** The blueprint, and the place in it of the option. For a blueprint's own selector, the place is `spec`. */
  readonly manifest: Manifest;
  readonly field: FieldPath;
  /** Whether every term holds. It is `undefined` when that hangs on a stand-in. */
  readonly matches: boolean | undefined;
  /** The number of terms, which is what it scores if it matches. */
  readonly score: number;
  readonly terms: readonly { readonly text: string; readonly holds: boolean | undefined }[];
  /** The controller's message, when the selector cannot be evaluated. */
  readonly error?: string;
}

export interface Selection {
  /** The matches with the best score. Anything but one is a problem. */
  readonly winners: readonly Candidate[];
  /** Every candidate, matching or not. It is worked out when first read. */
  readonly candidates: readonly Candidate[];
}

/** One place that gives a param a value. */
export interface ParamSource {
  readonly level: 'template' | 'blueprint' | 'resource' | 'owner';
  readonly value: Json;
  /** A blueprint or resource gave it as `value`, which owners cannot override. */
  readonly fixed: boolean;
  readonly manifest: Manifest;
  /** The entry in a `params` list. */
  readonly field: FieldPath;
}

export interface PlannedParam {
  readonly name: string;
  readonly value: Json;
  readonly source: ParamSource;
  /** The values that it replaced, earliest first. */
  readonly overrode: readonly ParamSource[];
  /** The owner's value, when the param is fixed and that value has no effect. */
  readonly ignored?: ParamSource;
}

export interface PlannedInput {
  readonly kind: 'source' | 'image' | 'config' | 'deployment';
  readonly name: string;
  /** The resource that it is wired to. */
  readonly from: string;
  /** The outputs of that resource. It is absent when they do not arrive. */
  readonly value?: JsonObject;
}

/** The account that stamps. The plan takes it to exist, because few folders of manifests hold it. */
export interface ServiceAccountChoice {
  readonly name: string;
  readonly namespace: string;
  readonly from: 'owner' | 'blueprint' | 'default';
}

/** The resource that stamped an owner or a Runnable. */
export interface StampedBy {
  readonly owner: Manifest;
  readonly resource: string;
  readonly template: Manifest;
}

/** What comes of stamping one template: the part that resources and Runnables share. */
export interface Stamping {
  /** How far it gets. */
  readonly state: PlanState;
  /** Present unless the state is `done`. */
  readonly problem?: Problem;
  /** Absent for a pass-through, and when the template is not in the input. */
  readonly template?: Manifest;
  /** The new object that the controller would submit, even if the API server would refuse it. Do not change it. */
  readonly stamped?: Manifest;
  /** A label whose value is not a string, which makes the controller drop all of the template's labels. */
  readonly droppedLabel?: string;
  /** The input object that is the stamped one as the cluster holds it. */
  readonly observed?: Manifest;
  /** Earlier runs in the input that the retention policy would delete. */
  readonly expired?: readonly Manifest[];
  /** `url` and `revision`, `image`, `config`, or a run template's own outputs. */
  readonly outputs?: JsonObject;
  /** The outputs or the health rest on what another controller has yet to write. */
  readonly assumed: boolean;
}

/** What one resource of a blueprint does for one owner. */
export interface ResourcePlan extends Stamping {
  /** Its name in the blueprint. */
  readonly name: string;
  /** Its place in the blueprint's `spec.resources`. */
  readonly index: number;
  /** Such as `ClusterImageTemplate`. */
  readonly templateKind: string;
  /** Absent for a pass-through, and when no one option wins. */
  readonly templateName?: string;
  /** How each option fares, when it has options. */
  readonly options?: Selection;
  /** The input that the winning option hands on instead of stamping. */
  readonly passThrough?: string;
  /** That of its template. */
  readonly lifecycle: Lifecycle;
  /** Each param's winning value, and where it came from. */
  readonly params: readonly PlannedParam[];
  /** What it takes from earlier resources. */
  readonly inputs: readonly PlannedInput[];
  /** The `Healthy` condition that it would get. */
  readonly health?: Condition;
  /** The plan of the stamped object, when that is an owner or a Runnable. */
  readonly child?: OwnerPlan | RunnablePlan;
}

interface Reconciled {
  /** Its `metadata.name`. */
  readonly name: string;
  /** Its namespace, which is `default` if it names none. */
  readonly namespace: string;
  /** The input object or, with `stampedBy`, the stamped one. */
  readonly manifest: Manifest;
  /** The resource that stamps it, unless a person wrote it. */
  readonly stampedBy?: StampedBy;
  /** The `Ready` condition that it would get. */
  readonly ready: Condition;
  /** The `Ready` condition that it already has, when the input came from a cluster. */
  readonly reported?: Condition;
  /** The status that the controller would write, without timestamps. It is worked out when first read. */
  readonly status: JsonObject;
}

/** What Cartographer would do for one Workload or Deliverable. */
export interface OwnerPlan extends Reconciled {
  /** Workload or Deliverable. */
  readonly kind: OwnerKind;
  /** That of its own problem or, with none, the worst among its resources. */
  readonly state: PlanState;
  /** Why it has no blueprint, or one that is not ready. The problems of its resources are not repeated here. */
  readonly problem?: Problem;
  /** How each blueprint of its kind fares against it. */
  readonly selection: Selection;
  /** The winner, when there is exactly one. */
  readonly blueprint?: BlueprintPlan;
  /** The account that stamps its objects. Absent with no blueprint. */
  readonly serviceAccount?: ServiceAccountChoice;
  /** One for each resource of the blueprint, in order. */
  readonly resources: readonly ResourcePlan[];
  /** The objects that its resources would put on the cluster, in order. */
  readonly stamped: readonly Manifest[];
  /** The resource of that name. Throws if there is none. */
  resource(name: string): ResourcePlan;
}

/** What Cartographer would do for one Runnable. */
export interface RunnablePlan extends Reconciled, Stamping {
  /** Tells it from an owner's plan. */
  readonly kind: 'Runnable';
  /** The run template that it names. */
  readonly templateName: string;
  /** The account that stamps its runs. */
  readonly serviceAccount: ServiceAccountChoice;
  /** The object that its selector found, which may be a stamped one. */
  readonly selected?: Manifest;
}
