import { groupOf, guessPlural } from './kinds';
import { CARTO_GROUP } from '../../manifests/carto';
import { isJsonObject, type JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import {
  labelsOf,
  labelText,
  mapOf,
  memberOf,
  metadataOf,
  nameOf,
  namespaceOf,
  specOf,
  textOf,
} from '../object-fields';

const OTHER_CLUSTER_SCOPED_KINDS = new Set([
  'CustomResourceDefinition',
  'Namespace',
  'PersistentVolume',
  'StorageClass',
]);

const OWNER_LABEL = /^carto\.run\/(workload|deliverable|runnable)-name=/;
const GENERATED_LENGTH = 5;

const namePrefixOf = (object: Manifest): string =>
  textOf(metadataOf(object).generateName) || nameOf(object).slice(0, -GENERATED_LENGTH);

/** Objects of one kind. Each index is extended when it is asked, so that objects nobody looks for cost nothing. */
class Shelf {
  readonly objects: Manifest[] = [];
  private readonly byTrait = new Map<string, Manifest[]>();
  private indexed = 0;

  constructor(readonly clusterScoped: boolean) {}

  /** The objects in a namespace that have a label (`key=value`), a `generateName`, or with '' all of them. */
  having(namespace: string, trait: string): readonly Manifest[] {
    for (; this.indexed < this.objects.length; this.indexed++) {
      const object = this.objects[this.indexed];
      const labels = Object.entries(labelsOf(object)).map(([key, value]) => `${key}=${labelText(value)}`);
      for (const own of new Set([
        '',
        labels.some((label) => OWNER_LABEL.test(label)) ? '' : namePrefixOf(object),
        ...labels,
      ])) {
        const key = this.key(namespaceOf(object), own);
        if (!this.byTrait.get(key)?.push(object)) this.byTrait.set(key, [object]);
      }
    }
    return this.byTrait.get(this.key(namespace, trait)) ?? [];
  }

  key(namespace: string, name: string): string {
    return this.clusterScoped ? name : `${namespace}/${name}`;
  }
}

interface KindStore {
  readonly given: Shelf;
  readonly stamped: Shelf;
  readonly byName: Map<string, Manifest>;
}

/** The input as a cluster would hold it, indexed for the look-ups that the controller makes. */
export class Cluster {
  /** The input, where the later of two objects with one identity has replaced the earlier. */
  readonly manifests: readonly Manifest[];
  private readonly definitions = new Map<string, JsonObject>();
  private readonly stores = new Map<string, Map<string, KindStore>>();

  constructor(input: readonly Manifest[]) {
    const objects = input.filter((object) => isJsonObject(object));
    for (const spec of objects.filter(({ kind }) => kind === 'CustomResourceDefinition').map(specOf)) {
      this.definitions.set(`${textOf(spec.group)}/${textOf(mapOf(spec.names).kind)}`, spec);
    }
    const kept: Manifest[] = [];
    for (const object of objects.toReversed()) {
      const { given, byName } = this.storeOf(object);
      const key = given.key(namespaceOf(object), nameOf(object));
      if (byName.has(key)) continue;
      if (nameOf(object) !== '') byName.set(key, object);
      kept.push(object);
    }
    this.manifests = kept.reverse();
    for (const object of this.manifests) this.storeOf(object).given.objects.push(object);
  }

  /** The input objects of one of Cartographer's kinds. */
  all(kind: string): readonly Manifest[] {
    return this.store(CARTO_GROUP, kind).given.objects;
  }

  template(kind: string, name: string): Manifest | undefined {
    return this.store(CARTO_GROUP, kind).byName.get(name);
  }

  /** The input object with the same group, kind, namespace and name. */
  counterpart(object: Manifest): Manifest | undefined {
    const { given, byName } = this.storeOf(object);
    return byName.size === 0 ? undefined : byName.get(given.key(namespaceOf(object), nameOf(object)));
  }

  /** The input objects of the same kind and namespace with a label (`key=value`) or, if they name no owner, a `generateName`. */
  siblings(object: Manifest, trait: string): readonly Manifest[] {
    const { given } = this.storeOf(object);
    return given.objects.length === 0 ? given.objects : given.having(namespaceOf(object), trait);
  }

  /** Makes a stamped object that is not in the input one that a Runnable can select. */
  addStamped(object: Manifest): void {
    this.storeOf(object).stamped.objects.push(object);
  }

  /** The objects of a type, given or stamped so far, that have all these labels. */
  select(type: JsonObject, namespace: string, labels: JsonObject): Manifest[] {
    const { given, stamped } = this.storeOf(type);
    const wanted = Object.entries(labels).map(([key, value]) => [key, labelText(value)]);
    return [given, stamped].flatMap((shelf) => {
      const lists = wanted.map(([key, value]) => shelf.having(namespace, `${key}=${value}`));
      const shortest = lists.sort((a, b) => a.length - b.length)[0] ?? shelf.having(namespace, '');
      return shortest.filter((object) =>
        wanted.every(([key, value]) => {
          const own = memberOf(labelsOf(object), key);
          return own !== undefined && labelText(own) === value;
        }),
      );
    });
  }

  /** The name of an object's API resource, such as `images.kpack.io`. */
  resourceOf(object: Manifest): string {
    const group = groupOf(object);
    const plural = textOf(mapOf(this.definitions.get(`${group}/${textOf(object.kind)}`)?.names).plural);
    return (plural || guessPlural(textOf(object.kind))) + (group && `.${group}`);
  }

  private storeOf(object: JsonObject): KindStore {
    return this.store(groupOf(object), textOf(object.kind));
  }

  private store(group: string, kind: string): KindStore {
    let groups = this.stores.get(kind);
    if (groups === undefined) this.stores.set(kind, (groups = new Map()));
    let store = groups.get(group);
    if (store === undefined) {
      const scope = this.definitions.get(`${group}/${kind}`)?.scope;
      const clusterScoped = scope
        ? scope === 'Cluster'
        : /^Cluster[A-Z]/.test(kind) || OTHER_CLUSTER_SCOPED_KINDS.has(kind);
      store = { given: new Shelf(clusterScoped), stamped: new Shelf(clusterScoped), byName: new Map() };
      groups.set(group, store);
    }
    return store;
  }
}
