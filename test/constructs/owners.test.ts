import { Testing } from 'cdk8s';
import { byLabel, newChart, specOf } from './helpers';
import {
  Deliverable,
  Delivery,
  RunTemplate,
  Runnable,
  SupplyChain,
  Template,
  Workload,
  contractOf,
  param,
  core,
} from 'cdk8s-cartographer';
import { planOf } from 'cdk8s-cartographer/testing';

const note = Template.fromName('note', { params: { port: param.number(80) } });
const resources = (list: any) => list.add('note', note);

test("an owner takes its labels from the selector, beside the chart's and its own", () => {
  const matchExpressions = [{ key: 'tier', operator: 'In', values: ['gold'] } as const];
  const delivery = Delivery.fromName('standard', { selector: { ...byLabel('web'), matchExpressions } });
  const chart = newChart({ labels: { team: 'shop' }, namespace: 'prod' });
  expect(new Deliverable(chart, 'cart', { delivery, labels: { app: 'cart' } }).toJson().metadata).toEqual({
    name: 'cart',
    namespace: 'prod',
    labels: { app: 'cart', team: 'shop', tier: 'gold', type: 'web' },
  });
});

test('a contract serves another app, which writes only its owner and is warned of nothing', () => {
  const warn = jest.spyOn(console, 'warn');
  const web = contractOf(
    (chart) => new SupplyChain(chart, 'web', { selector: byLabel('web'), resources: (list) => list.add('note', note) }),
  );
  const chart = newChart();
  new Workload(chart, 'cart', { supplyChain: JSON.parse(JSON.stringify(web)) as typeof web, params: { port: 8080 } });
  expect(Testing.synth(chart)).toEqual([
    {
      apiVersion: 'carto.run/v1alpha1',
      kind: 'Workload',
      metadata: { name: 'cart', labels: { type: 'web' } },
      spec: { params: [{ name: 'port', value: 8080 }] },
    },
  ]);
  expect(warn).not.toHaveBeenCalled();
});

test('an owner of a contract is planned against the templates behind it', () => {
  const supplyChain = contractOf((chart) => {
    const noted = new Template(chart, 'noted', { template: () => core.configMap({ metadata: { name: 'noted' } }) });
    return new SupplyChain(chart, 'web', { selector: byLabel('web'), resources: (list) => list.add('note', noted) });
  });
  const chart = newChart();
  new Workload(chart, 'cart', { supplyChain });
  expect(planOf(chart).owner('cart').stamped).toMatchObject([{ kind: 'ConfigMap', metadata: { name: 'noted' } }]);
});

test('an owner that its own blueprint would not select stops the synth', () => {
  const chart = newChart();
  const selector = { ...byLabel('web'), matchFields: [{ key: 'spec.image', operator: 'Exists' } as const] };
  new Workload(chart, 'cart', { supplyChain: SupplyChain.fromName('web', { selector }) });
  expect(() => Testing.synth(chart)).toThrow(
    /Workload default\/cart is declared for 'web', but its selector also needs .*spec\.image/,
  );
});

test('an owner that a more specific blueprint would take stops the synth', () => {
  const chart = newChart();
  const web = new SupplyChain(chart, 'web', { selector: byLabel('web'), resources });
  new SupplyChain(chart, 'tested', { selector: { matchLabels: { type: 'web', tests: 'yes' } }, resources });
  new Workload(chart, 'cart', { supplyChain: web, labels: { tests: 'yes' } });
  expect(() => Testing.synth(chart)).toThrow("is declared for 'web', but 'tested' selects it with more tests");
});

test("a Runnable gets the defaults of its template's inputs", () => {
  const runTemplate = RunTemplate.fromName('lint', { inputs: { revision: param.string(), depth: param.number(1) } });
  expect(specOf(new Runnable(newChart(), 'run', { runTemplate, inputs: { revision: 'main' } }))).toEqual({
    runTemplateRef: { name: 'lint' },
    inputs: { revision: 'main', depth: 1 },
  });
});
