import { ApiObject } from 'cdk8s';
import type { IConstruct } from 'constructs';
import type { CheckedObject } from './checked-object';
import { ClusterFacts } from './cluster-facts';
import { placeOfForeign } from './foreign-places';
import { misselections, type IntendedBlueprint } from './misselection';
import { check } from '../../checks';
import type { Finding } from '../../manifests/finding';
import type { ExistingObject, LocatedManifest, Place } from '../../manifests/located';
import type { Manifest } from '../../manifests/meta';
import { SUPPRESSION_PREFIX } from '../../manifests/suppression';
import { programPlace } from '../core/call-site';
import type { DeferredValues } from '../core/deferred';
import { claimProblems, type Problem } from '../core/problem';
import { clustersOf } from '../install/clusters';
import { ownersValuesIn } from '../trials/owners-values';
import { tryOut } from '../trials/trial';

/** All that an app would write for one cluster, and what its declarations say beyond that. */
export interface ClusterContents {
  /** As `onCluster` named it. */
  readonly name?: string;
  readonly objects: readonly LocatedManifest[];
  readonly existing: readonly ExistingObject[];
  /** The mistakes that no manifest shows. */
  readonly mistakes: readonly Finding[];
}

export interface RenderedApp {
  readonly objects: readonly LocatedManifest[];
  readonly clusters: readonly ClusterContents[];
  /** The manifests that can be written as they are, because they hold no Pulumi Output. */
  readonly finished: Map<ApiObject, Manifest>;
}

interface Rendered extends LocatedManifest {
  readonly construct: ApiObject;
  readonly own?: CheckedObject;
  readonly isFinished: boolean;
}

const isSuppressed = ({ metadata }: Manifest, rule: string): boolean =>
  metadata.annotations?.[SUPPRESSION_PREFIX + rule] !== undefined;

function distinct(findings: readonly Finding[]): Finding[] {
  return [...new Map(findings.map((each) => [`${each.file} ${each.line} ${each.message}`, each])).values()];
}

function mistakesOf(object: CheckedObject, manifest: Manifest, problems: readonly Problem[]): Finding[] {
  const findings = problems
    .filter(({ rule }) => !isSuppressed(manifest, rule))
    .map(({ rule, cause, fix, site, severity }): Finding => ({
      rule,
      severity: severity ?? 'error',
      message: `${cause}\n${fix}`,
      ...object.placeOf([], site),
    }));
  // A param that several resources read, or a fragment that is included twice, has the same problem more than once.
  return distinct(findings);
}

/** The objects among some constructs, as they would be written. */
export function renderAll(constructs: readonly IConstruct[], isOurs: (construct: IConstruct) => boolean): Rendered[] {
  const ours = constructs.filter(isOurs) as CheckedObject[];
  let files: string[] | undefined;
  let previous = ours.at(0);
  const deferred: DeferredValues = new Map();
  return constructs.flatMap((construct): Rendered | [] => {
    if (isOurs(construct)) {
      const own = (previous = construct as CheckedObject);
      if (deferred.size > 0) deferred.clear();
      const manifest = own.render(deferred);
      return { construct: own, own, manifest, isFinished: deferred.size === 0, locate: (path) => own.placeOf(path) };
    }
    if (!ApiObject.isApiObject(construct)) return [];
    const nearest = previous;
    let place: Place | undefined;
    const locate = (): Place => {
      files ??= [...new Set(ours.slice(0, 200).map(({ site }) => site.place.file))];
      return (place ??= placeOfForeign(construct, files, () => nearest?.site.place ?? programPlace()));
    };
    return { construct, manifest: construct.toJson(), isFinished: true, locate };
  });
}

/** It comes after all is rendered, so that no side effect of a callback reaches the output. */
function runTrials(root: IConstruct, before: readonly IConstruct[], rendered: readonly Rendered[]): void {
  const untried = rendered.filter(({ own }) => own?.subjects.length);
  if (untried.length === 0) return;
  const ownersValues = ownersValuesIn(rendered.map(({ manifest }) => manifest));
  for (const { own, manifest } of untried) {
    const subjects = own?.subjects.splice(0) ?? [];
    if (isSuppressed(manifest, 'plain-javascript')) continue;
    own?.problems.push(...subjects.flatMap((subject) => tryOut(subject, ownersValues)));
  }
  claimProblems();
  const kept = new Set(before);
  for (const { node } of root.node.findAll().filter((each) => !kept.has(each))) {
    node.scope?.node.tryRemoveChild(node.id);
  }
}

function clusterContents(
  name: string | undefined,
  objects: readonly Rendered[],
  facts: readonly ClusterFacts[],
): ClusterContents {
  const existing = new Map<string, ExistingObject>();
  const owners = new Map<Manifest, IntendedBlueprint>();
  let stamps: Set<string> | undefined;
  const stampOf = ({ own, manifest }: Rendered): string => own?.stamps ?? `${manifest.kind} ${manifest.metadata?.name}`;
  for (const { own, manifest } of objects) {
    for (const reference of own?.existing ?? []) existing.set(`${reference.kind}/${reference.name}`, reference);
    if (own?.intended) owners.set(manifest, own.intended);
  }
  const misselected = misselections(
    objects.map(({ manifest }) => manifest),
    owners,
  );
  const mistakes = objects
    .filter(({ own, manifest }) => own?.problems.length || misselected.has(manifest))
    .flatMap(({ own, manifest }) => {
      const problems = own?.problems.concat(misselected.get(manifest) ?? []) ?? [];
      const standing = problems.filter(({ unless }) => !unless?.((stamps ??= new Set(objects.map(stampOf)))));
      return own === undefined ? [] : mistakesOf(own, manifest, standing);
    });
  const stated = facts.filter((each) => clustersOf(each)?.some((cluster) => cluster === name) ?? true);
  return { name, objects, existing: [...existing.values(), ...stated.flatMap((each) => each.existing)], mistakes };
}

export function contentsOf(root: IConstruct, ours: ReadonlySet<IConstruct>): RenderedApp {
  const constructs = root.node.findAll();
  const objects = renderAll(constructs, (construct) => ours.has(construct));
  runTrials(root, constructs, objects);
  const facts = constructs.filter((construct) => construct instanceof ClusterFacts);
  const byCluster = new Map<string | undefined, Rendered[]>();
  const ofChart = new Map<IConstruct, readonly (string | undefined)[]>();
  for (const object of objects) {
    const { chart } = object.construct;
    if (!ofChart.has(chart)) ofChart.set(chart, clustersOf(chart) ?? [undefined]);
    for (const name of ofChart.get(chart) ?? []) if (!byCluster.get(name)?.push(object)) byCluster.set(name, [object]);
  }
  return {
    objects,
    clusters: [...byCluster].map(([name, own]) => clusterContents(name, own, facts)),
    finished: new Map(objects.filter(({ isFinished }) => isFinished).map((each) => [each.construct, each.manifest])),
  };
}

export function findingsOf({ clusters }: Pick<RenderedApp, 'clusters'>): readonly Finding[] {
  const findings = clusters.flatMap(({ objects, existing, mistakes }) => check(objects, { existing, mistakes }));
  return clusters.length > 1 ? distinct(findings) : findings;
}
