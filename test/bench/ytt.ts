import { deepStrictEqual } from 'node:assert';
import { Testing } from 'cdk8s';
import { printRatio } from './measure';
import { ConfigTemplate, SupplyChain, Workload, core, fn, knative, param, plan } from '../../src';
import { pathWith } from '../support/programs';

function platform(workloads: number) {
  const chart = Testing.chart();
  const config = new ConfigTemplate(chart, 'web', {
    params: { settings: param.map(param.string(), { mode: 'fast' }), debug: param.boolean(false) },
    template: ({ workload, params }) => {
      const { name, labels } = workload.metadata;
      const settings = fn.mapEntries(params.settings, (key, value) => ({ name: fn.upper(key), value }));
      const env = fn.concat(workload.spec.env, settings, [fn.when(params.debug, { name: 'DEBUG', value: '1' })]);
      const service = knative.service({
        metadata: { name, labels: fn.merge(labels, { app: name }) },
        spec: { template: { spec: { containers: [{ image: fn.fallback(workload.spec.image, 'none'), env }] } } },
      });
      return core.configMap({ metadata: { name }, data: { 'service.yml': fn.toYaml(service) } });
    },
    configPath: '.data',
  });
  const supplyChain = new SupplyChain(chart, 'chain', {
    selector: { matchLabels: { type: 'web' } },
    resources: (chain) => chain.add('config', config),
  });
  for (let index = 0; index < workloads; index++) {
    new Workload(chart, `app-${index}`, {
      supplyChain,
      image: `app:${index}`,
      env: [{ name: 'ID', value: `${index}` }],
    });
  }
  return Testing.synth(chart);
}

function timePlan(manifests: Parameters<typeof plan>[0]) {
  const start = performance.now();
  const { owners } = plan(manifests);
  return { each: (performance.now() - start) / owners.length, stamped: owners[0].stamped };
}

/** With a line put before it, the template is no longer ours, so the plan runs the real ytt for it. */
const handEdited = (manifests: ReturnType<typeof platform>) =>
  manifests.map((each) =>
    each.spec.ytt ? { ...each, spec: { ...each.spec, ytt: `#! edited\n${each.spec.ytt}` } } : each,
  );

export function ytt() {
  process.env.PATH = pathWith('ytt');
  const ours = timePlan(platform(2_000));
  const real = timePlan(handEdited(platform(100)));
  deepStrictEqual(ours.stamped, real.stamped);
  printRatio('Planning with the ytt program, over in process', [real.each, ours.each], 'ms', 'at least 100');
}
