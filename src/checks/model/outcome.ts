import type { Blueprint } from './blueprint';
import { spot } from './spot';
import { Owner, Stamp, type Stamping, type Usage } from './stamp';
import type { Template } from './template';
import type { WrittenScene } from './written-scene';
import type { Manifest } from '../../manifests/meta';
import { type OwnerPlan, plan, type ResourcePlan, type RunnablePlan } from '../../plan';
import { entryOf } from '../collections';

const NO_EMBEDS: Stamping['embeds'] = [];

/** The plan, without the owners and resources that are already known to be at fault. */
export class Outcome {
  readonly owners: Owner<OwnerPlan>[] = [];
  readonly runnables: Owner<RunnablePlan>[] = [];
  readonly stampings: Stamping[] = [];
  /** Those with a problem, which in a large fleet are few. */
  readonly troubled: Stamping[] = [];
  private readonly ownersOfBlueprint = new Map<Manifest | undefined, Owner<OwnerPlan>[]>();
  private readonly usages = new Map<Template, Usage>();
  private readonly soundResources = new Map<Blueprint, boolean[]>();

  constructor(private readonly scene: WrittenScene) {
    const { owners, runnables } = scene.embedded.encodings.during(() =>
      plan(scene.manifests.filter((manifest) => !scene.malformed.has(manifest))),
    );
    for (const planned of [...owners, ...runnables]) {
      if (planned.stampedBy === undefined && !scene.faults.touch(spot(planned.manifest))) this.add(planned);
    }
  }

  ownersOf({ manifest }: Blueprint): readonly Owner<OwnerPlan>[] {
    return this.ownersOfBlueprint.get(manifest) ?? [];
  }

  usersOf(blueprint: Manifest): number {
    return this.ownersOfBlueprint.get(blueprint)?.length ?? 0;
  }

  /** The resources of an owner whose entries in the blueprint are sound. */
  resourcesOf({ plan: { blueprint, resources } }: Owner<OwnerPlan>): ResourcePlan[] {
    const written = this.scene.blueprintOf(blueprint?.manifest);
    if (written === undefined) return [];
    const sound = entryOf(this.soundResources, written, () =>
      written.resources.map((each) => this.scene.isSound(each)),
    );
    return resources.filter(({ index }) => sound[index]);
  }

  private add(planned: OwnerPlan | RunnablePlan, stamp?: Stamp): void {
    if (planned.kind === 'Runnable') {
      const runnable = new Owner(planned, stamp);
      this.runnables.push(runnable);
      this.addStamping(runnable, planned);
      return;
    }
    // Nothing is known of what a blueprint that is only on the cluster does with its owners.
    const existing = planned.problem?.kind === 'no-labels' ? undefined : this.scene.existingScore(planned.manifest);
    if (existing !== undefined && existing > (planned.selection.winners[0]?.score ?? -1)) return;
    const owner = new Owner(planned, stamp);
    this.owners.push(owner);
    entryOf(this.ownersOfBlueprint, planned.blueprint?.manifest, () => []).push(owner);
    for (const resource of this.resourcesOf(owner)) {
      const stamping = this.addStamping(owner, resource);
      if (!stamping || !resource.child || !resource.stamped) continue;
      const child = new Stamp(resource.stamped, stamping, this.scene.schemas);
      if (child.violations.length === 0) this.add(resource.child, child);
    }
  }

  private addStamping(owner: Owner, planned: ResourcePlan | RunnablePlan): Stamping | undefined {
    const template = this.scene.templateOf(planned.template);
    if (template === undefined) return undefined;
    const usage = entryOf(this.usages, template, () => ({
      count: 0,
      shape: this.scene.shapes.find((shape) => shape.template === template),
    }));
    usage.count++;
    const stamping = { owner, template, plan: planned, usage, embeds: NO_EMBEDS };
    this.stampings.push(stamping);
    if (planned.problem) this.troubled.push(stamping);
    return stamping;
  }
}
