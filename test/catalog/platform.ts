import { ApiObject, Chart, Testing } from 'cdk8s';
import { parse } from 'yaml';
import { Workload, plan } from 'cdk8s-cartographer';
import { basicChain, kappDelivery, monorepoGate, workloadType, type WorkloadType } from 'cdk8s-cartographer/catalog';

export const REGISTRY = { server: 'registry.example.com', repository: 'apps' };
export const GIT = { url: 'https://git.example.com/cart.git', ref: { branch: 'trunk' } };
export const IMAGE = `registry.example.com/vendor/cart@sha256:${'a'.repeat(64)}`;

export const newChart = () => new Chart(Testing.app(), 'platform');

/** What a chart would write. Nothing is checked, so that a test can plan a mistake. */
export const manifestsOf = (chart: Chart): any[] =>
  chart.node.findAll().flatMap((each) => (ApiObject.isApiObject(each) ? [each.toJson()] : []));

/** The `resources` of a chain with a monorepo gate. */
export const withGate = (chart: Chart) => (chain: any) =>
  chain.insertAfter('source', 'module', monorepoGate(chart, 'module'), { inputs: { source: 'source' } });

interface Setting {
  readonly type?: WorkloadType;
  readonly name?: string;
  readonly chain?: (chart: Chart, id: string, props: any) => unknown;
  readonly settings?: (chart: Chart) => object;
  readonly delivery?: (chart: Chart, id: string) => unknown;
  /** Objects that are on the cluster. */
  readonly observed?: readonly object[];
}

/** The plan of one Workload, `shop/cart`, under a ready chain and a ready delivery. */
export function planned(workload: any = { source: { git: GIT } }, setting: Setting = {}) {
  const { type = 'web', name = 'cart', chain = basicChain, delivery = kappDelivery, observed = [] } = setting;
  const chart = newChart();
  const supplyChain = chain(chart, 'web', { registry: REGISTRY, ...setting.settings?.(chart) });
  delivery(chart, 'delivery');
  const labels = { ...workloadType(type), ...workload.labels };
  new Workload(chart, name, { supplyChain, namespace: 'shop', ...workload, labels } as never);
  const all = plan([...manifestsOf(chart), ...(observed as any[])]);
  const [owner, deliverable] = ['Workload', 'Deliverable'].map((wanted) =>
    all.owners.find(({ kind }) => kind === wanted)!,
  );
  const resource = (wanted: string) => (['fetch', 'deploy'].includes(wanted) ? deliverable : owner).resource(wanted);
  const stamped = (wanted: string): any => resource(wanted).stamped;
  return {
    all,
    owner,
    resource,
    stamped,
    /** The objects that the config resource describes, by file name. */
    files: (): Record<string, any> =>
      Object.fromEntries(Object.entries<string>(stamped('config').data).map(([file, text]) => [file, parse(text)])),
  };
}

/** The Workload's GitRepository once Flux has fetched it. */
export function fetched(url: string, revision = `trunk@sha1:${'b'.repeat(40)}`) {
  return {
    apiVersion: 'source.toolkit.fluxcd.io/v1',
    kind: 'GitRepository',
    metadata: { name: 'cart', namespace: 'shop' },
    status: { artifact: { url, revision }, conditions: [{ type: 'Ready', status: 'True' }] },
  };
}

export const paramsOf = (run: any) => Object.fromEntries(run.spec.params.map(({ name, value }: any) => [name, value]));
