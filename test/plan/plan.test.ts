import fc from 'fast-check';
import { alone, carto, pair, sink, workload } from './fixtures';
import { clusterObjects, formatPlan, plan, planToJson } from '../../src/plan';
import { generatePlatform } from '../controller/generator/platform';
import { Dice } from '../support/dice';

process.env.PATH = '/nowhere';

function freeze<T>(value: T): T {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(freeze);
  return value;
}

function holdersIn(value: any): [any, string][] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key] as [any, string], ...holdersIn(value[key])]);
}

test('no damage to the manifests makes planning or rendering throw, or changes them', () => {
  const junk: any[] = [
    null,
    undefined,
    7,
    true,
    '',
    'text',
    '«output»',
    '$(',
    [],
    [null],
    {},
    { toString: 1 },
    [[]],
    'constructor',
  ];

  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const dice = new Dice(seed);
      const manifests = generatePlatform(seed);
      manifests.push(...JSON.parse(JSON.stringify(dice.some(clusterObjects(plan(manifests))))));
      const holders = holdersIn(manifests);
      for (const [holder, key] of dice.times(1, 60, () => dice.pick(holders))) holder[key] = dice.pick(junk);

      const planned = plan(freeze(manifests), { assume: dice.chance(0.5) });
      expect(formatPlan(planned)).toMatch(/\n$/);
      expect(JSON.stringify([planToJson(planned), clusterObjects(planned)])).toContain('"owners"');
    }),
    { seed: 1, numRuns: 100, endOnFailure: true },
  );
});

test('a stamped Deliverable is planned too, and having no delivery here does not fail its Workload', () => {
  const template = sink(
    {},
    { healthRule: { singleConditionType: 'Ready' }, template: carto('Deliverable', 'app', {}, { labels: { a: 'b' } }) },
  );
  const planned = plan(alone(template));
  expect(planned.owner('app').stampedBy?.template).toBe(template);
  expect([planned.owner('app').ready.reason, planned.owner('cart').ready.reason]).toEqual([
    'DeliveryNotFound',
    'Ready',
  ]);
});

test('a chain that stamps its own owners comes to an end', () => {
  const template = sink({}, { template: workload({}, { type: 'web' }, '$(workload.metadata.name)$-x') });
  expect(plan(alone(template)).owners.map(({ name }) => name)).toEqual(['cart', 'cart-x']);
});

test('asking for what is not there says what is', () => {
  const planned = plan([...pair(), carto('Deliverable', 'cart', {})]);
  expect(() => planned.owner('crat')).toThrow("Did you mean 'cart'?");
  expect(() => planned.owner('default/cart')).toThrow('could be Workload/default/cart or Deliverable/default/cart');
  expect(() => planned.owner('workload/default/cart').resource('snik')).toThrow("Did you mean 'sink'?");
});

test('with no ytt on PATH, a ytt resource and its consumers are not evaluated, and never pass', () => {
  const source = carto('ClusterSourceTemplate', 'fetch', { urlPath: '.a', revisionPath: '.b', ytt: 'kind: Thing' });

  const owner = plan(pair(source)).owner('cart');
  expect(owner.resources.map(({ state }) => state)).toEqual(['not-evaluated', 'not-evaluated']);
  expect(owner.ready).toMatchObject({ status: 'Unknown', reason: 'NotEvaluated' });
});
