import type { OwnerKind } from '../../manifests/carto';
import { DECODED, type GoField, type GoType, UNSTRUCTURED } from '../../templating';

// The Go types of what a template can read. See `GoType` for why they matter.

const STRING: GoType = { kind: 'string' };
const INT: GoType = { kind: 'int' };
const OPAQUE: GoType = { kind: 'opaque' };
const QUANTITY: GoType = { kind: 'quantity' };

const GO_NAMES: Readonly<Record<string, string>> = {
  apiVersion: 'APIVersion',
  metadata: 'ObjectMeta',
  subPath: 'Subpath',
  uid: 'UID',
  url: 'URL',
};

const pointer = (of: GoType): GoType => ({ kind: 'pointer', of });
const list = (of: GoType): GoType => ({ kind: 'list', of });
const map = (of: GoType): GoType => ({ kind: 'map', of });
const goName = (key: string): string => GO_NAMES[key] ?? key[0].toUpperCase() + key.slice(1);

/** A key that ends in `!` has no `omitempty`. A struct is always written too, as is a quantity. */
function struct(members: Record<string, GoType>): GoType {
  const fields = new Map<string, GoField>();
  for (const [spelling, type] of Object.entries(members)) {
    const key = spelling.replace('!', '');
    fields.set(key, { type, always: spelling !== key || type.kind === 'struct' || type.kind === 'quantity' });
    fields.set(goName(key), { type, aliasOf: [key] });
    if (key !== 'metadata' || type.kind !== 'struct') continue;
    // ObjectMeta is embedded, so Go finds `workload.Name`.
    for (const [name, field] of type.fields) {
      if (field.aliasOf) fields.set(name, { ...field, aliasOf: [key, ...field.aliasOf] });
    }
  }
  return { kind: 'struct', fields };
}

/** A Go map whose keys each have a type of their own. */
function record(members: Record<string, GoType>): GoType {
  const fields = Object.entries(members).map(([key, type]): [string, GoField] => [key, { type, optional: true }]);
  return { kind: 'struct', fields: new Map(fields) };
}

const METADATA = struct({
  name: STRING,
  generateName: STRING,
  namespace: STRING,
  selfLink: STRING,
  uid: STRING,
  resourceVersion: STRING,
  generation: INT,
  'creationTimestamp!': OPAQUE,
  deletionTimestamp: OPAQUE,
  deletionGracePeriodSeconds: pointer(INT),
  labels: map(STRING),
  annotations: map(STRING),
  ownerReferences: list(UNSTRUCTURED),
  finalizers: list(STRING),
  managedFields: list(UNSTRUCTURED),
});

const KEY_SELECTOR = pointer(struct({ name: STRING, 'key!': STRING, optional: pointer(UNSTRUCTURED) }));

const ENV = list(
  struct({
    'name!': STRING,
    value: STRING,
    valueFrom: pointer(
      struct({
        fieldRef: pointer(struct({ apiVersion: STRING, 'fieldPath!': STRING })),
        resourceFieldRef: pointer(struct({ containerName: STRING, 'resource!': STRING, divisor: QUANTITY })),
        configMapKeyRef: KEY_SELECTOR,
        secretKeyRef: KEY_SELECTOR,
      }),
    ),
  }),
);

const GIT_REF = struct({ branch: pointer(STRING), tag: pointer(STRING), commit: pointer(STRING) });

const DELIVERABLE_SPEC = {
  params: list(struct({ 'name!': STRING, 'value!': OPAQUE })),
  source: pointer(
    struct({
      git: pointer(struct({ url: pointer(STRING), ref: pointer(GIT_REF) })),
      image: pointer(STRING),
      subPath: pointer(STRING),
    }),
  ),
  serviceAccountName: STRING,
};

const WORKLOAD_SPEC = {
  ...DELIVERABLE_SPEC,
  build: struct({ env: ENV }),
  env: ENV,
  image: pointer(STRING),
  resources: pointer(
    struct({ limits: map(QUANTITY), requests: map(QUANTITY), claims: list(struct({ 'name!': STRING })) }),
  ),
  serviceClaims: list(
    struct({ 'name!': STRING, ref: pointer(struct({ 'apiVersion!': STRING, 'kind!': STRING, 'name!': STRING })) }),
  ),
};

const RUNNABLE_SPEC = {
  runTemplateRef: struct({ kind: STRING, 'name!': STRING }),
  selector: pointer(struct({ resource: struct({ apiVersion: STRING, kind: STRING }), 'matchingLabels!': map(STRING) })),
  inputs: map(OPAQUE),
  serviceAccountName: STRING,
  retentionPolicy: struct({ 'maxFailedRuns!': INT, 'maxSuccessfulRuns!': INT }),
};

function objectType(spec: Record<string, GoType>, status: Record<string, GoType>): GoType {
  return struct({
    kind: STRING,
    apiVersion: STRING,
    metadata: METADATA,
    spec: struct(spec),
    status: struct({ observedGeneration: INT, conditions: list(UNSTRUCTURED), ...status }),
  });
}

const REFERENCE = struct({ kind: STRING, namespace: STRING, name: STRING, apiVersion: STRING });

export const OBJECT_TYPES: Readonly<Record<OwnerKind | 'Runnable', GoType>> = {
  Workload: objectType(WORKLOAD_SPEC, { supplyChainRef: REFERENCE, resources: list(UNSTRUCTURED) }),
  Deliverable: objectType(DELIVERABLE_SPEC, { deliveryRef: REFERENCE, resources: list(UNSTRUCTURED) }),
  Runnable: objectType(RUNNABLE_SPEC, { outputs: map(OPAQUE) }),
};

const SOURCE = struct({ 'url!': DECODED, 'revision!': DECODED, 'name!': STRING });

function contextType(owner: GoType): GoType {
  return record({
    workload: owner,
    deliverable: owner,
    params: map(OPAQUE),
    sources: map(SOURCE),
    images: map(struct({ 'image!': DECODED, 'name!': STRING })),
    configs: map(struct({ 'config!': DECODED, 'name!': STRING })),
    deployment: pointer(SOURCE),
    labels: map(STRING),
    source: SOURCE,
    image: DECODED,
    config: DECODED,
  });
}

export const CONTEXT_TYPES: Readonly<Record<OwnerKind | 'Runnable', GoType>> = {
  Workload: contextType(OBJECT_TYPES.Workload),
  Deliverable: contextType(OBJECT_TYPES.Deliverable),
  Runnable: struct({ runnable: OBJECT_TYPES.Runnable, selected: UNSTRUCTURED }),
};
