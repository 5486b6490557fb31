import type * as v1 from 'kubernetes-types/core/v1';
import type { ServiceClaim, SourceSpec } from '../../manifests/carto';
import type { Json } from '../../manifests/json';
import { BOOLEAN, NUMBER, STRING, type FieldShape, type Shape } from '../params/shape';

/** An environment variable of the owner, as a body reads it. */
export interface OwnerEnvVar extends v1.EnvVar {}

/** What the owner's app asks for and may use, as a body reads it. */
export interface OwnerResources extends v1.ResourceRequirements {}

/** The metadata of the owner, as a body reads it. */
export interface OwnerMetadata {
  /** Unique among the owners of its kind in its namespace. */
  readonly name: string;
  /** Where its objects are stamped. */
  readonly namespace: string;
  /** New each time that an owner of this name is created. */
  readonly uid: string;
  /** Goes up with each change to the spec. */
  readonly generation: number;
  /** Such as `2025-01-31T12:00:00Z`. */
  readonly creationTimestamp: string;
  /** What blueprints select it by. */
  readonly labels?: { readonly [key: string]: string };
  /** Read one with `fn.fallback`, since it may be absent. */
  readonly annotations?: { readonly [key: string]: string };
}

/** The spec of a Deliverable, as a body reads it. Its params are read through `params`. */
export interface DeliverableFields {
  /** A Git repository or an image, and a folder in it. */
  readonly source?: SourceSpec;
  /** The account that stamps, if the owner names one. */
  readonly serviceAccountName?: string;
}

/** The spec of a Workload, as a body reads it. Its params are read through `params`. */
export interface WorkloadFields extends DeliverableFields {
  /** An image that is already built, in place of a source. */
  readonly image?: string;
  /** The variables of the running app. */
  readonly env?: readonly OwnerEnvVar[];
  /** The variables of its build. */
  readonly build?: { readonly env?: readonly OwnerEnvVar[] };
  /** The CPU and memory of the running app. */
  readonly resources?: OwnerResources;
  /** The services to bind the app to. */
  readonly serviceClaims?: readonly ServiceClaim[];
}

/** The spec of a Runnable, as a body reads it. Its inputs are read through `inputs`. */
export interface RunnableFields {
  readonly serviceAccountName?: string;
  readonly runTemplateRef: { readonly name: string };
}

/** A condition in the status of an owner, or of one of its resources. */
export interface OwnerCondition {
  /** Such as `Ready`. */
  readonly type: string;
  /** `True`, `False` or `Unknown`. */
  readonly status: string;
  /** Why, in one word. */
  readonly reason: string;
  /** Why, for a person. */
  readonly message: string;
  /** When its status last changed. */
  readonly lastTransitionTime: string;
}

interface StatusReference {
  readonly apiVersion?: string;
  readonly kind?: string;
  readonly name?: string;
  readonly namespace?: string;
}

/** The status of the owner, as a body reads it. */
export interface OwnerStatus {
  /** The generation of the spec that this status is about. */
  readonly observedGeneration?: number;
  /** `Ready`, and what leads to it. */
  readonly conditions?: readonly OwnerCondition[];
  /** For a Workload. */
  readonly supplyChainRef?: StatusReference;
  /** For a Deliverable. */
  readonly deliveryRef?: StatusReference;
  /** For a Workload or a Deliverable, each resource of its blueprint. */
  readonly resources?: readonly {
    readonly name: string;
    readonly stampedRef?: StatusReference & { readonly resource?: string };
    readonly templateRef?: StatusReference;
    readonly inputs?: readonly { readonly name: string }[];
    readonly outputs?: readonly {
      readonly name: string;
      readonly preview: string;
      readonly digest: string;
      readonly lastTransitionTime: string;
    }[];
    readonly conditions?: readonly OwnerCondition[];
  }[];
}

/** The object that a template is stamped for. */
export interface Owner<Spec> {
  /** `carto.run/v1alpha1`. */
  readonly apiVersion: string;
  /** `Workload`, `Deliverable` or `Runnable`. */
  readonly kind: string;
  /** Its name, namespace and labels. */
  readonly metadata: OwnerMetadata;
  /** What its author asks for. */
  readonly spec: Spec;
  /** As of the last reconcile, so it is empty at the first. Read it with `fn.fallback`. */
  readonly status: OwnerStatus;
}

// The controller walks Go structs, where an unset field has its zero value. `unset` lets our ytt read the same.
const always = (shape: Shape): FieldShape => ({ shape });
const orElse = (shape: Shape, unset: Json = null): FieldShape => ({ shape, unset });
const object = (fields: Record<string, FieldShape>): Shape => ({ kind: 'object', fields });
const listOf = (of: Shape): Shape => ({ kind: 'list', of });

export const STRING_MAP: Shape = { kind: 'map', of: STRING };

const KEY_SELECTOR = object({ name: orElse(STRING, ''), key: always(STRING), optional: orElse(BOOLEAN) });
const ENV = listOf(
  object({
    name: always(STRING),
    value: orElse(STRING, ''),
    valueFrom: orElse(
      object({
        configMapKeyRef: orElse(KEY_SELECTOR),
        secretKeyRef: orElse(KEY_SELECTOR),
        fieldRef: orElse(object({ apiVersion: orElse(STRING, ''), fieldPath: always(STRING) })),
        resourceFieldRef: orElse(
          object({ containerName: orElse(STRING, ''), divisor: always(STRING), resource: always(STRING) }),
        ),
      }),
    ),
  }),
);

const GIT_REF = object({ branch: orElse(STRING), tag: orElse(STRING), commit: orElse(STRING) });
const GIT = object({ url: orElse(STRING), ref: orElse(GIT_REF) });
const SERVICE_CLAIM = object({
  name: always(STRING),
  ref: orElse(object({ apiVersion: always(STRING), kind: always(STRING), name: always(STRING) })),
});

const texts = (field: (shape: Shape) => FieldShape, ...names: string[]): Record<string, FieldShape> =>
  Object.fromEntries(names.map((name) => [name, field(STRING)]));
const optionalList = (fields: Record<string, FieldShape>): FieldShape => orElse(listOf(object(fields)));

const CONDITIONS = optionalList(texts(always, 'type', 'status', 'reason', 'message', 'lastTransitionTime'));
const STATUS_REFERENCE = texts((shape) => orElse(shape, ''), 'apiVersion', 'kind', 'name', 'namespace', 'resource');
const STATUS = object({
  observedGeneration: orElse(NUMBER, 0),
  conditions: CONDITIONS,
  supplyChainRef: orElse(object(STATUS_REFERENCE)),
  deliveryRef: orElse(object(STATUS_REFERENCE)),
  resources: optionalList({
    name: always(STRING),
    stampedRef: orElse(object(STATUS_REFERENCE)),
    templateRef: orElse(object(STATUS_REFERENCE)),
    inputs: optionalList(texts(always, 'name')),
    outputs: optionalList(texts(always, 'name', 'preview', 'digest', 'lastTransitionTime')),
    conditions: CONDITIONS,
  }),
});

function owner(spec: Record<string, FieldShape>): Shape {
  const metadata = object({
    name: always(STRING),
    namespace: always(STRING),
    uid: always(STRING),
    generation: always(NUMBER),
    creationTimestamp: always(STRING),
    labels: orElse(STRING_MAP),
    annotations: orElse(STRING_MAP),
  });
  return object({
    apiVersion: always(STRING),
    kind: always(STRING),
    metadata: always(metadata),
    spec: always(object({ serviceAccountName: orElse(STRING, ''), ...spec })),
    status: always(STATUS),
  });
}

const source = orElse(object({ git: orElse(GIT), image: orElse(STRING), subPath: orElse(STRING) }));

export const DELIVERABLE: Shape = owner({ source });

export const WORKLOAD: Shape = owner({
  source,
  image: orElse(STRING),
  env: orElse(ENV),
  build: always(object({ env: orElse(ENV) })),
  resources: orElse(
    object({
      limits: orElse(STRING_MAP),
      requests: orElse(STRING_MAP),
      claims: orElse(listOf(object({ name: always(STRING) }))),
    }),
  ),
  serviceClaims: orElse(listOf(SERVICE_CLAIM)),
});

export const RUNNABLE: Shape = owner({ runTemplateRef: always(object({ name: always(STRING) })) });
