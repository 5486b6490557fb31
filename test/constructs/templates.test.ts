import { THING, compiled, newChart, specOf } from './helpers';
import {
  ConfigTemplate,
  DeploymentTemplate,
  ImageTemplate,
  RunTemplate,
  SourceTemplate,
  Template,
  fn,
  param,
  ytt,
} from 'cdk8s-cartographer';

const named = () => ({ ...THING, metadata: { name: 'thing' } });

test('each kind has its own output fields', () => {
  const chart = newChart();
  const manifests = [
    new SourceTemplate(chart, 'a', { template: named, urlPath: '.u', revisionPath: (object) => object.status.r }),
    new ImageTemplate(chart, 'b', { template: named, imagePath: (object) => object.status.images[0] }),
    new ConfigTemplate(chart, 'c', { template: named, configPath: (object) => object.data['app.yaml'] }),
    new DeploymentTemplate(chart, 'd', {
      template: named,
      observedMatches: [{ input: '.spec.v', output: (object) => object.status.v }],
    }),
    new Template(chart, 'e', { template: named }),
  ].map((template) => template.toJson());
  const template = named();
  expect(manifests.map(({ kind, spec }) => [kind, spec])).toEqual([
    ['ClusterSourceTemplate', { urlPath: '.u', revisionPath: '.status.r', template }],
    ['ClusterImageTemplate', { imagePath: '.status.images[0]', template }],
    ['ClusterConfigTemplate', { configPath: '.data.app\\.yaml', template }],
    ['ClusterDeploymentTemplate', { observedMatches: [{ input: '.spec.v', output: '.status.v' }], template }],
    ['ClusterTemplate', { template }],
  ]);
});

test('only params with a default are listed, and descriptions become an annotation', () => {
  const params = {
    registry: param.string().describe('Where images go'),
    replicas: param.number(0).describe('How many pods'),
    debug: param.boolean(false),
    zone: param.string().optional(),
    mode: param.enum(['a', 'b'], 'b'),
    hosts: param.list(param.string(), []),
    probe: param.object({ path: param.string() }, { path: '' }),
  };
  const { metadata, spec } = new Template(newChart(), 'thing', { params, template: named }).toJson() as any;
  expect(spec.params).toEqual([
    { name: 'replicas', default: 0 },
    { name: 'debug', default: false },
    { name: 'mode', default: 'b' },
    { name: 'hosts', default: [] },
    { name: 'probe', default: { path: '' } },
  ]);
  expect(metadata.annotations).toEqual({
    'cdk8s-cartographer/params': 'registry: Where images go\nreplicas: How many pods\n',
  });
});

test('inputs are read by name, so a second input of a kind changes nothing', () => {
  const inputs = { code: 'source', app: 'image', settings: 'config' };
  expect(
    compiled(({ inputs: { code, app, settings } }) => [code.url, app, settings, settings.data.key], { inputs }).template
      .spec,
  ).toEqual([
    '$(sources.code.url)$',
    '$(images.app.image)$',
    '$(configs.settings.config)$',
    '$(configs.settings.config.data.key)$',
  ]);
});

test('a deployment template reads its deployment, and tests paths that are functions', () => {
  const condition = (type: string) => (object: any) => (fn.entry(object.status.conditions, { type }) as any).status;
  const spec = specOf(
    new DeploymentTemplate(newChart(), 'apply', {
      template: ({ deployment, deliverable }) => ({
        ...THING,
        metadata: { name: deliverable.metadata.name },
        spec: deployment.url,
      }),
      observedCompletion: {
        succeeded: { key: condition('Done'), value: 'True' },
        failed: { key: '.status.failed', value: 'yes' },
      },
      healthRule: {
        multiMatch: {
          healthy: { matchConditions: [{ type: 'Ready', status: 'True' }] },
          unhealthy: {
            matchFields: [
              { key: (object) => object.status.error, operator: 'Exists', messagePath: (object) => object.status.why },
            ],
          },
        },
      },
    }),
  );
  expect(spec.template).toMatchObject({
    metadata: { name: '$(deliverable.metadata.name)$' },
    spec: '$(deployment.url)$',
  });
  expect(spec.observedCompletion).toEqual({
    succeeded: { key: '.status.conditions[?(@.type=="Done")].status', value: 'True' },
    failed: { key: '.status.failed', value: 'yes' },
  });
  expect(spec.healthRule.multiMatch.unhealthy).toEqual({
    matchFields: [{ key: '.status.error', operator: 'Exists', messagePath: '.status.why' }],
  });
});

test('hand-written ytt is kept to the letter', () => {
  const source = '#@ load("@ytt:data", "data")\nkind: Thing\nname: #@ data.values.params.name\n';
  expect(
    specOf(new Template(newChart(), 'raw', { params: { name: param.string('x') }, template: ytt(source) })),
  ).toEqual({
    params: [{ name: 'name', default: 'x' }],
    ytt: source,
  });
});

test('a run template reads the Runnable, its inputs and what it selected', () => {
  const run = new RunTemplate(newChart(), 'run', {
    inputs: { 'git.url': param.string() },
    template: ({ runnable, inputs, selected }) => ({
      ...THING,
      metadata: { generateName: `${runnable.metadata.name}-` },
      spec: [inputs['git.url'], selected.metadata.name],
    }),
    outputs: { report: (object) => object.status.report },
  });
  expect(specOf(run)).toEqual({
    outputs: { report: '.status.report' },
    template: {
      ...THING,
      metadata: { generateName: '$(runnable.metadata.name)$-' },
      spec: ['$(runnable.spec.inputs.git\\.url)$', '$(selected.metadata.name)$'],
    },
  });
});

test('a run template refuses text that the controller would misread, and says where', () => {
  const template = ({ runnable }: any) => ({
    ...THING,
    metadata: { generateName: 'x-' },
    spec: { script: `echo $(date) ${runnable.metadata.name}` },
  });
  expect(() => new RunTemplate(newChart(), 'run', { template })).toThrow(
    /templates.test.ts:\d+\n.*'spec.script' needs ytt, because the controller would read/,
  );
});

test('an output path must be one field', () => {
  expect(
    () => new ImageTemplate(newChart(), 'b', { template: named, imagePath: (object) => fn.lower(object.status.image) }),
  ).toThrow('must return one field of the stamped object');
});
