import type { Severity } from '../../manifests/finding';
import type { ExistingObject, LocatedManifest, Place } from '../../manifests/located';
import type { Manifest } from '../../manifests/meta';
import { containsStandIn } from '../../manifests/stand-in';
import { mapOf } from '../../manifests/unvalidated';
import { type OwnerPlan, type Plan, plan, type RunnablePlan, type Stamping } from '../../plan';
import type { Api } from '../api/api';
import { inItsNamespace } from '../applying';
import {
  at,
  gather,
  groupKindOf,
  identityOf,
  isStamped,
  type Kind,
  nameOf,
  namespaceOf,
  remembered,
  textAt,
  titleOf,
} from '../objects';
import { besides, definitionsOn, everywhere, keyOf } from '../platform';

export interface App {
  readonly objects: readonly LocatedManifest[];
  readonly existing?: readonly ExistingObject[];
}

export interface Complaint {
  /** As listed in `docs/reference/cluster.md`, or a rule of `check`. */
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  readonly fix: string;
  readonly place?: Place;
}

/** What one part of the examination has found, and how many things it has looked at. */
export interface Examination {
  readonly checked: number;
  readonly complaints: readonly Complaint[];
}

/** An object that would be on the cluster: one of the app's, or one that is stamped for the app's owners. */
export interface Expected {
  readonly manifest: Manifest;
  readonly namespace: string;
  /** As in "the GitRepository that is stamped for Workload shop/cart". */
  readonly title: string;
  readonly place?: Place;
  readonly stamp?: { readonly by: OwnerPlan | RunnablePlan; readonly stamping: Stamping };
}

const OWNER_KINDS = ['Workload', 'Deliverable'];

/** An app, together with the cluster that it is to be applied to. */
export class Patient {
  static async admit(api: Api, { objects, existing = [] }: App): Promise<Patient> {
    const app = await gather(objects, async (object) => ({
      manifest: await inItsNamespace(api, object.manifest),
      locate: object.locate.bind(object),
    }));
    const manifests = app.map(({ manifest }) => manifest);
    const [definitions, owners] = await Promise.all([
      definitionsOn(api),
      everywhere(api, OWNER_KINDS, manifests.map(namespaceOf)),
    ]);
    const others = besides(owners, manifests).filter((owner) => !isStamped(owner));
    // A Runnable's selector is answered from the cluster too.
    const first = plan([...besides(definitions, manifests), ...manifests]);
    const selectable = await gather(first.runnables, async ({ manifest, namespace }) => {
      const [apiVersion, kind] = ['apiVersion', 'kind'].map((key) => textAt(manifest, `spec.selector.resource.${key}`));
      const isListable = kind !== '' && kind !== 'Secret' && !containsStandIn(apiVersion + kind);
      return isListable ? ((await api.list({ apiVersion, kind }, namespace))?.all ?? []) : [];
    });
    return new Patient(api, app, existing, definitions, others, besides([...new Set(selectable)], manifests), first);
  }

  readonly manifests: readonly Manifest[];
  /** Of the app among the cluster's blueprints and templates. */
  readonly plan: Plan;
  readonly expected: readonly Expected[];
  /** The objects that were looked up on the cluster and are there. A Secret has its keys, and no values. */
  readonly fetched: Manifest[] = [];
  private readonly located: ReadonlyMap<Manifest | undefined, LocatedManifest>;
  private readonly byKey: ReadonlyMap<string, Manifest>;
  private readonly lookups = new Map<string, Promise<Manifest | null | undefined>>();

  private constructor(
    readonly api: Api,
    readonly app: readonly LocatedManifest[],
    readonly existing: readonly ExistingObject[],
    /** The cluster's blueprints and templates, as they are now. */
    readonly definitions: readonly Manifest[],
    /** The cluster's owners that are neither in the app nor stamped. */
    readonly otherOwners: readonly Manifest[],
    readonly selectable: readonly Manifest[],
    first: Plan,
  ) {
    this.manifests = app.map(({ manifest }) => manifest);
    this.located = new Map(app.map((object) => [object.manifest, object]));
    this.plan = selectable.length > 0 ? plan([...first.manifests, ...selectable]) : first;
    this.expected = [
      ...this.manifests.map((manifest) => ({
        manifest,
        namespace: namespaceOf(manifest),
        title: titleOf(identityOf(manifest)),
        place: this.placeOf(manifest),
      })),
      ...this.plan.owners.flatMap((owner) => owner.resources.flatMap((each) => this.stampOf(owner, each))),
      ...this.plan.runnables.flatMap((runnable) => this.stampOf(runnable, runnable)),
    ];
    this.byKey = new Map(
      this.expected.map(({ manifest, namespace }) => [
        `${groupKindOf(manifest)} ${namespace}/${nameOf(manifest)}`,
        manifest,
      ]),
    );
  }

  placeOf(manifest: Manifest | undefined): Place | undefined {
    return this.located.get(manifest)?.locate([]);
  }

  /** The place of an owner or a Runnable, or of the owner for which it is stamped. */
  placeOfSubject(subject: OwnerPlan | RunnablePlan): Place | undefined {
    const parent = subject.stampedBy && this.plan.owners.find(({ manifest }) => manifest === subject.stampedBy?.owner);
    return parent ? this.placeOfSubject(parent) : this.placeOf(subject.manifest);
  }

  isOurs(manifest: Manifest): boolean {
    return this.located.has(manifest);
  }

  /** The object as the app has it or stamps it. */
  own(kind: Kind, namespace: string, name: string): Manifest | undefined {
    return this.byKey.get(keyOf({ ...kind, metadata: { namespace, name } }));
  }

  /** The object on the cluster. It is `null` if it is not there, and `undefined` if that cannot be known. */
  live(kind: Kind, namespace: string, name: string): Promise<Manifest | null | undefined> {
    return remembered(this.lookups, keyOf({ ...kind, metadata: { namespace, name } }), async () => {
      const found = await this.api.get(kind, namespace, name);
      if (!found) return found;
      const { managedFields: _, annotations, ...metadata } = mapOf(found.metadata);
      const keys = Object.keys(mapOf(at(found, 'data'))).map((key) => [key, '']);
      const object = (
        kind.kind === 'Secret'
          ? { ...found, metadata, data: Object.fromEntries(keys) }
          : { ...found, metadata: { ...metadata, annotations } }
      ) as Manifest;
      this.fetched.push(object);
      return object;
    });
  }

  /** The object as it would be once the app is applied. */
  async find(kind: Kind, namespace: string, name: string): Promise<Manifest | null | undefined> {
    return this.own(kind, namespace, name) ?? this.live(kind, namespace, name);
  }

  private stampOf(by: OwnerPlan | RunnablePlan, stamping: Stamping): Expected[] {
    const { stamped: manifest } = stamping;
    if (manifest === undefined) return [];
    const title = `the ${manifest.kind} that is stamped for ${by.kind} ${by.namespace}/${by.name}`;
    return [{ manifest, namespace: by.namespace, title, place: this.placeOfSubject(by), stamp: { by, stamping } }];
  }
}
