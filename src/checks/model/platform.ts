import type { ExistingObject, LocatedManifest } from '../../manifests/located';
import type { Manifest } from '../../manifests/meta';

const identityOf = ({ apiVersion, kind, metadata }: Manifest): string =>
  [apiVersion, kind, metadata?.namespace, metadata?.name].join(' ');

/** The objects behind the contracts that some objects use, less those that the input has itself. */
export function platformObjects(
  own: readonly LocatedManifest[],
  existing: readonly ExistingObject[],
): LocatedManifest[] {
  const objects = existing.flatMap(({ platform }) => platform?.objects ?? []);
  const seen = new Set(objects.length === 0 ? [] : own.map(({ manifest }) => identityOf(manifest)));
  return objects
    .filter(({ manifest }) => seen.size < seen.add(identityOf(manifest)).size)
    .map((object) => ({ manifest: object.manifest, locate: () => object.place }));
}
