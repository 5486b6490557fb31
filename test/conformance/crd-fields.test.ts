import { Testing } from 'cdk8s';
import { CARTO_SCHEMAS, schemaErrors } from '../support/crd-validation';
import {
  ConfigTemplate,
  Deliverable,
  Delivery,
  DeploymentTemplate,
  ImageTemplate,
  RunTemplate,
  Runnable,
  SourceTemplate,
  SupplyChain,
  Template,
  Workload,
  fixed,
  overridable,
  param,
  ytt,
} from 'cdk8s-cartographer';

/** Objects that between them use every field, with no JSON patch. They are not meant to work together. */
function everyField() {
  const chart = Testing.chart();
  const test = { key: 'metadata.name', operator: 'In', values: ['a'] } as const;
  const selector = { matchLabels: { a: 'b' }, matchExpressions: [test], matchFields: [test] };
  const retentionPolicy = { maxFailedRuns: 1, maxSuccessfulRuns: 1 };
  const match = {
    matchConditions: [{ type: 'Ready', status: 'True' }],
    matchFields: [{ ...test, messagePath: '.m' }],
  } as const;
  const body = () => ({ apiVersion: 'v1', kind: 'Thing', metadata: { generateName: 'x-' }, spec: {} });
  const params = { a: param.string('a'), b: param.string('b') };
  const healthRules = [
    { alwaysHealthy: {} },
    { singleConditionType: 'Ready' },
    { multiMatch: { healthy: match, unhealthy: match } },
  ];
  healthRules.forEach((healthRule, index) => {
    const shared = {
      params,
      healthRule,
      retentionPolicy,
      lifecycle: 'immutable',
      template: index ? body : ytt('kind: Thing'),
    } as const;
    const observed = { key: '.k', value: 'v' };
    new SourceTemplate(chart, `source${index}`, { ...shared, urlPath: '.u', revisionPath: '.r' });
    new ImageTemplate(chart, `image${index}`, { ...shared, imagePath: '.i' });
    new ConfigTemplate(chart, `config${index}`, { ...shared, configPath: '.c' });
    new Template(chart, `plain${index}`, shared);
    new DeploymentTemplate(chart, `matched${index}`, { ...shared, observedMatches: [{ input: '.i', output: '.o' }] });
    new DeploymentTemplate(chart, `completed${index}`, {
      ...shared,
      observedCompletion: { succeeded: observed, failed: observed },
    });
  });

  const settings = { a: fixed('a'), b: overridable('b') };
  const blueprint = { selector, params: settings, serviceAccountRef: { name: 'a', namespace: 'b' } };
  const source = SourceTemplate.fromName('source', { params });
  const config = ConfigTemplate.fromName('config');
  const both = SourceTemplate.fromName('both', { inputs: { code: 'source', settings: 'config' } });
  const options = [
    { template: both, selector },
    { passThrough: 'code', selector },
  ] as const;
  const wired = { inputs: { code: 'source', settings: 'config' } } as const;
  new SupplyChain(chart, 'chain', {
    ...blueprint,
    resources: (list) =>
      list
        .add('source', source, { params: settings })
        .add('config', config)
        .choose('either', options, wired)
        .add('image', ImageTemplate.fromName('image'))
        .add('run', Template.fromName('run', { inputs: { app: 'image' } }), { inputs: { app: 'image' } }),
  });
  new Delivery(chart, 'delivery', {
    ...blueprint,
    resources: (list) =>
      list
        .add('source', source, { params: settings })
        .add('config', config)
        .choose('either', options, wired)
        .add('apply', DeploymentTemplate.fromName('apply'), { deployment: 'source' }),
  });

  const key = { name: 'a', key: 'b', optional: true };
  const fieldRef = { apiVersion: 'v1', fieldPath: 'a' };
  const resourceFieldRef = { containerName: 'a', divisor: 1, resource: 'b' };
  const env = [
    { name: 'A', value: 'b', valueFrom: { configMapKeyRef: key, secretKeyRef: key, fieldRef, resourceFieldRef } },
  ];
  const git = { url: 'u', ref: { branch: 'b', tag: 't', commit: 'c' } };
  const owner = { params: { a: 1 }, serviceAccountName: 'a', source: { git, image: 'i', subPath: 'p' } };
  new Deliverable(chart, 'deliverable', owner);
  new Workload(chart, 'workload', {
    ...owner,
    env,
    build: { env },
    image: 'i',
    resources: { limits: { cpu: 1 }, requests: { cpu: '1' }, claims: [{ name: 'a' }] },
    serviceClaims: [{ name: 'a', ref: { apiVersion: 'v1', kind: 'Secret', name: 'b' } }],
  });
  new Runnable(chart, 'runnable', {
    runTemplate: new RunTemplate(chart, 'run', { inputs: params, template: body, outputs: { a: '.a' } }),
    runTemplateKind: 'ClusterRunTemplate',
    selector: { resource: { apiVersion: 'v1', kind: 'Secret' }, matchingLabels: { a: 'b' } },
    serviceAccountName: 'a',
    retentionPolicy,
  });
  return chart.apiObjects.map((object) => object.toJson());
}

/** The fields of a schema that none of the values has. */
function unusedFields(schema: any, values: any[], path: string): string[] {
  if (values.length === 0) return [path];
  if (schema.items) return unusedFields(schema.items, values.flat(), `${path}[]`);
  return Object.entries(schema.properties ?? {}).flatMap(([name, field]) =>
    unusedFields(
      field,
      values.map((value) => value[name]).filter((value) => value !== undefined),
      `${path}.${name}`,
    ),
  );
}

test.each(Object.keys(CARTO_SCHEMAS))("the constructs can write every field of %s's spec", (kind) => {
  const objects = everyField().filter((object) => object.kind === kind);
  expect(
    unusedFields(
      CARTO_SCHEMAS[kind].properties.spec,
      objects.map(({ spec }) => spec),
      'spec',
    ),
  ).toEqual([]);
  expect(objects.flatMap(schemaErrors)).toEqual([]);
});
