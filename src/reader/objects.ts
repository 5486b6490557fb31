import { Problem } from './problem';
import { CARTO_API_VERSION, CARTO_GROUP, TEMPLATE_KINDS } from '../manifests/carto';
import { type FieldPath, isJsonObject, type Json, type JsonObject } from '../manifests/json';
import { apiGroupOf, type Manifest } from '../manifests/meta';
import { nearMiss } from '../manifests/near-miss';

const CARTO_KINDS = new Set<Json | undefined>([
  ...TEMPLATE_KINDS,
  'ClusterRunTemplate',
  'ClusterSupplyChain',
  'ClusterDelivery',
  'Workload',
  'Deliverable',
  'Runnable',
]);

/** A map that stands where an object may: a document, or an item of a list. */
export interface Candidate {
  readonly value: JsonObject;
  readonly path: FieldPath;
}

/** The items of a typed list such as WorkloadList leave out their apiVersion and kind, as the API server sends them. */
function typed(item: JsonObject, list: JsonObject | undefined): JsonObject {
  if (typeof list?.kind !== 'string' || list.kind === 'List' || item.kind !== undefined) return item;
  return { apiVersion: list.apiVersion, kind: list.kind.replace(/List$/, ''), ...item };
}

export function isList(value: Json): value is JsonObject {
  if (!isJsonObject(value) || typeof value.kind !== 'string' || !value.kind.endsWith('List')) return false;
  return Array.isArray(value.items) || value.items === null || value.kind === 'List';
}

export function* candidatesIn(value: Json | undefined, path: FieldPath, list?: JsonObject): Generator<Candidate> {
  if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) yield* candidatesIn(item, [...path, index], list);
  } else if (isJsonObject(value)) {
    const candidate = { value: typed(value, list), path };
    if (isList(value)) yield* candidatesIn(value.items, [...path, 'items'], value);
    else yield candidate;
  }
}

function isName(value: Json | undefined): value is string {
  return typeof value === 'string' && value !== '';
}

function isCarto(apiVersion: Json | undefined): boolean {
  return isName(apiVersion) && apiGroupOf(apiVersion) === CARTO_GROUP;
}

/** Undefined for other YAML, including the settings of tools like Kustomize, which have a kind but no metadata. */
export function asManifest(value: JsonObject): Manifest | undefined {
  const { apiVersion, kind, metadata } = value;
  if (!isName(apiVersion) || !isName(kind) || apiGroupOf(apiVersion) === 'kustomize.config.k8s.io') return undefined;
  if (isJsonObject(metadata)) return value as Manifest;
  return isCarto(apiVersion) ? { ...value, apiVersion, kind, metadata: {} } : undefined;
}

/** For a map that is no object, what it lacks, if it was plainly meant for Cartographer. */
export function incompleteObject(value: JsonObject, lineOf: () => number): Problem | undefined {
  const lacksKind = isCarto(value.apiVersion);
  if (!lacksKind && !(CARTO_KINDS.has(value.kind) && !isName(value.apiVersion) && 'metadata' in value)) {
    return undefined;
  }
  const field = lacksKind ? 'kind' : 'apiVersion';
  const misspelt = nearMiss(field, Object.keys(value));
  const addition = lacksKind ? 'its kind, such as Workload' : `'apiVersion: ${CARTO_API_VERSION}'`;
  const fix = misspelt === undefined ? `Add ${addition}.` : `Rename '${misspelt}' to '${field}'.`;
  return new Problem('input-not-an-object', `This object has no ${field}, so kubectl refuses it.\n${fix}`, lineOf());
}
