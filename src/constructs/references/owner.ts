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
  readonly name: string;
  readonly namespace: string;
  readonly uid: string;
  readonly generation: number;
  /** Such as `2025-01-31T12:00:00Z`. */
  readonly creationTimestamp: string;
  readonly labels?: { readonly [key: string]: string };
  readonly annotations?: { readonly [key: string]: string };
}

/** The spec of a Deliverable, as a body reads it. Its params are read through `params`. */
export interface DeliverableFields {
  readonly source?: SourceSpec;
  readonly serviceAccountName?: string;
}

/** The spec of a Workload, as a body reads it. Its params are read through `params`. */
export interface WorkloadFields extends DeliverableFields {
  readonly image?: string;
  readonly env?: readonly OwnerEnvVar[];
  readonly build?: { readonly env?: readonly OwnerEnvVar[] };
  readonly resources?: OwnerResources;
  readonly serviceClaims?: readonly ServiceClaim[];
}

/** The spec of a Runnable, as a body reads it. Its inputs are read through `inputs`. */
export interface RunnableFields {
  readonly serviceAccountName?: string;
  readonly runTemplateRef: { readonly name: string };
}

/** A condition in the status of an owner, or of one of its resources. */
export interface OwnerCondition {
  readonly type: string;
  readonly status: string;
  readonly reason: string;
  readonly message: string;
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
  readonly observedGeneration?: number;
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
  readonly apiVersion: string;
  readonly kind: string;
  readonly metadata: OwnerMetadata;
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
