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

/** The charts of each cluster. */
export function byCluster(charts: readonly Chart[]): Chart[][] {
  const clusters = new Map<unknown, Chart[]>();
  for (const chart of charts) {
    const cluster = chart.node.scopes.findLast((scope) => separate.has(scope)) ?? clustersOf(chart)?.join();
    if (!clusters.get(cluster)?.push(chart)) clusters.set(cluster, [chart]);
  }
  return [...clusters.values()];
}
