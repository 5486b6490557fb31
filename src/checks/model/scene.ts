import { Blueprint, type Resource } from './blueprint';
import { Faults } from './faults';
import { Outcome } from './outcome';
import { type Spot, spot } from './spot';
import { Suppressions } from './suppressions';
import { Template } from './template';
import { InputObject, Shape } from './written';
import { CARTO_API_VERSION, CARTO_GROUP, TEMPLATE_KINDS } from '../../manifests/carto';
import type { ExistingObject, LocatedManifest, Place } from '../../manifests/located';
import { textOf } from '../../manifests/loose';
import type { Manifest } from '../../manifests/meta';
import { nearMiss } from '../../manifests/near-miss';
import { Schemas } from '../../manifests/schemas';
import { entryOf, groupBy } from '../collections';

const MOST_NAMES = 200;

/** Everything that the rules look at, each part indexed and compiled once. */
export class Scene {
  readonly schemas: Schemas;
  readonly faults = new Faults();
  readonly suppressions: Suppressions;
  /** Every object of the input. */
  readonly inputs: readonly InputObject[];
  /** For each object that is defined again, the definition that follows it. */
  readonly replaced = new Map<Manifest, Manifest>();
  /** The input without the objects that a later one replaces. */
  readonly manifests: readonly Manifest[];
  readonly templates: readonly Template[];
  readonly shapes: readonly Shape[];
  readonly blueprints: readonly Blueprint[];

  private readonly located: ReadonlyMap<Manifest, LocatedManifest>;
  private readonly byKind: ReadonlyMap<string, InputObject[]>;
  private readonly byName = new Map<string, Map<unknown, InputObject[]>>();
  private readonly templatesByManifest: ReadonlyMap<Manifest | undefined, Template>;
  private readonly blueprintsByManifest: ReadonlyMap<Manifest | undefined, Blueprint>;
  private readonly malformed = new Set<Manifest>();
  private planned?: Outcome;

  constructor(
    objects: readonly LocatedManifest[],
    crds: readonly Manifest[],
    readonly existing: readonly ExistingObject[],
  ) {
    this.located = new Map(objects.map((object) => [object.manifest, object]));
    this.schemas = new Schemas([...crds, ...this.located.keys()]);
    this.inputs = [...this.located.keys()].map((manifest) => new InputObject(manifest, this.schemas));
    this.suppressions = new Suppressions(this.inputs);
    this.inputs.forEach(this.noteDefinitions());
    const current = this.inputs.filter(({ manifest }) => !this.replaced.has(manifest));
    this.manifests = current.map(({ manifest }) => manifest);
    this.byKind = groupBy(current, ({ group, kind }) => `${group}/${kind}`);

    this.templates = this.carto(...TEMPLATE_KINDS, 'ClusterRunTemplate').map(({ manifest }) => new Template(manifest));
    this.templatesByManifest = new Map(this.templates.map((template) => [template.manifest, template]));
    this.shapes = this.templates.flatMap((each) => (each.shape ? new Shape(each.shape, each, this.schemas) : []));
    this.blueprints = this.carto('ClusterSupplyChain', 'ClusterDelivery').map(
      ({ manifest }) => new Blueprint(manifest, (kind, name) => this.template(kind, name)),
    );
    this.blueprintsByManifest = new Map(this.blueprints.map((blueprint) => [blueprint.manifest, blueprint]));
  }

  /** The plan. It leaves out what is at fault when it is first asked for, which is after the `written` stage. */
  get outcome(): Outcome {
    return (this.planned ??= new Outcome(this));
  }

  get resources(): Resource[] {
    return this.blueprints.flatMap(({ resources }) => resources);
  }

  all(group: string, kind: string): readonly InputObject[] {
    return this.byKind.get(`${group}/${kind}`) ?? [];
  }

  carto(...kinds: string[]): InputObject[] {
    const objects = kinds.flatMap((kind) => this.all(CARTO_GROUP, kind));
    return objects.filter(({ content }) => content.apiVersion === CARTO_API_VERSION);
  }

  /** The objects of a kind by name, in any namespace. */
  named(group: string, kind: string): ReadonlyMap<unknown, readonly InputObject[]> {
    return entryOf(this.byName, `${group}/${kind}`, () => groupBy(this.all(group, kind), (each) => each.metadata.name));
  }

  names(group: string, kind: string): string[] {
    return [...this.named(group, kind).keys()].filter((name) => typeof name === 'string');
  }

  /** The name of an object of a kind that a name comes close to. */
  nearName(group: string, kind: string, name: string): string | undefined {
    // With a name for each of many owners, names differ by design, and comparing them all would not be linear.
    return this.named(group, kind).size > MOST_NAMES ? undefined : nearMiss(name, this.names(group, kind));
  }

  template(kind: string, name: unknown): Template | undefined {
    return this.templateOf(this.named(CARTO_GROUP, kind).get(name)?.[0].manifest);
  }

  templateOf(manifest: Manifest | undefined): Template | undefined {
    return this.templatesByManifest.get(manifest);
  }

  blueprintOf(manifest: Manifest | undefined): Blueprint | undefined {
    return this.blueprintsByManifest.get(manifest);
  }

  /** Whether a Cartographer object is so far from its schema that it cannot be planned. */
  isMalformed(manifest: Manifest): boolean {
    return this.malformed.has(manifest);
  }

  isSound({ at, blueprint }: Resource): boolean {
    return !this.faults.touch(at) && !this.faults.touch(blueprint.at('params'));
  }

  /** Whether all that a template reads is known: it is in the input, and no broken tag hides what was meant. */
  isLegible(template: Template | undefined): template is Template {
    if (template === undefined || (template.body ?? template.ytt) === undefined) return false;
    return !this.faults.touch(unreadable(template));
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

  private noteDefinitions(): (object: InputObject) => void {
    const latest = new Map<string, Manifest>();
    return (object) => {
      const { group, kind, metadata, known, manifest } = object;
      const isBroken = ({ problem }: { problem: string }): boolean => ['wrong-type', 'missing-field'].includes(problem);
      if (group === CARTO_GROUP && object.violations.some(isBroken)) this.malformed.add(manifest);
      if (textOf(metadata.name) === undefined) return;
      const namespace = known?.namespaced === false ? '' : (textOf(metadata.namespace) ?? 'default');
      const identity = `${group}/${kind}/${namespace}/${metadata.name}`;
      const earlier = latest.get(identity);
      if (earlier) this.replaced.set(earlier, manifest);
      latest.set(identity, manifest);
    };
  }
}

/** A complaint that `explains` this says that the template's reads are not the ones that its author meant. */
export function unreadable({ manifest }: Template): Spot {
  return spot(manifest, 'reads');
}
