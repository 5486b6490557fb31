import { alone, carto, sink, thing } from './fixtures';
import { plan } from '../../src/plan';

const stampOf = (template: any, spec = {}) => plan(alone(template, spec)).owner('cart').resource('sink');
const withMetadata = (metadata: object, more = {}) =>
  carto('ClusterTemplate', 'sink', { template: thing('', {}, { metadata }), ...more });

test('the controller adds the namespace, its labels and an owner reference', () => {
  expect(
    stampOf(withMetadata({ name: 'a', labels: { own: 'x', 'carto.run/resource-name': 'mine' } })).stamped?.metadata,
  ).toEqual({
    name: 'a',
    namespace: 'default',
    labels: {
      own: 'x',
      'carto.run/workload-name': 'cart',
      'carto.run/workload-namespace': 'default',
      'carto.run/supply-chain-name': 'web',
      'carto.run/resource-name': 'sink',
      'carto.run/template-kind': 'ClusterTemplate',
      'carto.run/cluster-template-name': 'sink',
      'carto.run/template-lifecycle': 'mutable',
    },
    ownerReferences: [
      { apiVersion: 'carto.run/v1alpha1', kind: 'Workload', name: 'cart', controller: true, blockOwnerDeletion: true },
    ],
  });
});

test("one label that is not a string loses all of the template's labels", () => {
  const { stamped, droppedLabel, state } = stampOf(withMetadata({ name: 'a', labels: { own: 'x', flag: true } }));
  expect([stamped?.metadata.labels?.own, droppedLabel, state]).toEqual([undefined, 'flag', 'done']);
});

test.each([
  ['workload.spec.env', {}, null],
  ['workload.spec.build.env', {}, null],
  ['workload.spec.build.env', { build: { env: [] } }, []],
  ['workload.spec.source', {}, null],
  ['workload.spec.serviceAccountName', {}, ''],
  ['workload.spec', { env: [], unknown: 1 }, { build: {} }],
  ['workload.spec.env[0]', { env: [{ name: 'A', value: '' }] }, { name: 'A' }],
  [
    'workload.spec.resources.limits',
    { resources: { limits: { a: 0.5, b: '2048Mi', c: 1, d: '1.5Gi' } } },
    { a: '500m', b: '2Gi', c: '1', d: '1536Mi' },
  ],
  ['deliverable.Name', {}, 'cart'],
  ['workload.metadata.uid', {}, '«uid»'],
  ['workload.spec.source.git.url', { source: '«output»' }, '«output.git.url»'],
  ['params.__proto__', { params: [{ name: '__proto__', value: 1 }] }, 1],
  ['deployment', {}, null],
])('paths walk Go structs: %s of %j is %j', (path, spec, value) => {
  expect(stampOf(sink(`$(${path})$`), spec).stamped?.spec).toEqual(value);
});

test.each([
  ['workload.spec.source.git', { kind: 'missing', step: 3, opaque: false }],
  ['params.map.key', { kind: 'missing', opaque: true }],
  ['workload.spec.params[0].value.key', { kind: 'missing', opaque: true }],
  ['workload.spec.params[?(@.value=="x")]', { kind: 'invalid' }],
  ['source', { kind: 'missing', step: 0 }],
])('%s fails', (path, cause) => {
  const { problem, state } = stampOf(sink({ a: [`$(${path})$`] }), { params: [{ name: 'map', value: { key: 1 } }] });
  expect(state).toBe('failed');
  expect(problem).toMatchObject({ kind: 'tags', tags: [{ tag: { field: ['spec', 'a', 0] }, cause }] });
});

test('naming another namespace fails', () => {
  expect(stampOf(withMetadata({ name: 'a', namespace: 'other' })).problem?.kind).toBe('other-namespace');
});

test.each([
  [withMetadata({ generateName: 'a-' }), ['metadata', 'name']],
  [withMetadata({}, { lifecycle: 'tekton' }), ['metadata', 'generateName']],
  [withMetadata({ name: 'Bad_Name' }), ['metadata', 'name']],
  [withMetadata({ name: 'a', labels: { revision: 'main@sha1:0' } }), ['metadata', 'labels', 'revision']],
  [sink({}, { template: carto('Wrokload', 'a', {}) }), ['kind']],
  [
    sink({}, { template: { apiVersion: 'v1', kind: 'ConfigMap', metadata: { name: 'a' }, data: { n: 1 } } }),
    ['data', 'n'],
  ],
])('what any API server would refuse is rejected (%#)', (template, field) => {
  const owner = plan(alone(template)).owner('cart');
  expect(owner.resources[0].problem).toMatchObject({ kind: 'rejected', field });
  expect([owner.ready.reason, owner.stamped]).toEqual(['TemplateRejectedByAPIServer', []]);
});

test('a name or label with a stand-in is not judged', () => {
  expect(stampOf(withMetadata({ name: 'a-«output»', labels: { revision: '«output»' } })).state).toBe('done');
});
