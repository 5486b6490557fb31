import type * as pulumi from '@pulumi/pulumi';
import { Chart } from 'cdk8s';
import type { IConstruct } from 'constructs';
import { withPredecessors, type Entry } from './waiting';

/** What a component has of an app's objects, and where it sends them. */
interface Member {
  readonly from: IConstruct;
  readonly entries: readonly Entry[];
  readonly options: pulumi.ComponentResourceOptions;
}

const targetOf = ({ provider, providers, parent }: Member['options']): unknown[] => [
  parent,
  provider,
  ...Object.values(providers ?? {}),
];

/** For each app, the groups that a component may join. */
const open = new WeakMap<IConstruct, Peers[]>();

/** The components that deploy charts of one app to one cluster, whose objects wait for each other's. */
export class Peers {
  /**
   * Components are peers when they are made one after the other, from an app that has not grown, with no `dependsOn`.
   * Otherwise a later one might itself wait for an earlier one, and neither would ever start.
   */
  static join(member: Member): Peers {
    const { root } = member.from.node;
    const size = root.node.findAll().length;
    const groups = open.get(root) ?? [];
    const isFree = Chart.isChart(member.from) && member.options.dependsOn === undefined;
    const peers = (isFree && groups.find((group) => group.admits(member, size))) || new Peers(size);
    if (isFree && peers.members.length === 0) open.set(root, [...groups, peers]);
    peers.members.push(member);
    return peers;
  }

  readonly resources = new Map<Entry, pulumi.CustomResource>();
  /** Each entry of each member, in creation order, with those that it waits for. */
  readonly order: Promise<Map<Entry, readonly Entry[]>>;
  private readonly members: Member[] = [];
  private isClosed = false;

  private constructor(private readonly size: number) {
    this.order = Promise.resolve().then(() => {
      this.isClosed = true;
      return withPredecessors(this.members.flatMap(({ entries }) => entries));
    });
  }

  private admits({ from, options }: Member, size: number): boolean {
    const [first] = this.members;
    const [ours, theirs] = [targetOf(first.options), targetOf(options)];
    return (
      !this.isClosed &&
      size === this.size &&
      ours.length === theirs.length &&
      ours.every((each, index) => each === theirs[index]) &&
      this.members.every((member) => !from.node.scopes.includes(member.from) && !member.from.node.scopes.includes(from))
    );
  }
}
