import { type Diff, diff, type FieldChange } from '../../diff';
import { fieldChanges } from '../../diff/fields';
import type { Manifest } from '../../manifests/meta';
import { mapOf } from '../../manifests/unvalidated';
import { plan } from '../../plan';
import type { Api } from '../api/api';
import { inItsNamespace, LAST_APPLIED, type Rehearsal, rehearse } from '../applying';
import { referencesIn } from '../doctor/references';
import { resourcesOf, runsOf, stampedBy } from '../flow/runs';
import { carto, distinct, gather, type Identity, identityOf, isStamped, nameOf, namespaceOf, textAt } from '../objects';
import { besides, BLUEPRINT_KINDS, definitionsOn, everywhere, keyOf } from '../platform';
import { safe } from '../screen/redact';

export interface ObjectChange extends Identity {
  /** It is `unknown` if the object may not be read. */
  readonly change: 'created' | 'updated' | 'refused' | 'unknown';
  /** The server's refusal, or why it has not judged the object. */
  readonly message?: string;
  readonly fields?: readonly FieldChange[];
}

export interface ClusterDiff extends Diff {
  readonly server: string;
  /** The app's own objects that would not stay as they are. */
  readonly objects: readonly ObjectChange[];
  readonly unchanged: number;
  /** What is in use now, and would stay on the cluster with nothing using it. */
  readonly orphans: readonly Identity[];
  readonly forbidden: readonly string[];
}

/** Without what the server keeps for itself. */
function content({ status: _, ...object }: Manifest): Manifest {
  const {
    managedFields: _fields,
    resourceVersion: _version,
    generation: _generation,
    ...metadata
  } = mapOf(object.metadata);
  const { [LAST_APPLIED]: _last, ...annotations } = mapOf(metadata.annotations);
  return { ...object, metadata: { ...metadata, annotations, labels: mapOf(metadata.labels) } } as Manifest;
}

function changeOf({ manifest, live, stored, refusal, unjudged }: Rehearsal): ObjectChange[] {
  const identity = identityOf(manifest);
  if (refusal) return [{ ...identity, change: 'refused', message: refusal }];
  const message = unjudged && `not judged by the server, because ${unjudged}`;
  if (!live) return [{ ...identity, change: live === null ? 'created' : 'unknown', message }];
  const changes = fieldChanges(content(live), content(stored ?? manifest));
  // With no dry run, a field that only the cluster has may be a default.
  const fields = stored
    ? changes
    : changes.filter(({ after, path }) => after !== undefined && !path.startsWith('stringData'));
  return fields.length > 0 ? [{ ...identity, change: 'updated', message, fields }] : [];
}

/** What has been stamped for these owners, whose outputs the plan goes on from, and what their Runnables select. */
async function surroundings(api: Api, owners: readonly Manifest[]): Promise<Manifest[]> {
  const found = await gather(owners, (owner) =>
    gather(resourcesOf(owner), async (resource) => {
      const stamped = await stampedBy(api, owner, resource);
      const [apiVersion, kind] = ['apiVersion', 'kind'].map((key) => textAt(stamped, `spec.selector.resource.${key}`));
      const selectable =
        kind && kind !== 'Secret' ? await api.around({ apiVersion, kind }, namespaceOf(owner)) : undefined;
      return [
        ...(stamped ? [stamped] : []),
        ...((await runsOf(api, owner, resource)) ?? []),
        ...(selectable?.all ?? []),
      ];
    }),
  );
  return distinct(found, keyOf).filter(({ apiVersion }) => !apiVersion.startsWith('carto.run/'));
}

/** The blueprints that have an owner, and the templates that any blueprint or Runnable names. */
function inUse(manifests: readonly Manifest[]): Set<string> {
  const { owners, runnables } = plan(manifests);
  const naming = [
    ...manifests.filter(({ kind }) => BLUEPRINT_KINDS.includes(kind)),
    ...runnables.map(({ manifest }) => manifest),
  ];
  const named = naming.flatMap((manifest) => referencesIn({ manifest, namespace: '', title: '' }));
  return new Set(
    [...named, ...owners.flatMap(({ blueprint }) => blueprint ?? [])].map(({ kind, name }) => `${kind} ${name}`),
  );
}

/** What applying these manifests would change on the cluster. */
export async function compare(api: Api, given: readonly Manifest[]): Promise<ClusterDiff> {
  await api.requireCartographer();
  const app = await gather(given, (manifest) => inItsNamespace(api, manifest));
  const [rehearsals, definitions, subjects] = await Promise.all([
    gather(app, (manifest) => rehearse(api, manifest, app)),
    definitionsOn(api),
    everywhere(api, ['Workload', 'Deliverable', 'Runnable'], app.map(namespaceOf)),
  ]);
  // Where the owners of all namespaces can be listed, so is what they have stamped.
  api.allNamespaces = (await api.list(carto('Workload'), '')) !== undefined;
  const around = await surroundings(api, subjects);
  // An owner that another stamps is told as part of that one.
  const before = distinct(
    [
      ...definitions,
      ...subjects.filter((each) => !isStamped(each)),
      ...around,
      ...rehearsals.flatMap(({ live }) => live ?? []),
    ],
    keyOf,
  );
  const objects = rehearsals.map(changeOf);
  // An object that is refused, or that does not differ, stays as the cluster has it.
  const applied = rehearsals.flatMap(({ manifest, stored, refusal }, index) =>
    refusal || objects[index].length === 0 ? [] : (stored ?? manifest),
  );
  const after = [...besides(before, applied), ...applied];
  const [usedBefore, usedAfter] = applied.length > 0 ? [inUse(before), inUse(after)] : [];
  const orphans = besides(definitions, app).filter((each) => {
    const key = `${each.kind} ${nameOf(each)}`;
    return usedBefore?.has(key) && !usedAfter?.has(key);
  });
  return safe({
    server: api.server,
    objects: objects.flat(),
    unchanged: objects.filter(({ length }) => length === 0).length,
    orphans: orphans.map(identityOf),
    ...diff(before, after),
    forbidden: api.forbidden,
  });
}
