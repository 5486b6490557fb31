import { CARTO_API_VERSION, type BlueprintKind, type SelectorSpec } from '../../manifests/carto';
import { isJsonObject, type JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { listOf, mapOf, mapsOf } from '../../manifests/unvalidated';
import { plan, type OwnerPlan } from '../../plan';
import type { Problem } from '../core/problem';

/** The blueprint that an owner was declared for, and so was checked against. */
export interface IntendedBlueprint {
  readonly kind: BlueprintKind;
  readonly name: string;
  readonly selector: SelectorSpec;
  /** The labels that its selector demands. */
  readonly labels: Readonly<Record<string, string>>;
}

/** A blueprint with no resources, so that planning it costs only the selection. */
function selectorOnly(kind: string, name: string | undefined, spec: JsonObject): Manifest {
  return { apiVersion: CARTO_API_VERSION, kind, metadata: { name }, spec: { ...spec, params: [], resources: [] } };
}

function problemOf({ selection, kind, namespace, name }: OwnerPlan, intended: IntendedBlueprint): Problem | undefined {
  if (selection.winners.some((winner) => winner.name === intended.name)) return undefined;
  const own = selection.candidates.find((candidate) => candidate.name === intended.name);
  const declared = `${kind} ${namespace}/${name} is declared for '${intended.name}'`;
  const unmet = own?.terms.filter(({ holds }) => holds === false).map(({ text }) => text) ?? [];
  if (unmet.length > 0 && own?.error === undefined) {
    const cause = `${declared}, but its selector also needs ${unmet.join(' and ')}.`;
    return { rule: 'no-blueprint', cause, fix: "Give it that under 'labels', or in its spec." };
  }
  const [winner] = selection.winners;
  if (winner === undefined) return undefined;
  const cause = `${declared}, but '${winner.name}' selects it with more tests, so Cartographer would use that.`;
  return {
    rule: 'no-blueprint',
    cause,
    fix: `Declare it for '${winner.name}', or change its labels or either selector.`,
  };
}

/** Owners that name one blueprint, and agree on all that any selector tests, are selected alike. */
function oneOfEachSort(owners: ReadonlyMap<Manifest, IntendedBlueprint>, blueprints: readonly Manifest[]): Manifest[] {
  const specs = blueprints.map(({ spec }) => mapOf(spec));
  if (specs.some(({ selectorMatchFields }) => listOf(selectorMatchFields).length > 0)) return [...owners.keys()];
  const tested = new Set(
    specs.flatMap((spec) => [
      ...Object.keys(mapOf(spec.selector)),
      ...mapsOf(spec.selectorMatchExpressions).map(({ key }) => key),
    ]),
  );
  const sorts = new Map<string, Manifest>();
  for (const [owner, { kind, name }] of owners) {
    const { labels } = owner.metadata;
    const told = isJsonObject(labels) ? Object.entries(labels).filter(([key]) => tested.has(key)) : labels;
    sorts.set(JSON.stringify([kind, name, told]), owner);
  }
  return [...sorts.values()];
}

/** The owners that Cartographer would not give to the blueprint that they name. Manifests alone cannot show this. */
export function misselections(
  all: readonly Manifest[],
  owners: ReadonlyMap<Manifest, IntendedBlueprint>,
): Map<Manifest, Problem> {
  const blueprints = new Map<string, Manifest>();
  for (const { kind, name, selector } of owners.values()) {
    if (blueprints.has(`${kind}/${name}`)) continue;
    const { matchLabels, matchExpressions, matchFields } = selector;
    const spec = {
      selector: matchLabels,
      selectorMatchExpressions: matchExpressions,
      selectorMatchFields: matchFields,
    };
    blueprints.set(`${kind}/${name}`, selectorOnly(kind, name, spec));
  }
  for (const { apiVersion, kind, metadata, spec } of all) {
    const isBlueprint =
      apiVersion === CARTO_API_VERSION && (kind === 'ClusterSupplyChain' || kind === 'ClusterDelivery');
    if (isBlueprint && isJsonObject(spec)) {
      blueprints.set(`${kind}/${metadata.name}`, selectorOnly(kind, metadata.name, spec));
    }
  }
  const problemsAmong = (some: Iterable<Manifest>): Map<Manifest, Problem> => {
    const problems = new Map<Manifest, Problem>();
    for (const owner of plan([...blueprints.values(), ...some]).owners) {
      const intended = owners.get(owner.manifest);
      const problem = intended && problemOf(owner, intended);
      if (problem) problems.set(owner.manifest, problem);
    }
    return problems;
  };
  const samples = oneOfEachSort(owners, [...blueprints.values()]);
  const problems = problemsAmong(samples);
  return problems.size === 0 || samples.length === owners.size ? problems : problemsAmong(owners.keys());
}
