import { CARTO_KINDS, groupOf } from './kinds';
import { CARTO_API_VERSION, CARTO_GROUP } from '../../manifests/carto';
import type { FieldPath, Json, JsonObject } from '../../manifests/json';
import { containsStandIn } from '../../manifests/stand-in';
import { labelsOf, mapOf, metadataOf, textOf } from '../object-fields';
import type { Problem } from '../problem';

const NAME = /^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$/;
const LABEL_VALUE = /^([A-Za-z0-9]([-\w.]{0,61}[A-Za-z0-9])?)?$/;
const NAME_LIMIT = 253;
const TEXT_MAPS = ['data', 'stringData', 'binaryData'];

const rejected = (field: FieldPath, message: string): Problem => ({ kind: 'rejected', field, message });
const isText = (value: Json | undefined): boolean => typeof value === 'string' || (value ?? null) === null;

function typeProblem(object: JsonObject): Problem | undefined {
  const { apiVersion, kind } = object;
  if (textOf(kind) === '') return rejected(['kind'], "Object 'Kind' is missing");
  if (textOf(apiVersion) === '') return rejected(['apiVersion'], "Object 'apiVersion' is missing");
  if (groupOf(object) !== CARTO_GROUP || containsStandIn(`${apiVersion}${kind}`)) return undefined;
  if (apiVersion === CARTO_API_VERSION && CARTO_KINDS.has(textOf(kind))) return undefined;
  return rejected(
    [apiVersion === CARTO_API_VERSION ? 'kind' : 'apiVersion'],
    `no matches for kind "${kind}" in version "${apiVersion}"`,
  );
}

function nameProblem(object: JsonObject, mutable: boolean): Problem | undefined {
  const metadata = metadataOf(object);
  const key = mutable || (metadata.name ?? '') !== '' ? 'name' : 'generateName';
  const name = metadata[key] ?? '';
  if (name === '') {
    return rejected(['metadata', key], mutable ? 'resource name may not be empty' : 'name or generateName is required');
  }
  if (typeof name !== 'string') return rejected(['metadata', key], `metadata.${key} must be a string`);
  const whole = key === 'name' ? name : name.replace(/-$/, 'x');
  if (whole.length <= NAME_LIMIT && NAME.test(whole)) return undefined;
  if (containsStandIn(name) || groupOf(object) === 'rbac.authorization.k8s.io') return undefined;
  const rule = `must be a lowercase RFC 1123 subdomain of no more than ${NAME_LIMIT} characters`;
  return rejected(['metadata', key], `metadata.${key}: Invalid value: ${JSON.stringify(name)}: ${rule}`);
}

function labelProblem(object: JsonObject): Problem | undefined {
  const labels = labelsOf(object);
  for (const key in labels) {
    const value = textOf(labels[key]);
    if (LABEL_VALUE.test(value) || containsStandIn(value)) continue;
    const rule =
      value.length > 63
        ? 'must be no more than 63 characters'
        : "must consist of letters, digits, '-', '_' or '.', and start and end with a letter or digit";
    return rejected(['metadata', 'labels', key], `metadata.labels: Invalid value: ${JSON.stringify(value)}: ${rule}`);
  }
  return undefined;
}

function textMapProblem(field: readonly string[], value: Json | undefined): Problem | undefined {
  const map = mapOf(value);
  for (const key in map) {
    if (!isText(map[key])) return rejected([...field, key], `${field.join('.')}.${key} must be a string`);
  }
  return undefined;
}

/** What any API server refuses, whichever CRDs it has. Schemas are left to the checks. */
export function admissionProblem(object: JsonObject, mutable: boolean): Problem | undefined {
  const problem =
    typeProblem(object) ??
    nameProblem(object, mutable) ??
    labelProblem(object) ??
    textMapProblem(['metadata', 'annotations'], metadataOf(object).annotations);
  if (problem || object.apiVersion !== 'v1' || (object.kind !== 'ConfigMap' && object.kind !== 'Secret')) {
    return problem;
  }
  return TEXT_MAPS.map((key) => textMapProblem([key], object[key])).find(Boolean);
}
