import { ApiObject } from 'cdk8s';
import {
  STAGES,
  inCreationOrder,
  isNamespace,
  isTektonDefinition,
  isTemplate,
  isWorker,
  stageOf,
} from '../constructs/install/creation-order';
import type { Manifest } from '../manifests/meta';

/** An object to deploy. */
export interface Entry {
  readonly object: ApiObject;
  readonly manifest: Manifest;
}

const EVERYWHERE = '';

/** The namespace that an object is in or, for a Namespace, that it makes. */
function reachOf(manifest: Manifest): string {
  return (isNamespace(manifest) ? manifest.metadata.name : manifest.metadata.namespace) ?? EVERYWHERE;
}

/** What `addDependency` has said of the object, or of a construct that holds it. */
function declaredDependencies({ node }: ApiObject): ApiObject[] {
  return node.scopes
    .flatMap((scope) => scope.node.dependencies.filter((dependency) => dependency.node.scope !== scope))
    .flatMap((dependency) => dependency.node.findAll().filter(ApiObject.isApiObject));
}

/**
 * The entries in creation order, each with those that it must wait for: the earlier stages as far as they concern it,
 * and what the program has declared. Where those two disagree, the program wins.
 */
export function withPredecessors(entries: readonly Entry[]): Map<Entry, readonly Entry[]> {
  const byObject = new Map(entries.map((entry) => [entry.object, entry]));
  const byManifest = new Map(entries.map((entry) => [entry.manifest, entry]));
  const declared = (manifest: Manifest): Entry[] =>
    declaredDependencies(byManifest.get(manifest)!.object).flatMap((object) => byObject.get(object) ?? []);
  const ordered = new Map<Entry, readonly Entry[]>();
  const placed = STAGES.map(() => new Map<string, Entry[]>());
  const definitions: Entry[] = [];

  const earlierStages = (manifest: Manifest): Entry[] => {
    const stage = stageOf(manifest);
    const inReach = (byReach: Map<string, Entry[]>): Entry[] =>
      stage === 'blueprint' || isWorker(manifest)
        ? [...byReach.values()].flat()
        : [...new Set([EVERYWHERE, reachOf(manifest)])].flatMap((reach) => byReach.get(reach) ?? []);
    const blueprints = placed[STAGES.indexOf('blueprint')];
    // Blueprints wait for everything before them, so an owner that waits for those need not repeat it.
    if (stage === 'owner' && blueprints.size > 0) return inReach(blueprints);
    // A worker is among the other objects, so it never waits for a Service or a claim that waits for it.
    return [...placed.slice(0, STAGES.indexOf(stage)).flatMap(inReach), ...(isTemplate(manifest) ? definitions : [])];
  };

  const manifests = [...byManifest.keys()];
  for (const manifest of inCreationOrder(manifests, (each) => declared(each).map((other) => other.manifest))) {
    const entry = byManifest.get(manifest)!;
    const before = [...earlierStages(manifest), ...declared(manifest).filter((other) => ordered.has(other))];
    ordered.set(entry, [...new Set(before)]);
    const byReach = placed[STAGES.indexOf(stageOf(manifest))];
    if (!byReach.get(reachOf(manifest))?.push(entry)) byReach.set(reachOf(manifest), [entry]);
    if (isTektonDefinition(manifest)) definitions.push(entry);
  }
  return ordered;
}
