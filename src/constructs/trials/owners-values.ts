import { valueAt } from '../../checks/model/spot';
import { CARTO_API_VERSION } from '../../manifests/carto';
import type { Manifest } from '../../manifests/meta';
import { containsStandIn } from '../../manifests/stand-in';
import { mapOf, mapsOf } from '../../manifests/unvalidated';

// Both are limits, so that trials cost the same for any number of owners.
const MOST_OBJECTS = 100;
const MOST_VALUES = 3;

/** For a reference such as `params.tier`, a few of the values that the app's owners and blueprints give it. */
export function ownersValuesIn(manifests: readonly Manifest[]): (id: string) => readonly unknown[] {
  const givers = manifests
    .filter(({ apiVersion, kind }) => apiVersion === CARTO_API_VERSION && !String(kind).endsWith('Template'))
    .slice(0, MOST_OBJECTS);
  const valuesIn = (giver: Manifest, [root, ...path]: readonly string[]): unknown[] => {
    if (root === String(giver.kind).toLowerCase()) return [valueAt(giver, path)];
    if (root !== 'params') return [];
    const spec = mapOf(giver.spec);
    return [spec, ...mapsOf(spec.resources)]
      .flatMap(({ params }) => mapsOf(params))
      .filter(({ name }) => name === path[0])
      .map((entry) => valueAt(entry.value ?? entry.default, path.slice(1)));
  };
  return (id) => {
    const path = [...id.matchAll(/\['(.*?)'\]|\w+/g)].map(([word, key]) => key ?? word);
    const values = new Set(givers.flatMap((giver) => valuesIn(giver, path)));
    return [...values].filter((value) => value !== undefined && !containsStandIn(String(value))).slice(0, MOST_VALUES);
  };
}
