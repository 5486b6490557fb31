import type { Chart } from 'cdk8s';
import type { IConstruct } from 'constructs';

const separate = new WeakSet<IConstruct>();

/** Says that a chart, with the charts inside it, goes to a cluster of its own. */
export function markAsCluster(chart: Chart): void {
  separate.add(chart);
}

/** The charts of each cluster. */
export function byCluster(charts: readonly Chart[]): Chart[][] {
  const clusters = new Map<unknown, Chart[]>();
  for (const chart of charts) {
    const cluster = chart.node.scopes.findLast((scope) => separate.has(scope));
    if (!clusters.get(cluster)?.push(chart)) clusters.set(cluster, [chart]);
  }
  return [...clusters.values()];
}
