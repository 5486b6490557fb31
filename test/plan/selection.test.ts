import { carto, chain, fetch, from, sink, step, workload } from './fixtures';
import { plan } from '../../src/plan';

const cart = (...manifests: any[]) => plan(manifests).owner('cart');
const byField = (key: string, operator: string, values?: string[]) => ({
  selectorMatchFields: [{ key, operator, values }],
});

test('the best score wins, and every candidate says how it fared', () => {
  const narrow = chain([], byField('spec.image', 'Exists'), 'narrow');
  const owner = cart(chain([]), narrow, chain([], { selector: { type: 'job' } }, 'job'), workload({ image: 'x' }));
  expect(owner.blueprint?.manifest).toBe(narrow);
  expect(owner.selection.candidates.map(({ name, matches, score }) => [name, matches, score])).toEqual([
    ['web', true, 1],
    ['narrow', true, 2],
    ['job', false, 1],
  ]);
});

test.each([
  ['MultipleSupplyChainMatches', 'blueprint-tie', [chain([]), chain([], {}, 'copy'), workload()]],
  ['SupplyChainNotFound', 'no-blueprint', [chain([]), workload({}, { type: 'job' })]],
  [
    'WorkloadLabelsMissing',
    'no-labels',
    [chain([], { selector: null, ...byField('spec.image', 'DoesNotExist') }), workload({}, {})],
  ],
  ['DeliveryNotFound', 'no-blueprint', [chain([]), carto('Deliverable', 'cart', {}, { labels: { type: 'web' } })]],
  ['Unknown', 'bad-selector', [chain([], byField('spec.env[0].name', 'Exists')), workload()]],
  ['NotEvaluated', 'not-evaluated', [chain([]), workload({}, { type: '«output»' })]],
])('%s', (reason, kind, manifests) => {
  const owner = cart(...manifests);
  expect([owner.ready.reason, owner.problem?.kind, owner.blueprint]).toEqual([reason, kind, undefined]);
});

test.each([
  ['spec.image', 'NotIn', true],
  ['spec.source.git.url', 'NotIn', false],
  ['spec.source.git.url', 'DoesNotExist', true],
  ['spec.build', 'Exists', true],
  ['spec.serviceAccountName', 'Exists', true],
  ['spec.params[?(@.name=="n")].value', 'In', false],
])('on a bare Workload, %s %s is %s', (key, operator, matches) => {
  const owner = cart(chain([], byField(key, operator, ['7'])), workload({ params: [{ name: 'n', value: 7 }] }));
  expect(owner.selection.candidates[0].matches).toBe(matches);
});

test('the later of two objects with one identity wins, and no namespace is `default`', () => {
  const later = carto('Workload', 'cart', {}, { namespace: 'default' });
  expect(plan([workload(), later]).owners.map(({ manifest }) => manifest === later)).toEqual([true]);
});

test.each([
  [{}, {}, { name: 'default', namespace: 'default', from: 'default' }],
  [{ serviceAccountRef: { name: 'a', namespace: 'ops' } }, {}, { name: 'a', namespace: 'ops', from: 'blueprint' }],
  [
    { serviceAccountRef: { name: 'a', namespace: 'ops' } },
    { serviceAccountName: 'b' },
    { name: 'b', namespace: 'default', from: 'owner' },
  ],
])('the service account need not be in the input (%j, %j)', (blueprint, spec, account) => {
  const owner = cart(chain([step(sink({}))], blueprint), sink({}), workload(spec));
  expect([owner.serviceAccount, owner.ready.status]).toEqual([account, 'True']);
});

describe('options', () => {
  const options = [
    { name: 'fetch', selector: { matchFields: [{ key: 'spec.image', operator: 'Exists' }] } },
    { passThrough: 'in', selector: { matchLabels: { skip: 'yes' } } },
  ];
  const second = { name: 'second', templateRef: { kind: 'ClusterSourceTemplate', options }, sources: from('fetch') };
  const choose = (spec: object, labels: object) =>
    cart(fetch(), chain([step(fetch()), second]), workload(spec, { type: 'web', ...labels }));

  test('a template chosen by options leaves its name out of the labels', () => {
    expect(choose({ image: 'x' }, {}).resource('second').stamped?.metadata.labels).toMatchObject({
      'carto.run/cluster-template-name': '',
    });
  });

  test('a pass-through stamps nothing and hands its input on', () => {
    expect(choose({}, { skip: 'yes' }).resource('second')).toMatchObject({
      stamped: undefined,
      outputs: { url: '«fetch.url»' },
    });
  });

  test('anything but one winner is an error, which the controller files as unknown', () => {
    expect(choose({}, {}).resource('second').problem?.kind).toBe('no-option');
    expect(choose({ image: 'x' }, { skip: 'yes' }).ready).toMatchObject({
      reason: 'UnknownError',
      message: expect.stringContaining('found [2] matching options [fetch, ] for resource [second]'),
    });
  });
});
