import { ApiObject } from 'cdk8s';
import type { IConstruct } from 'constructs';
import { programPlace } from './call-site';
import type { DeferredValues, ManifestObject } from './manifest-object';
import { misselections, type IntendedBlueprint } from './misselection';
import type { Problem } from './problem';
import { check } from '../../checks';
import type { Finding } from '../../manifests/finding';
import type { ExistingObject, LocatedManifest } from '../../manifests/located';
import type { Manifest } from '../../manifests/meta';
import { SUPPRESSION_PREFIX } from '../../manifests/suppression';

/** All that an app would write, and what its declarations say beyond that. */
export interface AppContents {
  readonly objects: readonly LocatedManifest[];
  readonly existing: readonly ExistingObject[];
  /** The mistakes that the compiler would have caught. */
  readonly mistakes: readonly Finding[];
}

export interface RenderedApp extends AppContents {
  /** The manifests of our own objects that can be written as they are, because they hold no Pulumi Output. */
  readonly finished: Map<ManifestObject, Manifest>;
}

function mistakesOf(object: ManifestObject, { metadata }: Manifest, problems: readonly Problem[]): Finding[] {
  const findings = problems
    .filter(({ rule }) => metadata.annotations?.[SUPPRESSION_PREFIX + rule] === undefined)
    .map(({ rule, cause, fix, site }): Finding => ({
      rule,
      severity: 'error',
      message: `${cause}\n${fix}`,
      ...object.placeOf([], site),
    }));
  // A param that several resources read, or a fragment that is included twice, has the same problem more than once.
  return [...new Map(findings.map((finding) => [`${finding.line} ${finding.message}`, finding])).values()];
}

export function contentsOf(root: IConstruct, ours: ReadonlySet<ManifestObject>): RenderedApp {
  const objects: LocatedManifest[] = [];
  const existing = new Map<string, ExistingObject>();
  const rendered = new Map<Manifest, ManifestObject>();
  const finished = new Map<ManifestObject, Manifest>();
  const owners = new Map<Manifest, IntendedBlueprint>();
  for (const construct of root.node.findAll()) {
    const object = construct as ManifestObject;
    if (ours.has(object)) {
      const deferred: DeferredValues = new Map();
      const manifest = object.render(deferred);
      if (deferred.size === 0) finished.set(object, manifest);
      objects.push({ manifest, locate: (path) => object.placeOf(path) });
      for (const reference of object.existing) existing.set(`${reference.kind}/${reference.name}`, reference);
      rendered.set(manifest, object);
      if (object.intended) owners.set(manifest, object.intended);
    } else if (ApiObject.isApiObject(construct)) {
      objects.push({
        manifest: construct.toJson(),
        locate: () => ({ ...programPlace(), construct: construct.node.path }),
      });
    }
  }
  const misselected = misselections(
    objects.map(({ manifest }) => manifest),
    owners,
  );
  const mistakes = [...rendered].flatMap(([manifest, object]) => {
    const problems = object.problems.concat(misselected.get(manifest) ?? []);
    return problems.length === 0 ? [] : mistakesOf(object, manifest, problems);
  });
  return { objects, existing: [...existing.values()], mistakes, finished };
}

/** Manifests made from wrong declarations would only show the same mistakes again, so those come first and alone. */
export function findingsOf({ objects, existing, mistakes }: AppContents): readonly Finding[] {
  return mistakes.length > 0 ? mistakes : check(objects, { existing });
}
