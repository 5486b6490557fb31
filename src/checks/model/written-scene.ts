import { Blueprint, type Resource } from './blueprint';
import { EmbeddedObjects } from './embedded';
import { Faults } from './faults';
import { Inventory } from './inventory';
import { platformObjects } from './platform';
import { type Spot, spot } from './spot';
import { Suppressions } from './suppressions';
import { Template } from './template';
import { Shape } from './written';
import { CARTO_GROUP, TEMPLATE_KINDS } from '../../manifests/carto';
import type { ExistingObject, LocatedManifest } from '../../manifests/located';
import type { Manifest } from '../../manifests/meta';

/** The input as it is written, each part indexed and compiled once. */
export class WrittenScene extends Inventory {
  readonly faults = new Faults();
  readonly embedded = new EmbeddedObjects(this.schemas);
  readonly existing: readonly ExistingObject[];
  /** The objects that came with a contract. They are planned with, and nothing is reported on them. */
  readonly borrowed: ReadonlySet<Manifest>;
  readonly suppressions: Suppressions;
  readonly templates: readonly Template[];
  readonly shapes: readonly Shape[];
  readonly blueprints: readonly Blueprint[];

  private readonly templatesByManifest: ReadonlyMap<Manifest | undefined, Template>;
  private readonly blueprintsByManifest: ReadonlyMap<Manifest | undefined, Blueprint>;

  constructor(objects: readonly LocatedManifest[], crds: readonly Manifest[], existing: readonly ExistingObject[]) {
    const borrowed = platformObjects(objects, existing);
    super([...borrowed, ...objects], crds);
    this.borrowed = new Set(borrowed.map(({ manifest }) => manifest));
    this.existing = existing.flatMap((each) => [each, ...(each.platform?.existing ?? [])]);
    this.suppressions = new Suppressions(this.inputs);
    this.templates = this.carto(...TEMPLATE_KINDS, 'ClusterRunTemplate').map(({ manifest }) => new Template(manifest));
    this.templatesByManifest = new Map(this.templates.map((template) => [template.manifest, template]));
    this.shapes = this.templates.flatMap((each) => (each.shape ? new Shape(each.shape, each, this.schemas) : []));
    this.blueprints = this.carto('ClusterSupplyChain', 'ClusterDelivery').map(
      ({ manifest }) => new Blueprint(manifest, (kind, name) => this.template(kind, name)),
    );
    this.blueprintsByManifest = new Map(this.blueprints.map((blueprint) => [blueprint.manifest, blueprint]));
  }

  get resources(): Resource[] {
    return this.blueprints.flatMap(({ resources }) => resources);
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

  /** The best score of the blueprints that are said to be on the cluster and that select an owner. */
  existingScore({ kind, metadata }: Manifest): number | undefined {
    if (this.existing.length === 0) return undefined;
    const blueprintKind = kind === 'Workload' ? 'ClusterSupplyChain' : 'ClusterDelivery';
    const scores = this.existing
      .filter((each) => each.kind === blueprintKind && !this.named(CARTO_GROUP, blueprintKind).has(each.name))
      .map(({ matchLabels = {} }) => Object.entries(matchLabels))
      .filter((labels) => labels.every(([key, value]) => metadata?.labels?.[key] === value))
      .map(({ length }) => length);
    return scores.length > 0 ? Math.max(...scores) : undefined;
  }

  isSound({ at, blueprint }: Resource): boolean {
    return !this.faults.touch(at) && !this.faults.touch(blueprint.at('params'));
  }

  /** Whether all that a template reads is known: it is in the input, and no broken tag hides what was meant. */
  isLegible(template: Template | undefined): template is Template {
    if (template === undefined || (template.body ?? template.ytt) === undefined) return false;
    return !this.faults.touch(unreadable(template));
  }
}

/** A complaint that `explains` this says that the template's reads are not the ones that its author meant. */
export function unreadable({ manifest }: Template): Spot {
  return spot(manifest, 'reads');
}
