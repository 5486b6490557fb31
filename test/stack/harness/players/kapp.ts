// Plays `kapp deploy` and `kapp delete`.
import { randomUUID } from 'node:crypto';
import { type Client, conditionOf, type LiveObject, nameOf } from '../../../cluster/harness/client';

const LABEL = 'kapp.k14s.io/app';
const ORIGINAL = 'kapp.k14s.io/original';

/** An app, and the account with which it is changed. */
export interface KappApp {
  readonly client: Client;
  /** The ConfigMap in which kapp keeps the app's label and kinds. */
  readonly record: { readonly name: string; readonly namespace: string };
  readonly namespace: string;
}

const configMap = (metadata: KappApp['record']) => ({ apiVersion: 'v1', kind: 'ConfigMap', metadata });

async function readRecord({ client, record }: KappApp) {
  const held: any = await client.get(configMap(record));
  return held && (JSON.parse(held.data.spec) as { label: string; kinds: { apiVersion: string; kind: string }[] });
}

/** As kapp-controller gives it in an App's status. */
export async function labelOf(app: KappApp) {
  return `${LABEL}=${(await readRecord(app))?.label}`;
}

async function labelled(app: KappApp) {
  const { label, kinds = [] } = (await readRecord(app)) ?? {};
  const lists = await Promise.all(kinds.map((kind: any) => app.client.list(kind, app.namespace)));
  return lists.flat().filter(({ metadata }) => metadata.labels?.[LABEL] === label);
}

/** kapp also puts its label in selectors and Pod templates, so a Deployment cannot pass from one app to another. */
function withLabel(object: any, label: string) {
  const copy = structuredClone(object);
  const add = (parent: any, field: string) => parent && (parent[field] = { ...parent[field], [LABEL]: label });
  add(copy.metadata, 'labels');
  add(copy.spec?.template?.metadata, 'labels');
  if (copy.kind === 'Deployment') add(copy.spec.selector, 'matchLabels');
  if (copy.apiVersion === 'v1' && copy.spec?.selector) add(copy.spec, 'selector');
  return copy;
}

const matches = ({ resourceMatchers }: any, { apiVersion, kind }: any) =>
  resourceMatchers.some(({ apiVersionKindMatcher: one }: any) => one.apiVersion === apiVersion && one.kind === kind);

function rebased(object: any, existing: any, rules: any[]) {
  const copy = structuredClone(object);
  for (const path of rules.filter((rule) => matches(rule, object)).flatMap((rule) => rule.paths ?? [rule.path])) {
    const parentIn = (root: any) => path.slice(0, -1).reduce((parent: any, step: string) => parent?.[step], root);
    if (parentIn(copy)) parentIn(copy)[path.at(-1)] ??= parentIn(existing)?.[path.at(-1)];
  }
  return { ...copy, metadata: { ...existing.metadata, ...copy.metadata } };
}

/** Returns whether an object is healthy, and throws if it has failed. A kind with no rule is healthy at once. */
function isDone(object: LiveObject, rules: any[]) {
  const { spec, status, metadata } = object;
  const isCurrent = status?.observedGeneration === metadata.generation;
  const rule = rules.find((each) => matches(each, object));
  if (rule) {
    if (rule.supportsObservedGeneration && !isCurrent) return false;
    const met = rule.conditionMatchers.filter((each: any) => conditionOf(object, each.type)?.status === each.status);
    if (met.some(({ failure }: any) => failure)) throw new Error(`${nameOf(object)}: Encountered failure condition`);
    return met.some(({ success }: any) => success);
  }
  if (object.kind !== 'Deployment') return true;
  return isCurrent && status.updatedReplicas === spec.replicas && !status.unavailableReplicas;
}

/** Applies and prunes. It returns a function that tells whether everything that it changed is healthy yet. */
export async function deploy(app: KappApp, documents: any[]) {
  const { client, namespace, record } = app;
  const configs = documents.filter(({ apiVersion }) => apiVersion === 'kapp.k14s.io/v1alpha1');
  const objects = documents
    .filter((each) => !configs.includes(each))
    .map((each) => ({ ...each, metadata: { namespace, ...each.metadata } }));
  if (objects.length === 0) throw new Error('Trying to apply empty set of resources');

  const { label = randomUUID(), kinds: earlier = [] } = (await readRecord(app)) ?? {};
  const kinds = new Map(
    [...earlier, ...objects].map(({ apiVersion, kind }) => [apiVersion + kind, { apiVersion, kind }]),
  );
  await client.apply({ ...configMap(record), data: { spec: JSON.stringify({ label, kinds: [...kinds.values()] }) } });

  for (const object of objects.map((each) => withLabel(each, label))) {
    const existing = await client.get(object);
    const owner = existing?.metadata.labels?.[LABEL] ?? label;
    if (owner !== label) throw new Error(`${nameOf(object)} is already associated with a different app`);
    const original = JSON.stringify(object);
    if (existing?.metadata.annotations?.[ORIGINAL] === original) continue;
    object.metadata.annotations = { ...object.metadata.annotations, [ORIGINAL]: original };
    const rules = configs.flatMap(({ rebaseRules = [] }) => rebaseRules);
    await (existing ? client.update(rebased(object, existing, rules)) : client.create(object));
  }
  const wanted = new Set(objects.map((object) => object.apiVersion + nameOf(object)));
  for (const old of await labelled(app)) if (!wanted.has(old.apiVersion + nameOf(old))) await client.delete(old);

  const rules = configs.flatMap(({ waitRules = [] }) => waitRules);
  return async () => (await labelled(app)).every((object) => isDone(object, rules));
}

/** Returns whether everything has gone. The record goes last. */
export async function remove(app: KappApp) {
  const left = await labelled(app);
  for (const object of left) await app.client.delete(object);
  if (left.length === 0) await app.client.delete(configMap(app.record));
  return left.length === 0;
}
