import { below, type Spot, spot, startsWith } from './spot';
import { Submitted } from './submitted';
import type { Template } from './template';
import type { Shape } from './written';
import type { FieldPath } from '../../manifests/json';
import { isSet } from '../../manifests/loose';
import type { Manifest } from '../../manifests/meta';
import type { Schemas, Violation } from '../../manifests/schemas';
import type { OwnerPlan, ResourcePlan, RunnablePlan } from '../../plan';
import { namesOf } from '../reads';
import { nameOf } from '../words';

/** One template, stamped or tried for one owner or Runnable. */
export interface Stamping {
  readonly owner: Owner;
  readonly template: Template;
  readonly plan: ResourcePlan | RunnablePlan;
  readonly usage: Usage;
}

/** What all the stampings of one template share. */
export interface Usage {
  count: number;
  readonly shape?: Shape;
}

/** A Workload, Deliverable or Runnable, which may itself be stamped. */
export class Owner<Planned extends OwnerPlan | RunnablePlan = OwnerPlan | RunnablePlan> {
  constructor(
    readonly plan: Planned,
    /** The same object as the result of a stamping. */
    private readonly stamp?: Stamp,
  ) {}

  get title(): string {
    return this.stamp?.title ?? nameOf(this.plan.manifest);
  }

  at(...path: FieldPath): Spot {
    return this.stamp?.at(...path) ?? spot(this.plan.manifest, ...path);
  }
}

export const OWNER_ROOTS = ['workload', 'deliverable', 'runnable'];

/** An object as the controller would stamp it. A bad value in it is traced to the param or owner field that gave it. */
export class Stamp extends Submitted {
  constructor(
    stamped: Manifest,
    readonly stamping: Stamping,
    schemas: Schemas,
  ) {
    super(stamped, schemas, 'stamp', stamping.template);
  }

  get title(): string {
    return `the ${this.kind} that ${this.stamping.template.title} stamps for ${this.stamping.owner.title}`;
  }

  at(...path: FieldPath): Spot {
    const read = this.stamping.template.reads.find(({ whole, field }) => whole && startsWith(path, field));
    const source = read && this.sourceOf(namesOf(read));
    return this.sharedWith(path, source && below(source, ...path.slice(read.field.length)));
  }

  override atLength(...path: FieldPath): Spot {
    const reads = this.stamping.template.reads.filter(({ field }) => field.length > 0 && startsWith(path, field));
    return this.sharedWith(path, reads.map((read) => this.sourceOf(namesOf(read))).find(isSet));
  }

  protected override validate(): readonly Violation[] {
    const { shape } = this.stamping.usage;
    return shape?.origin === 'shape' && shape.known ? shape.violationsIn(this.content) : super.validate();
  }

  private sharedWith(path: FieldPath, source?: Spot): Spot {
    const written = { ...this.stamping.template.inBody(...path), uncertain: false };
    return { ...(source ?? written), shared: { spot: written, users: this.stamping.usage.count } };
  }

  private sourceOf([root, ...rest]: readonly string[]): Spot | undefined {
    const { owner, plan } = this.stamping;
    if (OWNER_ROOTS.includes(root)) return owner.at(...rest);
    if (root !== 'params' || !('params' in plan)) return undefined;
    const source = plan.params.find(({ name }) => name === rest[0])?.source;
    if (source?.level === 'owner') return owner.at(...source.field, 'value');
    return source && spot(source.manifest, ...source.field, source.fixed ? 'value' : 'default');
  }
}

/** A field of an owner that a template's read finds fault with. */
export function blameOwner({ owner, usage }: Stamping, path: FieldPath, written: Spot): Spot {
  return { ...owner.at(...path), shared: { spot: written, users: usage.count } };
}
