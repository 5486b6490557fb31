import { carto, fetch, pair, succeeded, thing } from './fixtures';
import { plan } from '../../src/plan';

const runTemplate = (spec: unknown = {}) =>
  carto('ClusterRunTemplate', 'test', {
    outputs: { url: 'status.url' },
    template: thing('', spec, { metadata: { generateName: 'run-' } }),
  });
const runnable = (spec: object = {}) => carto('Runnable', 'job', { runTemplateRef: { name: 'test' }, ...spec });
const run = (status: object) =>
  thing('', {}, { metadata: { name: 'run-1', labels: { 'carto.run/runnable-name': 'job' } }, status });
const job = (manifests: any[], assume = true) => plan(manifests, { assume }).runnable('job');

test('its run is stamped from its inputs, with labels of its own', () => {
  expect(job([runTemplate('$(runnable.spec.inputs.a)$'), runnable({ inputs: { a: [1] } })]).stamped).toMatchObject({
    metadata: { labels: { 'carto.run/runnable-name': 'job', 'carto.run/run-template-name': 'test' } },
    spec: [1],
  });
});

test.each([
  ['leads into an input', '$(runnable.spec.inputs.a.b)$', { b: 1 }],
  ['reads a null input, which the API server prunes', '$(runnable.spec.inputs.a)$', null],
  ['reads the Workload', '$(workload.kind)$', 1],
])('a tag fails if it %s', (_, tag, a) => {
  expect(job([runTemplate(tag), runnable({ inputs: { a } })]).ready.reason).toBe('TemplateStampFailure');
});

test.each([
  [succeeded('True', { url: 'u' }), 'True', 'Ready', { url: 'u' }],
  [succeeded('True', { url: null }), 'True', 'Ready', {}],
  [succeeded('True'), 'False', 'OutputPathNotSatisfied', undefined],
  [succeeded('False', { url: 'u' }), 'False', 'SucceededCondition', undefined],
  [{}, 'Unknown', 'Unknown', undefined],
])('with a run whose status is %j, Ready is %s', (given, status, reason, outputs) => {
  const planned = job([runTemplate(), runnable(), run(given)]);
  expect([planned.ready.status, planned.ready.reason, planned.status.outputs]).toEqual([status, reason, outputs]);
});

describe('a selector', () => {
  const selector = { resource: { apiVersion: 'example.com/v1', kind: 'Thing' }, matchingLabels: { team: 'a' } };
  const manifests = [runTemplate('$(selected.metadata.name)$'), runnable({ selector })];
  const labelled = (name: string, namespace?: string) =>
    thing('', {}, { metadata: { name, namespace, labels: { team: 'a' } } });

  test('finds the one object in its namespace', () => {
    expect(job([...manifests, labelled('mine'), labelled('theirs', 'other')]).stamped?.spec).toBe('mine');
  });

  test('fails on two', () => {
    expect(job([...manifests, labelled('a'), labelled('b')]).problem?.kind).toBe('selected-count');
  });

  test('takes an object that is not in the input to exist, unless told not to assume', () => {
    expect(job(manifests).stamped?.spec).toBe('«job.selected.metadata.name»');
    expect(job(manifests, false).ready.message).toContain('selector did not match any objects');
  });
});

describe('one that a chain stamps', () => {
  const manifests = pair(
    fetch({ urlPath: '.status.outputs.url', revisionPath: '.status.outputs.url', template: runnable() }),
  );
  const urlWith = (...more: any[]) =>
    plan([...manifests, ...more])
      .owner('cart')
      .resource('sink').stamped?.spec;

  test("hands its run's outputs to the chain", () => {
    expect(urlWith(runTemplate())).toEqual({ url: '«fetch.url»' });
    expect(urlWith(runTemplate(), run(succeeded('True', { url: 'u' })))).toEqual({ url: 'u' });
  });

  test('is planned once when a dump holds it too, and its observed outputs are used', () => {
    const dumped = { ...runnable(), status: { outputs: { url: 'seen' } } };
    expect(plan([dumped, ...manifests]).runnables.map(({ stampedBy }) => stampedBy?.resource)).toEqual(['fetch']);
    expect(urlWith(dumped)).toEqual({ url: 'seen' });
    expect(
      plan([dumped, runTemplate(), ...manifests])
        .owner('cart')
        .resource('fetch').assumed,
    ).toBe(false);
  });

  test('leaves its consumers not evaluated when its run template is not in the input', () => {
    expect(plan(manifests).owner('cart').resource('sink').state).toBe('not-evaluated');
  });
});
