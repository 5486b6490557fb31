import { Chart, Testing } from 'cdk8s';
import { publish, type PublishProps } from '../../../src/catalog/publish';
import { ConfigTemplate, core, fixed, param, SupplyChain, Workload } from '../../../src/constructs';
import { plan } from '../../../src/plan';

export const FILES = { 'app.yaml': 'kind: Deployment\n' };

/** A template whose output is the Workload's param `files`. */
function filesTemplate(chart: Chart) {
  return new ConfigTemplate(chart, 'files', {
    params: { files: param.map(param.string(), FILES) },
    template: ({ workload, params }) =>
      core.configMap({ metadata: { name: workload.metadata.name }, data: params.files }),
    configPath: '.data',
  });
}

export function publishingChain(props?: PublishProps) {
  const chart = new Chart(Testing.app(), 'platform');
  const chain = new SupplyChain(chart, 'web', {
    selector: { matchLabels: { type: 'web' } },
    params: { serviceAccount: fixed('default') },
    resources: (list) =>
      list
        .add('files', filesTemplate(chart))
        .include('publish', publish(chart, 'publish', props), { inputs: { config: 'files' } }),
  });
  return { chart, chain };
}

/** The chart is not synthesized, so it may hold mistakes. `observed` is what the cluster has already. */
export function planOf(chart: Chart, ...observed: object[]) {
  return plan([...chart.node.findAll().flatMap((each: any) => (each.kind ? [each.toJson()] : [])), ...observed]);
}

/** The plan of a Workload with these params. */
export function planned(params: object, props: PublishProps = {}, ...observed: object[]) {
  const { chart } = publishingChain(props);
  new Workload(chart, 'cart', { namespace: 'shop', labels: { type: 'web' }, params: params as never });
  return planOf(chart, ...observed).owner('Workload/shop/cart');
}
