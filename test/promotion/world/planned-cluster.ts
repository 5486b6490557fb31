import { plan } from '../../../src/plan';

/** A cluster with something in Cartographer's place. */
export interface Stage {
  objects(): Promise<any[]>;
  apply(...manifests: any[]): Promise<unknown>;
  delete(object: any): Promise<unknown>;
  writeStatus(object: any, status: object): Promise<unknown>;
  /** Returns once Cartographer has nothing more to do. */
  reconcile(): Promise<unknown>;
}

const keyOf = ({ kind, metadata }: any) => `${kind} ${metadata.namespace ?? ''}/${metadata.name}`;
const contentOf = ({ metadata, status: _, ...rest }: any) =>
  JSON.stringify([metadata.labels, metadata.annotations, rest]);

/** Objects in memory, with the plan as the controller. */
export class PlannedCluster implements Stage {
  private readonly held = new Map<string, any>();
  private version = 0;

  async objects() {
    return [...this.held.values()];
  }

  async apply(...manifests: any[]) {
    manifests.forEach((manifest) => this.put(manifest));
  }

  async delete(object: any) {
    this.held.delete(keyOf(object));
  }

  async writeStatus(object: any, status: object) {
    const held = this.held.get(keyOf(object));
    this.held.set(keyOf(object), { ...held, status: { ...held.status, ...status } });
  }

  /** An owner's first change ends its turn, because its later resources must see that object's new version. */
  async reconcile() {
    for (let changed = true; changed;) {
      const turns = this.plan().owners.map(({ resources }) =>
        resources.some(
          ({ stamped, observed, lifecycle }) => stamped && (lifecycle === 'mutable' || !observed) && this.put(stamped),
        ),
      );
      changed = turns.includes(true);
    }
  }

  /** Only owners that are on the cluster have a turn. */
  plan() {
    const planned = plan([...this.held.values()], { assume: false });
    return { ...planned, owners: planned.owners.filter(({ manifest }) => this.held.has(keyOf(manifest))) };
  }

  private put(manifest: any) {
    const version = this.version + 1;
    const name = manifest.metadata.name ?? `${manifest.metadata.generateName}${version}`;
    const key = keyOf({ ...manifest, metadata: { ...manifest.metadata, name } });
    const old = this.held.get(key);
    if (old && contentOf(old) === contentOf(manifest)) return false;
    this.version = version;
    const sameSpec = JSON.stringify(old?.spec) === JSON.stringify(manifest.spec);
    const metadata = {
      ...manifest.metadata,
      name,
      uid: old?.metadata.uid ?? `uid-${version}`,
      creationTimestamp: old?.metadata.creationTimestamp ?? new Date(version * 1000).toISOString().replace('.000', ''),
      resourceVersion: String(version),
      generation: (old?.metadata.generation ?? 0) + (old && sameSpec ? 0 : 1),
    };
    this.held.set(key, { ...manifest, metadata, status: old?.status });
    return true;
  }
}
