import { App, Chart } from 'cdk8s';
import { ConfigTemplate, SupplyChain, Template, Workload, core, fn, param } from 'cdk8s-cartographer';
import { findingsOf } from 'cdk8s-cartographer/testing';

test("an async body is told to drop 'async'", () => {
  const template: any = async () => core.configMap({ metadata: { name: 'a' } });
  expect(() => new Template(new Chart(new App(), 'platform'), 'a', { template })).toThrow(/Remove 'async'/);
});

test('a number param in place of text is told to go in a template string', () => {
  const app = new App();
  const chart = new Chart(app, 'platform');
  const config = new ConfigTemplate(chart, 'config', {
    params: { port: param.number(8080) },
    template: ({ workload, params }) => {
      const metadata = { name: workload.metadata.name };
      const inner = { apiVersion: 'v1', kind: 'ConfigMap', metadata, data: { port: params.port } };
      return core.configMap({ metadata, data: { 'a.yaml': fn.toYaml(inner) } });
    },
    configPath: '.data',
  });
  const supplyChain = new SupplyChain(chart, 'web', {
    selector: { matchLabels: { type: 'web' } },
    resources: (chain) => chain.add('config', config),
  });
  new Workload(chart, 'cart', { supplyChain });
  expect(findingsOf(app)).toMatchObject([
    { rule: 'field-type', message: expect.stringContaining('a reference in a template string') },
  ]);
});
