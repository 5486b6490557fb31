import { type Draft, Untypable } from './draft';
import { pick, typable } from './typable';
import { valueCode } from './values';
import type { Json, JsonObject } from '../../manifests/json';
import type { LocatedManifest } from '../../manifests/located';
import { apiGroupOf } from '../../manifests/meta';
import { builtInType, pluralOf } from '../../manifests/schemas';
import { asText, isSet, mapOf, mapsOf, textOf } from '../../manifests/unvalidated';
import { type Code, entriesOf, type Fields, list, literal, map, named } from '../code/tree';
import { fileName } from '../names';
import type { Rehearsal } from '../rehearsal';

/** The shape of each kind's spec. A kind comes after those that it names. */
const SPECS: Readonly<Record<string, string>> = {
  ClusterStore: 'ClusterStoreSpec',
  ClusterStack: 'ClusterStackSpec',
  ClusterLifecycle: 'ClusterImageSpec',
  ClusterBuildpack: 'ClusterImageSpec',
  Buildpack: 'BuildpackSpec',
  ClusterBuilder: 'ClusterBuilderSpec',
  Builder: 'NamespacedBuilderSpec',
  Image: 'ImageSpec',
};

export const isKpack = ({ apiVersion }: JsonObject): boolean => apiGroupOf(asText(apiVersion)) === 'kpack.io';

const plain = (object: JsonObject): Fields =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, valueCode(value ?? null)]));

/** Writes kpack's objects, each of which names the others by their variables. */
export class KpackWriter {
  private readonly variables = new Map<string, Code>();

  constructor(private readonly app: Rehearsal) {}

  write(objects: readonly LocatedManifest[]): void {
    const rankOf = ({ manifest }: LocatedManifest): number => Object.keys(SPECS).indexOf(manifest.kind);
    for (const object of objects.toSorted((a, b) => rankOf(a) - rankOf(b))) {
      const { kind, metadata } = object.manifest;
      const noun = kind === 'Image' ? undefined : kind.replace('Cluster', '');
      const bound = this.app.add(object, `objects/${pluralOf(fileName(kind))}`, [() => this.draftOf(object)], noun);
      if (bound) this.variables.set(`${kind} ${metadata.name}`, named(bound.variable));
    }
  }

  private variableOf(kind: Json | undefined, { name }: JsonObject): Code | undefined {
    return this.variables.get(`${asText(kind)} ${asText(name)}`);
  }

  private draftOf({ manifest }: LocatedManifest): Draft {
    const { kind, metadata } = manifest;
    if (!Object.hasOwn(SPECS, kind)) throw new Untypable(`kpack's ${kind} has no construct.`);
    if (metadata.name === undefined) throw new Untypable('It has no name.');
    const spec = mapOf(typable(manifest.spec, builtInType(`kpack.${SPECS[kind]}`)));
    const account = isSet(spec.serviceAccountRef)
      ? { serviceAccountRef: pick(mapOf(spec.serviceAccountRef), 'name', 'namespace') }
      : {};
    const common = plain({ ...pick(spec, 'image', 'serviceAccountName'), ...account });
    return {
      className: `kpack.${kind}`,
      props: kind === 'Image' ? this.imageProps(spec) : { ...this.ownProps(kind, spec), ...common },
    };
  }

  private imageProps(spec: JsonObject): Fields {
    const builder = mapOf(spec.builder);
    const variable = Object.keys(builder).length === 2 ? this.variableOf(builder.kind, builder) : undefined;
    return { spec: map(entriesOf({ ...plain(spec), builder: variable ?? valueCode(builder) })) };
  }

  private ownProps(kind: string, spec: JsonObject): Fields {
    if (kind === 'ClusterStore') return plain({ images: mapsOf(spec.sources).map(({ image }) => image ?? '') });
    if (kind === 'ClusterStack') {
      return plain({
        stackId: spec.id,
        buildImage: mapOf(spec.buildImage).image,
        runImage: mapOf(spec.runImage).image,
      });
    }
    if (!kind.endsWith('Builder')) return {};
    const part = (field: string, partKind: string): Code | undefined => {
      const name = textOf(mapOf(spec[field]).name);
      return name === undefined ? undefined : (this.variableOf(partKind, { name }) ?? literal(name));
    };
    const entry = (given: JsonObject): Code => {
      const details = pick(given, 'id', 'version', 'optional');
      const { length } = Object.keys(details);
      const isAllowed = isSet(given.name) && (given.kind === 'ClusterBuildpack' || kind === 'Builder');
      if (!isAllowed) return valueCode(length === 1 && details.id ? details.id : { id: '', ...details });
      const variable = this.variableOf(given.kind, given);
      const from = variable ?? valueCode(pick(given, 'kind', 'name'));
      return variable && length === 0 ? variable : map(entriesOf({ from, ...plain(details) }));
    };
    return {
      ...plain(pick(spec, 'tag', 'additionalLabels')),
      stack: part('stack', 'ClusterStack'),
      store: part('store', 'ClusterStore'),
      lifecycle: part('lifecycle', 'ClusterLifecycle'),
      order: list(mapsOf(spec.order).map(({ group }) => list(mapsOf(group).map(entry)))),
    };
  }
}
