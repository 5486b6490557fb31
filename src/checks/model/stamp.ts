import { isDeepStrictEqual } from 'node:util';
import { below, pathTo, type Spot, spot, startsWith, valueAt } from './spot';
import { Submitted } from './submitted';
import type { Template } from './template';
import type { Shape } from './written';
import type { FieldPath, Json } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import type { Schemas, Violation } from '../../manifests/schemas';
import { isSet } from '../../manifests/unvalidated';
import type { OwnerPlan, ResourcePlan, RunnablePlan } from '../../plan';
import { namesOf } from '../reads';
import { nameOf } from '../words';

/** One template, stamped or tried for one owner or Runnable. */
export interface Stamping {
  readonly owner: Owner;
  readonly template: Template;
  readonly plan: ResourcePlan | RunnablePlan;
  readonly usage: Usage;
  /** The kinds of the objects that it writes as text, once those have been judged. */
  embeds: readonly Pick<Manifest, 'apiVersion' | 'kind'>[];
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

  /** The owner that a person wrote, and that this one is or comes from. */
  get origin(): Spot {
    return this.stamp?.stamping.owner.origin ?? spot(this.plan.manifest, 'metadata', 'name');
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
    return this.sharedWith(path, false, source && below(source, ...path.slice(read.field.length)));
  }

  override atLength(...path: FieldPath): Spot {
    const reads = this.stamping.template.reads.filter(({ field }) => field.length > 0 && startsWith(path, field));
    return this.sharedWith(path, true, reads.map((read) => this.sourceOf(namesOf(read))).find(isSet));
  }

  protected override validate(): readonly Violation[] {
    const { shape } = this.stamping.usage;
    return shape?.origin === 'shape' && shape.known ? shape.violationsIn(this.content) : super.validate();
  }

  /** ytt does not say which read gave a field, so its value is looked for in all that the template reads. */
  tracing(value: Json | undefined, written: Spot, inPart: boolean): Spot {
    const isSought = (given: Json | undefined): boolean =>
      inPart && typeof given === 'string' && typeof value === 'string'
        ? value.includes(given) && given.length * 2 > value.length
        : isDeepStrictEqual(given, value);
    const sources = isSet(value) ? this.stamping.template.reads.map((read) => this.sourceOf(namesOf(read))) : [];
    for (const source of sources.filter(isSet)) {
      const path = pathTo(valueAt(source.manifest, source.path), isSought);
      if (path) return this.shared(below(source, ...path), written);
    }
    return this.shared(written, written);
  }

  private sharedWith(path: FieldPath, inPart: boolean, source?: Spot): Spot {
    const { template } = this.stamping;
    const written = { ...template.inBody(...path), uncertain: false };
    const isTraced = source === undefined && template.isGenerated;
    return isTraced
      ? this.tracing(valueAt(this.content, path), written, inPart)
      : this.shared(source ?? written, written);
  }

  private shared(at: Spot, written: Spot): Spot {
    const { owner, usage } = this.stamping;
    return { ...at, shared: { spot: written, users: usage.count }, owner: owner.origin };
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
  return { ...owner.at(...path), owner: owner.origin, shared: { spot: written, users: usage.count } };
}
