// What owners share in a plan must not show in it.
import { chain, fetch, from, sink, step, thing, workload } from './fixtures';
import type { Manifest } from '../../src/manifests/meta';
import { plan } from '../../src/plan';
import { assumedHarvest } from '../../src/plan/resources/harvest';
import { generatePlatform } from '../controller/generator/platform';

jest.mock('../../src/plan/resources/harvest', () => {
  const real = jest.requireActual('../../src/plan/resources/harvest');
  return { ...real, assumedHarvest: jest.fn(real.assumedHarvest) };
});

const shortcut = jest.mocked(assumedHarvest);
const resourcesIn = (manifests: readonly Manifest[]) => plan(manifests).owners.map(({ resources }) => resources);

function theLongWay(manifests: readonly Manifest[]) {
  let resources: unknown;
  shortcut.withImplementation(
    () => undefined,
    () => void (resources = resourcesIn(manifests)),
  );
  return resources;
}

const NAME = '$(workload.metadata.name)$';
const consumer = sink({ url: '$(source.url)$' }, { template: thing(NAME, { url: '$(source.url)$' }) });
const platformOf = (source: Manifest) => [
  source,
  consumer,
  chain([step(source), step(consumer, { sources: from('fetch') })]),
];
const named = (name: string) => workload({}, { type: 'web' }, name);
const ready = { matchConditions: [{ type: 'Ready', status: 'True' }] };

test.each<[string, object]>([
  ['a condition', { healthRule: { singleConditionType: 'Ready' } }],
  ['several conditions', { healthRule: { multiMatch: { healthy: ready, unhealthy: {} } } }],
  ['a field', { healthRule: { multiMatch: { unhealthy: { matchFields: [{ key: 'spec', operator: 'Exists' }] } } } }],
  ['an output outside the status', { urlPath: '.metadata.name' }],
  ['a path that does not parse', { urlPath: '.status.[' }],
  ['a status that is stamped', { template: thing(NAME, {}, { status: { url: NAME } }) }],
  ['a run', { lifecycle: 'tekton' }],
])('what is assumed once for a template with %s is what each owner would get', (_, more) => {
  const manifests = [...platformOf(fetch({ template: thing(NAME), ...more })), named('cart'), named('till')];
  expect(resourcesIn(manifests)).toEqual(theLongWay(manifests));
});

test('the same holds for generated platforms', () => {
  shortcut.mockClear();
  for (let seed = 0; seed < 100; seed++) {
    const manifests = generatePlatform(seed);
    expect(resourcesIn(manifests)).toEqual(theLongWay(manifests));
  }
  expect(shortcut.mock.results.filter(({ value }) => value).length).toBeGreaterThan(20);
});

test('an owner gets the same inputs and params among others as alone', () => {
  const seen = (name: string, status: object) => thing(name, {}, { status });
  const platform = [
    ...platformOf(fetch({ template: thing(NAME), params: [{ name: 'depth', default: 1 }] })),
    seen('built', { url: 'http://built', revision: '1' }),
    seen('waiting', {}),
  ];
  const owners = ['new', 'newer', 'built', 'waiting', 'newest'].map((name, value) => {
    const params = ['other', 'depth', 'depth'].slice(value % 3).map((param) => ({ name: param, value }));
    return workload({ params }, { type: 'web' }, name);
  });
  const together = resourcesIn([...platform, ...owners]);
  expect(together).toEqual(owners.flatMap((owner) => resourcesIn([...platform, owner])));
  expect(together[0][1].inputs).toBe(together[1][1].inputs);
});
