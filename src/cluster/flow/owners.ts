// How Workloads and Deliverables lead to each other.
import { resourcesOf } from './runs';
import type { JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import type { Api } from '../api/api';
import { ClusterError } from '../api/errors';
import { Listing } from '../api/listing';
import { carto, labelOf, nameOf, namespaceOf, textAt } from '../objects';

const [PROMOTION, ENVIRONMENT, TARGET, WORKLOAD] = ['promotion', 'environment', 'target', 'workload'].map(
  (name) => `cdk8s-cartographer/${name}`,
);

/** A place that a Workload is delivered to. */
export interface Stop {
  /** `ENVIRONMENT[.TARGET]` in a promotion, and otherwise the Deliverable's name. */
  readonly name: string;
  readonly promotion?: string;
  readonly deliverable?: Manifest;
  /** Its Deliverable is handed over to another cluster. */
  readonly isElsewhere?: boolean;
}

/** An owner that writes what a Deliverable fetches, and its resource that does so, where that is known. */
export interface Supplier {
  readonly owner: Manifest;
  readonly resource?: JsonObject;
}

/** The name of the Workload whose configuration a Deliverable deploys. Without a label, it is its own by convention. */
export const appOf = (owner: Manifest): string =>
  (owner.kind === 'Deliverable' && (labelOf(owner, WORKLOAD) || labelOf(owner, 'carto.run/workload-name'))) ||
  nameOf(owner);

const templateOf = (resource: JsonObject): string => textAt(resource, 'templateRef.name');

function stopOf(deliverable: Manifest): Stop {
  const promotion = labelOf(deliverable, PROMOTION) || undefined;
  const place = [labelOf(deliverable, ENVIRONMENT), labelOf(deliverable, TARGET)].filter(Boolean).join('.');
  return { name: promotion ? place : nameOf(deliverable), promotion, deliverable };
}

/** The owners that a command looks at. */
export class Owners {
  /** Under `-A` without the right to it, they are those of the context's namespace. */
  static async read(api: Api): Promise<Owners> {
    await api.requireCartographer();
    const kinds = [carto('Workload'), carto('Deliverable')];
    const [workloads, deliverables] = await Promise.all(kinds.map((kind) => api.around(kind, api.namespace)));
    if (workloads === undefined && deliverables === undefined) {
      throw new ClusterError(
        `${api.server} does not let you list Workloads or Deliverables in namespace ${api.namespace}.\nChoose another with '-n', or ask for a role that may list them.`,
      );
    }
    const none = new Listing(api.connection, kinds[0], { path: '' });
    return new Owners(workloads ?? none, deliverables ?? none);
  }

  private constructor(
    readonly workloads: Listing,
    readonly deliverables: Listing,
  ) {}

  get all(): Manifest[] {
    return [...this.workloads.all, ...this.deliverables.all];
  }

  /** Those called `NAME`, `NAMESPACE/NAME`, `KIND/NAME` or `KIND/NAMESPACE/NAME`. */
  called(name: string): Manifest[] {
    return this.all.filter((owner) => {
      const [kind, own] = [owner.kind.toLowerCase(), nameOf(owner)];
      const names = [own, `${namespaceOf(owner)}/${own}`];
      return [...names, ...names.flatMap((each) => [`${kind}/${each}`, `${kind}s/${each}`])].includes(
        name.toLowerCase(),
      );
    });
  }

  workloadOf(owner: Manifest): Manifest | undefined {
    return this.workloads.named(namespaceOf(owner), appOf(owner));
  }

  /** The Deliverables of the same app as an owner. */
  deliverablesOf(owner: Manifest): readonly Manifest[] {
    const keyOf = (each: Manifest): string => `${namespaceOf(each)}/${appOf(each)}`;
    return this.deliverables.having('app', (each) => [keyOf(each)], keyOf(owner));
  }

  /** Where an owner's app is delivered, in the order of its promotion. */
  stopsOf(owner: Manifest): Stop[] {
    const present = this.deliverablesOf(owner).map(stopOf);
    const workload = this.workloadOf(owner);
    const declared = (workload ? resourcesOf(workload) : []).flatMap((resource): Stop[] => {
      const [, promotion, name] = /^(.+)\.deliver-(.+)$/.exec(templateOf(resource)) ?? [];
      const isElsewhere = textAt(resource, 'stampedRef.kind') === 'ConfigMap';
      return name ? [present.find((stop) => stop.name === name) ?? { name, promotion, isElsewhere }] : [];
    });
    const depth = ({ deliverable }: Stop, left = present.length): number => {
      const before = deliverable && left > 0 ? this.suppliersOf(deliverable) : [];
      return Math.max(
        0,
        ...before.map((each) => (each.owner === workload ? 0 : 1 + depth(stopOf(each.owner), left - 1))),
      );
    };
    const others = present.filter((stop) => !declared.includes(stop));
    return [...declared, ...others.sort((a, b) => depth(a) - depth(b))];
  }

  suppliersOf(deliverable: Manifest): Supplier[] {
    const workload = this.workloadOf(deliverable);
    const [promotion, environment] = [labelOf(deliverable, PROMOTION), labelOf(deliverable, ENVIRONMENT)];
    if (!promotion) return workload ? [{ owner: workload }] : [];
    const writes = (resource: JsonObject): boolean =>
      templateOf(resource) === `${promotion}.write-${environment}` || resource.name === `promote-${environment}`;
    return [...(workload ? [workload] : []), ...this.deliverablesOf(deliverable)].flatMap((owner) =>
      resourcesOf(owner)
        .filter(writes)
        .map((resource) => ({ owner, resource })),
    );
  }
}
