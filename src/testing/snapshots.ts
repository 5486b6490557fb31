import { manifestsOf, type Subject } from './subject';
import { isJsonObject, type Json, type JsonObject } from '../manifests/json';
import type { Condition, Manifest } from '../manifests/meta';
import { toYaml } from '../manifests/yaml-text';
import type { OwnerPlan, ResourcePlan, RunnablePlan } from '../plan';
import { hideSecrets } from '../plan/api-server/secrets';

const FIRST_KEYS = ['apiVersion', 'kind', 'name', 'generateName', 'namespace', 'metadata'];

const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
const rank = (key: string): number => (FIRST_KEYS.includes(key) ? FIRST_KEYS.indexOf(key) : FIRST_KEYS.length);

/** The order of a map means nothing to the cluster, so it must not change a snapshot. */
function sorted(value: Json): Json {
  if (Array.isArray(value)) return value.map(sorted);
  if (!isJsonObject(value)) return value;
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  keys.sort((a, b) => rank(a) - rank(b) || compare(a, b));
  return Object.fromEntries(keys.map((key) => [key, sorted(value[key] ?? null)]));
}

/** An object as tests show it. */
export const shown = (value: Json): Json => sorted(hideSecrets(value));

function identityOf({ kind, apiVersion, metadata }: Manifest): string {
  return [kind, metadata.namespace, metadata.name ?? metadata.generateName, apiVersion].join('\0');
}

/** The objects as YAML, in the order of their kinds, namespaces and names. A Secret's values are hidden. */
export function appSnapshot(subject: Subject): string {
  return manifestsOf(subject)
    .sort((a, b) => compare(identityOf(a), identityOf(b)))
    .map((manifest) => toYaml(shown(manifest)))
    .join('---\n');
}

/** Leaves out what the controller adds to every object, which would bury what the template made. */
function asWritten({ metadata, ...object }: Manifest): JsonObject {
  const own = Object.entries(metadata.labels ?? {}).filter(([key]) => !key.startsWith('carto.run/'));
  const labels = own.length === 0 ? undefined : Object.fromEntries(own);
  return { ...object, metadata: { ...metadata, labels, ownerReferences: undefined } };
}

function verdict(condition: Condition | undefined): string | undefined {
  return condition && (condition.reason ? `${condition.status} (${condition.reason})` : condition.status);
}

function stamping({ state, problem, stamped, outputs = {} }: ResourcePlan | RunnablePlan): JsonObject {
  return {
    state,
    problem: problem?.message,
    stamped: stamped && shown(asWritten(stamped)),
    outputs: Object.keys(outputs).length === 0 ? undefined : shown(outputs),
  };
}

function summary(subject: OwnerPlan | RunnablePlan): JsonObject {
  const head = { [subject.kind]: `${subject.namespace}/${subject.name}`, ready: verdict(subject.ready) };
  if (subject.kind === 'Runnable') return { ...head, template: subject.templateName, ...stamping(subject) };
  return {
    ...head,
    blueprint: subject.blueprint?.name,
    problem: subject.problem?.message,
    resources: subject.resources.map((resource) => ({
      name: resource.name,
      template: resource.templateName,
      passThrough: resource.passThrough,
      healthy: verdict(resource.health),
      ...stamping(resource),
      leadsTo: resource.child && summary(resource.child),
    })),
  };
}

/** The plan of one owner or Runnable as YAML: each resource with its object, outputs and health. */
export function planSnapshot(subject: OwnerPlan | RunnablePlan): string {
  if (subject?.ready === undefined) {
    throw new TypeError("Give the plan of one owner or Runnable, as in planOf(app).owner('cart').");
  }
  return toYaml(JSON.parse(JSON.stringify(summary(subject))) as Json);
}
