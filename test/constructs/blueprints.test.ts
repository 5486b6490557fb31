import { ServiceAccount } from 'cdk8s-plus-27';
import { byLabel, newChart, specOf } from './helpers';
import {
  ConfigTemplate,
  Delivery,
  DeploymentTemplate,
  ImageTemplate,
  SourceTemplate,
  SupplyChain,
  Template,
  fixed,
  fragment,
  overridable,
  param,
} from 'cdk8s-cartographer';

const git = SourceTemplate.fromName('git', { params: { interval: param.string('1m') } });
const gate = SourceTemplate.fromName('gate', {
  inputs: { code: 'source' },
  params: { level: param.number(1), tool: param.string('a') },
});
const build = ImageTemplate.fromName('build', { inputs: { code: 'source' } });
const selector = byLabel('web');

/** Each resource as `name <- providers`. */
const wiringOf = (blueprint: { toJson(): any }) =>
  specOf(blueprint).resources.map((resource: any) =>
    [
      resource.name,
      ...[resource.sources, resource.images, resource.configs].flatMap(
        (inputs) => inputs?.map((input: any) => input.resource) ?? [],
      ),
    ].join(' <- '),
  );

test('a supply chain spells its selector, account, params and inputs as the CRD does', () => {
  const chart = newChart();
  const config = ConfigTemplate.fromName('config');
  const all = Template.fromName('all', { inputs: { code: 'source', app: 'image', settings: 'config' } });
  const chain = new SupplyChain(chart, 'web', {
    selector: {
      matchLabels: { type: 'web' },
      matchExpressions: [{ key: 'tier', operator: 'NotIn', values: ['test'] }],
      matchFields: [{ key: 'spec.source.git', operator: 'Exists' }],
    },
    serviceAccountRef: new ServiceAccount(chart, 'account', { metadata: { name: 'builder', namespace: 'platform' } }),
    params: { interval: fixed('5m') },
    resources: (list) =>
      list
        .add('fetch', git, { params: { interval: overridable('1h') } })
        .add('image', build, { inputs: { code: 'fetch' } })
        .add('config', config)
        .add('all', all, { inputs: { code: 'fetch', app: 'image', settings: 'config' } }),
  });
  expect(specOf(chain)).toEqual({
    selector: { type: 'web' },
    selectorMatchExpressions: [{ key: 'tier', operator: 'NotIn', values: ['test'] }],
    selectorMatchFields: [{ key: 'spec.source.git', operator: 'Exists' }],
    serviceAccountRef: { name: 'builder', namespace: 'platform' },
    params: [{ name: 'interval', value: '5m' }],
    resources: [
      {
        name: 'fetch',
        templateRef: { kind: 'ClusterSourceTemplate', name: 'git' },
        params: [{ name: 'interval', default: '1h' }],
      },
      {
        name: 'image',
        templateRef: { kind: 'ClusterImageTemplate', name: 'build' },
        sources: [{ name: 'code', resource: 'fetch' }],
      },
      { name: 'config', templateRef: { kind: 'ClusterConfigTemplate', name: 'config' } },
      {
        name: 'all',
        templateRef: { kind: 'ClusterTemplate', name: 'all' },
        sources: [{ name: 'code', resource: 'fetch' }],
        images: [{ name: 'app', resource: 'image' }],
        configs: [{ name: 'settings', resource: 'config' }],
      },
    ],
  });
});

test('options and a pass-through share the inputs of their resource', () => {
  const chain = new SupplyChain(newChart(), 'web', {
    selector,
    resources: (list) =>
      list
        .add('fetch', git)
        .add('given', ImageTemplate.fromName('given'))
        .choose(
          'image',
          [
            { template: build, selector: byLabel('a') },
            { passThrough: 'ready', selector: byLabel('b') },
          ],
          {
            inputs: { code: 'fetch', ready: 'given' },
          },
        ),
  });
  expect(specOf(chain).resources[2]).toEqual({
    name: 'image',
    templateRef: {
      kind: 'ClusterImageTemplate',
      options: [
        { name: 'build', selector: byLabel('a') },
        { passThrough: 'ready', selector: byLabel('b') },
      ],
    },
    sources: [{ name: 'code', resource: 'fetch' }],
    images: [{ name: 'ready', resource: 'given' }],
  });
});

describe('a fragment', () => {
  const verify = fragment({
    inputs: { code: 'source' },
    resources: (steps) =>
      steps
        .add('test', gate, { inputs: { code: 'code' }, params: { level: fixed(1), tool: overridable('b') } })
        .add('scan', gate, { inputs: { code: 'test' } }),
    output: 'scan',
  });

  test('is flattened under its name, twice in one chain, and its output is read by that name', () => {
    const chain = new SupplyChain(newChart(), 'web', {
      selector,
      resources: (list) =>
        list
          .add('test', git)
          .include('quick', verify, { inputs: { code: 'test' } })
          .include('deep', verify, { inputs: { code: 'quick' } })
          .add('image', build, { inputs: { code: 'deep' } }),
    });
    expect(wiringOf(chain)).toEqual([
      'test',
      'quick-test <- test',
      'quick-scan <- quick-test',
      'deep-test <- quick-scan',
      'deep-scan <- deep-test',
      'image <- deep-scan',
    ]);
  });

  test('takes params from where it is included, except where it has fixed them', () => {
    const params = { level: fixed(9), tool: fixed('c') };
    const chain = new SupplyChain(newChart(), 'web', {
      selector,
      resources: (list) => list.add('fetch', git).include('verify', verify, { inputs: { code: 'fetch' }, params }),
    });
    expect(specOf(chain).resources.map((resource: any) => resource.params)).toEqual([
      undefined,
      [
        { name: 'level', value: 1 },
        { name: 'tool', value: 'c' },
      ],
      [
        { name: 'level', value: 9 },
        { name: 'tool', value: 'c' },
      ],
    ]);
  });

  test('can include another, and deploy its input in a delivery', () => {
    const release = fragment({
      inputs: { bundle: 'source' },
      resources: (steps) =>
        steps
          .include('verify', verify, { inputs: { code: 'bundle' } })
          .add('apply', DeploymentTemplate.fromName('apply'), { deployment: 'verify' }),
    });
    const delivery = new Delivery(newChart(), 'standard', {
      selector,
      resources: (list) => list.add('pull', git).include('live', release, { inputs: { bundle: 'pull' } }),
    });
    expect(wiringOf(delivery)).toEqual([
      'pull',
      'live-verify-test <- pull',
      'live-verify-scan <- live-verify-test',
      'live-apply',
    ]);
    expect(specOf(delivery).resources[3].deployment).toEqual({ resource: 'live-verify-scan' });
  });
});

test('an inserted resource gates what read its anchor, and a replacement keeps its place', () => {
  const chain = new SupplyChain(newChart(), 'web', {
    selector,
    resources: (list) =>
      list
        .add('fetch', git)
        .add('image', build, { inputs: { code: 'fetch' } })
        .insertAfter('fetch', 'test', gate, { inputs: { code: 'fetch' } })
        .insertAfter('test', 'note', Template.fromName('note'))
        .replace('fetch', SourceTemplate.fromName('bucket')),
  });
  expect(wiringOf(chain)).toEqual(['fetch', 'test <- fetch', 'note', 'image <- test']);
  expect(specOf(chain).resources[0].templateRef.name).toBe('bucket');
});
