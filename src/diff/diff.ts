import { isDeepStrictEqual } from 'node:util';
import { Cleanup } from './cleanup';
import { grouped } from './groups';
import { ownerChanges } from './owner-changes';
import type { Subject } from './steps';
import type { Change, DefinitionChange, Diff, OwnerDiff } from './types';
import { CARTO_GROUP } from '../manifests/carto';
import { apiGroupOf, type Manifest } from '../manifests/meta';
import { textOf } from '../manifests/unvalidated';
import { type Plan, plan } from '../plan';

/** Each key of either side with its two values, in the order of the new side and then of the old. */
function paired<Item>(
  before: readonly Item[],
  after: readonly Item[],
  keyOf: (item: Item) => string,
): [Item?, Item?][] {
  const [old, next] = [before, after].map((items) => new Map(items.map((item) => [keyOf(item), item])));
  return [...new Set([...next.keys(), ...old.keys()])].map((key) => [old.get(key), next.get(key)]);
}

/** Templates and blueprints are the cluster-scoped kinds of Cartographer. */
function definitionsIn({ manifests }: Plan): Manifest[] {
  return manifests.filter(
    ({ apiVersion, kind }) => kind.startsWith('Cluster') && apiGroupOf(apiVersion) === CARTO_GROUP,
  );
}

function definitionChanges(before: Plan, after: Plan): DefinitionChange[] {
  const keyOf = ({ kind, metadata }: Manifest): string => `${kind}/${textOf(metadata.name)}`;
  return paired(definitionsIn(before), definitionsIn(after), keyOf).flatMap(([old, next]) => {
    const either = next ?? old;
    if (either === undefined || (old && next && isDeepStrictEqual(old.spec, next.spec))) return [];
    const change = old === undefined ? 'added' : next === undefined ? 'removed' : 'changed';
    return [{ kind: either.kind, name: textOf(either.metadata.name) ?? '', change }];
  });
}

/** What a stamped owner undergoes is told as part of the owner that stamps it. */
function rootsOf({ owners, runnables }: Plan): Subject[] {
  return [...owners, ...runnables].filter(({ stampedBy }) => stampedBy === undefined);
}

/** The stamped objects that a dump holds. They are still there after the change, so their outputs still count. */
function observedIn({ owners, runnables }: Plan): Manifest[] {
  const stampings = [...owners.flatMap(({ resources }) => resources), ...runnables];
  return stampings.flatMap(({ observed }) =>
    observed && apiGroupOf(observed.apiVersion) !== CARTO_GROUP ? [observed] : [],
  );
}

const ADDED: Change = { type: 'owner-added', message: 'is new' };
const REMOVED: Change = { type: 'owner-removed', message: 'is removed' };

/** What would happen to each owner and its stamped objects if a cluster went from one set of manifests to another. */
export function diff(oldManifests: readonly Manifest[], newManifests: readonly Manifest[]): Diff {
  const before = plan(oldManifests);
  const after = plan([...observedIn(before), ...newManifests]);
  const cleanup = new Cleanup(before.manifests, after.manifests);
  const pairs = paired(rootsOf(before), rootsOf(after), ({ kind, namespace, name }) => `${kind}/${namespace}/${name}`);
  const affected = pairs.flatMap(([old, next]): OwnerDiff[] => {
    const changes = [...(old ? [] : [ADDED]), ...(next ? [] : [REMOVED]), ...ownerChanges(old, next, cleanup)];
    const either = next ?? old;
    if (either === undefined || changes.length === 0) return [];
    return [{ kind: either.kind, namespace: either.namespace, name: either.name, changes }];
  });
  return {
    definitions: definitionChanges(before, after),
    groups: grouped(affected),
    unaffected: pairs.length - affected.length,
  };
}
