import { type Spot, spot } from './spot';
import { InputObject } from './written';
import { CARTO_API_VERSION, CARTO_GROUP } from '../../manifests/carto';
import type { LocatedManifest, Place } from '../../manifests/located';
import type { Manifest } from '../../manifests/meta';
import { nearMiss } from '../../manifests/near-miss';
import { Schemas } from '../../manifests/schemas';
import { textOf } from '../../manifests/unvalidated';
import { entryOf, groupBy } from '../collections';

const MOST_NAMES = 200;
const NO_OBJECTS: readonly InputObject[] = [];

const groupByName = (objects: readonly InputObject[]): Map<unknown, InputObject[]> =>
  groupBy(objects, ({ metadata }) => metadata.name);

/** The objects of the input, by kind, name and namespace, and the places where they were written. */
export class Inventory {
  readonly schemas: Schemas;
  readonly inputs: readonly InputObject[];
  /** For each object that is defined again, the definition that follows it. */
  readonly replaced: ReadonlyMap<Manifest, Manifest>;
  /** Cartographer's objects that are too far from their schema to be planned. */
  readonly malformed: ReadonlySet<Manifest>;
  /** The input without the objects that a later one replaces. Look-ups find only these. */
  readonly manifests: readonly Manifest[];

  private readonly located: ReadonlyMap<Manifest, LocatedManifest>;
  private readonly byGroupAndKind = new Map<string, Map<string, InputObject[]>>();
  private readonly byName = new Map<readonly InputObject[], Map<unknown, InputObject[]>>();
  private readonly byNamespace = new Map<readonly InputObject[], Map<string | undefined, InputObject[]>>();
  private redefined?: ReadonlySet<Manifest>;

  constructor(objects: readonly LocatedManifest[], crds: readonly Manifest[]) {
    this.located = new Map(objects.map((object) => [object.manifest, object]));
    this.schemas = new Schemas([...crds, ...this.located.keys()]);
    const mayBePatch = (object: InputObject): boolean => this.mayBePatch(object);
    this.inputs = [...this.located.keys()].map((manifest) => new InputObject(manifest, this.schemas, mayBePatch));
    this.replaced = replacementsIn(this.inputs);
    this.malformed = new Set(this.inputs.filter(isMalformed).map(({ manifest }) => manifest));
    const current = this.inputs.filter(({ manifest }) => !this.replaced.has(manifest));
    this.manifests = current.map(({ manifest }) => manifest);
    for (const [group, members] of groupBy(current, (each) => each.group)) {
      this.byGroupAndKind.set(
        group,
        groupBy(members, ({ kind }) => kind),
      );
    }
  }

  all(group: string, kind: string): readonly InputObject[] {
    return this.byGroupAndKind.get(group)?.get(kind) ?? NO_OBJECTS;
  }

  carto(...kinds: string[]): InputObject[] {
    const objects = NO_OBJECTS.concat(...kinds.map((kind) => this.all(CARTO_GROUP, kind)));
    return objects.filter(({ content }) => content.apiVersion === CARTO_API_VERSION);
  }

  /** The objects of a kind by name, in any namespace. */
  named(group: string, kind: string): ReadonlyMap<unknown, readonly InputObject[]> {
    return entryOf(this.byName, this.all(group, kind), groupByName);
  }

  names(group: string, kind: string): string[] {
    return [...this.named(group, kind).keys()].filter((name) => typeof name === 'string');
  }

  /** The object that a reference finds from a namespace. One that has no namespace may be applied to any. */
  find(group: string, kind: string, name: unknown, namespace: string | undefined): InputObject | undefined {
    const named = this.named(group, kind).get(name);
    if (named === undefined) return undefined;
    const homes = entryOf(this.byNamespace, named, () => groupBy(named, ({ metadata }) => textOf(metadata.namespace)));
    const isAnywhere = namespace === undefined || named[0].known?.namespaced === false;
    return (homes.get(namespace) ?? homes.get(undefined) ?? (isAnywhere && named.length === 1 ? named : []))[0];
  }

  /** The name of an object of a kind that a name comes close to. */
  nearName(group: string, kind: string, name: string): string | undefined {
    // With a name for each of many owners, names differ by design, and comparing them all would not be linear.
    const { size } = this.named(group, kind);
    return size === 0 || size > MOST_NAMES ? undefined : nearMiss(name, this.names(group, kind));
  }

  place({ manifest, path, line }: Spot): Place {
    const place = this.located.get(manifest)?.locate(path) ?? { file: '', line: 1 };
    // In YAML, a text of several lines starts on the line after its key.
    const isBlock = line !== undefined && place.construct === undefined && /\.ya?ml$/i.test(place.file);
    return isBlock ? { ...place, line: place.line + line } : place;
  }

  /** `platform.yaml:28`, to point from one finding to another place. */
  where(at: Spot): string {
    const { file, line } = this.place(at);
    return `${file}:${line}`;
  }

  /** What a Kustomize patch leaves out is in its base. A patch is known by its file's name, or by having a base. */
  private mayBePatch({ manifest }: InputObject): boolean {
    const { file, construct } = this.place(spot(manifest));
    if (construct !== undefined) return false;
    this.redefined ??= new Set([...this.replaced].flat());
    return this.redefined.has(manifest) || /patch[^/\\]*$|patches[/\\]/i.test(file);
  }
}

function replacementsIn(objects: readonly InputObject[]): Map<Manifest, Manifest> {
  const replaced = new Map<Manifest, Manifest>();
  const latest = new Map<string, Manifest>();
  for (const { group, kind, metadata, known, manifest } of objects) {
    const name = textOf(metadata.name);
    if (name === undefined) continue;
    const namespace = known?.namespaced === false ? '' : (textOf(metadata.namespace) ?? 'default');
    const identity = `${group}/${kind}/${namespace}/${name}`;
    const earlier = latest.get(identity);
    if (earlier) replaced.set(earlier, manifest);
    latest.set(identity, manifest);
  }
  return replaced;
}

function isMalformed({ group, violations }: InputObject): boolean {
  return (
    group === CARTO_GROUP && violations.some(({ problem }) => problem === 'wrong-type' || problem === 'missing-field')
  );
}
