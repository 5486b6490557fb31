import { ApiObject } from 'cdk8s';
import { CARTO_API_VERSION, TEMPLATE_KINDS } from '../manifests/carto';
import type { Manifest } from '../manifests/meta';

/** An object to deploy. */
export interface Entry {
  readonly object: ApiObject;
  readonly manifest: Manifest;
}

/** The controller gives up on an owner for a while if its blueprint, templates or account are not there yet. */
const STAGES = ['foundation', 'support', 'blueprint', 'owner'] as const;
type Stage = (typeof STAGES)[number];

export function stageOf({ apiVersion, kind }: Manifest): Stage {
  if (kind === 'CustomResourceDefinition' || (apiVersion === 'v1' && kind === 'Namespace')) return 'foundation';
  if (apiVersion !== CARTO_API_VERSION || [...TEMPLATE_KINDS, 'ClusterRunTemplate'].includes(kind)) return 'support';
  return kind === 'ClusterSupplyChain' || kind === 'ClusterDelivery' ? 'blueprint' : 'owner';
}

const EVERYWHERE = '';

/** The namespace that an object is in or, for a Namespace, that it makes. */
function reachOf({ kind, metadata }: Manifest): string {
  return (kind === 'Namespace' ? metadata.name : metadata.namespace) ?? EVERYWHERE;
}

/** What `addDependency` has said of the object, or of a construct that holds it. */
function declaredDependencies({ node }: ApiObject): ApiObject[] {
  return node.scopes
    .flatMap((scope) => scope.node.dependencies.filter((dependency) => dependency.node.scope !== scope))
    .flatMap((dependency) => dependency.node.findAll().filter(ApiObject.isApiObject));
}

/**
 * The entries in an order in which they can be created, each with those that it must wait for: the earlier stages as
 * far as they concern it, and what the program has declared. Where those two disagree, the program wins.
 */
export function inCreationOrder(entries: readonly Entry[]): Map<Entry, readonly Entry[]> {
  const byObject = new Map(entries.map((entry) => [entry.object, entry]));
  const ordered = new Map<Entry, readonly Entry[]>();
  const placed = STAGES.map(() => new Map<string, Entry[]>());
  const visiting = new Set<Entry>();

  const earlierStages = (manifest: Manifest): Entry[] => {
    const stage = stageOf(manifest);
    const inReach = (byReach: Map<string, Entry[]>): Entry[] =>
      stage === 'blueprint'
        ? [...byReach.values()].flat()
        : [...new Set([EVERYWHERE, reachOf(manifest)])].flatMap((reach) => byReach.get(reach) ?? []);
    const [foundation, support, blueprints] = placed;
    // Blueprints wait for everything before them, so an owner that waits for those need not repeat it.
    if (stage === 'owner') return (blueprints.size > 0 ? [blueprints] : [foundation, support]).flatMap(inReach);
    return placed.slice(0, STAGES.indexOf(stage)).flatMap(inReach);
  };

  const place = (entry: Entry): void => {
    if (visiting.has(entry)) return;
    visiting.add(entry);
    const declared = declaredDependencies(entry.object).flatMap((object) => byObject.get(object) ?? []);
    declared.forEach(place);
    ordered.set(entry, [
      ...new Set([...earlierStages(entry.manifest), ...declared.filter((other) => ordered.has(other))]),
    ]);
    const byReach = placed[STAGES.indexOf(stageOf(entry.manifest))];
    const reach = reachOf(entry.manifest);
    if (!byReach.get(reach)?.push(entry)) byReach.set(reach, [entry]);
  };

  for (const stage of STAGES) entries.filter(({ manifest }) => stageOf(manifest) === stage).forEach(place);
  return ordered;
}
