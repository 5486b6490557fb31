import { Testing } from 'cdk8s';
import { Deployment } from 'cdk8s-plus-27';
import type { Construct } from 'constructs';
import { THING, byLabel, newChart } from './helpers';
import { ImageTemplate, SupplyChain, Template, Workload, fromConstruct, param, plan } from 'cdk8s-cartographer';

test("each owner's Deployment and Service select that owner's pods alone", () => {
  const warn = jest.spyOn(console, 'warn');
  const chart = newChart();
  const app = (scope: Construct, image: string) =>
    new Deployment(scope, 'app', { containers: [{ image, portNumber: 8080 }] });
  const image = new ImageTemplate(chart, 'image', {
    template: ({ workload }) => ({ ...THING, metadata: { name: workload.metadata.name }, spec: workload.spec.image }),
    imagePath: '.spec',
  });
  const deployment = new Template(chart, 'deployment', {
    inputs: { app: 'image' },
    params: { replicas: param.number(3) },
    template: ({ inputs, params }) =>
      fromConstruct((scope) => app(scope, `${inputs.app}`), { spec: { replicas: params.replicas } }),
  });
  const service = new Template(chart, 'service', {
    template: () => fromConstruct((scope) => app(scope, 'unused').exposeViaService()),
  });
  const supplyChain = new SupplyChain(chart, 'web', {
    selector: byLabel('web'),
    resources: (list) =>
      list
        .add('image', image)
        .add('deployment', deployment, { inputs: { app: 'image' } })
        .add('service', service),
  });
  for (const name of ['cart', 'shop']) new Workload(chart, name, { supplyChain, image: `${name}:1` });

  const planned = plan(Testing.synth(chart));
  for (const name of ['cart', 'shop']) {
    const labels = { 'cdk8s.io/metadata.addr': `${name}-app` };
    expect(planned.owner(name).stamped.slice(1)).toMatchObject([
      {
        metadata: { name: `${name}-app` },
        spec: {
          replicas: 3,
          selector: { matchLabels: labels },
          template: { metadata: { labels }, spec: { containers: [{ image: `${name}:1` }] } },
        },
      },
      { metadata: { name: `${name}-app-service` }, spec: { selector: labels } },
    ]);
  }
  expect(warn).not.toHaveBeenCalled();
});
