import type { Chart } from 'cdk8s';
import type { IConstruct } from 'constructs';

const separate = new WeakSet<IConstruct>();
const named = new WeakMap<IConstruct, readonly string[]>();

/**
 * Says that some charts, with the charts inside them, go to one cluster. Each cluster is checked by itself, so two may
 * have the same names and selectors. A chart may go to several. Those that are given to none share one.
 */
export function onCluster(cluster: string, ...charts: readonly Chart[]): void {
  for (const chart of charts) named.set(chart, [...new Set([...(named.get(chart) ?? []), cluster])].sort());
}

/** The clusters that {@link onCluster} has named for a construct. */
export function clustersOf({ node }: IConstruct): readonly string[] | undefined {
  return named.get(node.scopes.findLast((scope) => named.has(scope)) ?? node.root);
}

/** Says that a chart, with the charts inside it, goes to a cluster of its own. */
export function markAsCluster(chart: Chart): void {
  separate.add(chart);
}

/** The chart around a construct that goes to a cluster of its own, if there is one. */
export function separateChartOf({ node }: IConstruct): IConstruct | undefined {
  return node.scopes.findLast((scope) => separate.has(scope));
}

/** A key for each cluster that a chart goes to. */
export function destinationsOf(chart: Chart): readonly unknown[] {
  return clustersOf(chart) ?? [separateChartOf(chart)];
}

/** Groups of charts that have no cluster in common with any other group, and so can be ordered apart. */
export function byCluster<Item extends { readonly chart: Chart }>(items: readonly Item[]): Item[][] {
  let groups: Set<unknown>[] = [];
  for (const destinations of items.map(({ chart }) => destinationsOf(chart))) {
    const linked = groups.filter((group) => destinations.some((cluster) => group.has(cluster)));
    const joined = new Set([...destinations, ...linked.flatMap((group) => [...group])]);
    groups = [...groups.filter((group) => !linked.includes(group)), joined];
  }
  return groups.map((group) => items.filter(({ chart }) => group.has(destinationsOf(chart)[0])));
}
