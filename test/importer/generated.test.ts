import fc from 'fast-check';
import { RULES } from '../../src/checks';
import { isJsonObject } from '../../src/manifests/json';
import { SUPPRESSION_PREFIX } from '../../src/manifests/suppression';
import { generatePlatform } from '../controller/generator/platform';
import { awkwardJson, awkwardText, jsonOf } from '../support/arbitraries';
import { Dice } from '../support/dice';
import { carto } from '../support/platform';
import { expectFaithful, isFreeOfErrors, located, roundTrips } from '../support/round-trip';
import { COMPILERS } from '../support/user-project';

const [FIRST, COUNT] = [Number(process.env.TEST_SEED ?? 1), Number(process.env.TEST_RUNS ?? 12)];
const SEEDS = Array.from({ length: COUNT }, (_, index) => FIRST + index);

const SILENCE = Object.fromEntries(RULES.map(({ id }) => [SUPPRESSION_PREFIX + id, 'Generated.']));

/** With every rule suppressed, any input at all is free of errors, and so must import. */
const silenced = (objects: any[]) =>
  objects.map((object) => ({
    ...object,
    metadata: { ...object.metadata, annotations: { ...object.metadata.annotations, ...SILENCE } },
  }));

/** The reader takes a shell variable in place of a name for a file that is still to be rendered. */
const rendered = (text: string) => text.replaceAll('${x}', 'x');

function placesIn(holder: any): [any, string][] {
  return Object.keys(holder).flatMap((key): [any, string][] => [
    [holder, key],
    ...(typeof holder[key] === 'object' && holder[key] !== null ? placesIn(holder[key]) : []),
  ]);
}

/** Spoils a few fields of each spec. */
function spoiled(seed: number) {
  const dice = new Dice(seed);
  const objects: any[] = generatePlatform(seed);
  for (const { spec } of objects) {
    dice.times(0, 2, () => {
      const places = placesIn(spec);
      if (places.length === 0) return;
      const [holder, key] = dice.pick(places);
      const old = holder[key];
      dice.pick([
        () => (holder[key] = dice.pick([null, '', [], {}, 0, 'constructor', '7'])),
        () => (holder[key] = dice.draw(awkwardJson)),
        () => (Array.isArray(holder) ? holder.splice(Number(key), 1) : delete holder[key]),
        () => Array.isArray(old) && old.push(...old.slice(0, 1)),
        () => isJsonObject(old) && (holder[key] = { ...old, [dice.draw(awkwardText)]: 'x' }),
      ])();
    });
  }
  return JSON.parse(rendered(JSON.stringify(objects)));
}

/** Awkward data wherever users' data can stand. */
function awkward(seed: number) {
  const dice = new Dice(seed);
  const json = () => dice.draw(awkwardJson);
  const plain = () => dice.draw(awkwardText).replace(/\$\(|\)\$/g, '');
  const names = [...new Set(dice.times(2, 4, () => rendered(dice.draw(awkwardText))))];
  const params = (field: string) => names.map((name) => ({ name, [field]: json() }));
  const texts = dice.times(1, 4, () => `${plain()} $(workload.metadata.name)$ ${plain()}\n${plain()}`);
  return [
    { apiVersion: 'example.com/v1', kind: 'Thing', metadata: { name: 'a', annotations: { a: plain() } }, spec: json() },
    carto('ClusterTemplate', 'simple', {
      params: params('default'),
      template: { apiVersion: 'example.com/v1', kind: 'Thing', metadata: { name: texts[0] }, spec: texts },
    }),
    carto('ClusterTemplate', 'text', { ytt: dice.draw(awkwardText) }),
    carto('ClusterSupplyChain', 'web', {
      selector: { type: 'web' },
      params: params('default'),
      resources: [
        {
          name: rendered(plain()),
          templateRef: { kind: 'ClusterTemplate', name: 'simple' },
          params: params('value').slice(1),
        },
      ],
    }),
    carto('Workload', 'cart', { params: params('value') }, { labels: { type: 'web' } }),
    carto('Runnable', 'run', {
      runTemplateRef: { name: 'elsewhere' },
      inputs: Object.fromEntries(names.map((name) => [name, json()])),
    }),
  ];
}

const orderlyJson = jsonOf(
  fc.constantFrom('a', 'b-c', 'apply', 'get', 'value', 'setting', 'fixed', 'length', 'labels'),
);

/** Values that agree but for a missing field, so that their params get real types. */
function orderly(seed: number) {
  const dice = new Dice(seed);
  const values = ['a', 'b', 'c', 'labels'].map((name) => [name, dice.draw(orderlyJson)] as const);
  const vary = (value: any) =>
    isJsonObject(value) ? Object.fromEntries(dice.some(Object.entries(value), 0.8)) : value;
  const params = (field: string) => dice.some(values, 0.7).map(([name, value]) => ({ name, [field]: vary(value) }));
  const inputs = () => Object.fromEntries(values.map(([name, value]) => [name, vary(value)]));
  const tags = (root: string) => Object.fromEntries(values.map(([name]) => [name, `$(${root}.${name})$`]));
  const body = (root: string, nameField: string) => {
    const { a, b, c, labels } = tags(root);
    const metadata = { [nameField]: a, labels, annotations: { b }, finalizers: c };
    return { apiVersion: 'example.com/v1', kind: 'Thing', metadata, spec: [a, b, c] };
  };
  const runs = (given: object) => carto('Runnable', 'run', { runTemplateRef: { name: 'run' }, inputs: given });
  const bodies = { x: body('params', 'name'), y: runs(inputs()), z: runs({ ...inputs(), a: tags('params').a }) };
  const options = ['y', 'z'].map((name) => ({ name, selector: { matchLabels: { [name]: 'yes' } } }));
  return [
    carto('ClusterRunTemplate', 'run', { template: body('runnable.spec.inputs', 'generateName') }),
    ...Object.entries(bodies).map(([name, template]) =>
      carto('ClusterTemplate', name, { params: params('default'), template }),
    ),
    carto('ClusterSupplyChain', 'web', {
      selector: { type: 'web' },
      params: values.map(([name, value]) => ({ name, [dice.pick(['default', 'value'])]: vary(value) })),
      resources: [
        { name: 'one', templateRef: { kind: 'ClusterTemplate', name: 'x' }, params: params('value') },
        { name: 'two', templateRef: { kind: 'ClusterTemplate', options }, params: params('default') },
        { name: 'three', templateRef: { kind: 'ClusterTemplate', name: 'elsewhere' }, params: params('default') },
      ],
    }),
    carto('Workload', 'cart', { params: params('value') }, { labels: { type: 'web', y: 'yes' } }),
    runs(inputs()),
  ];
}

const sound = SEEDS.flatMap((seed) => [seed, seed + 1e6, seed + 2e6])
  .map((seed) => [`platform ${seed}`, located(generatePlatform(seed))] as const)
  .filter(([, objects]) => isFreeOfErrors(objects));
const unsound = SEEDS.flatMap((seed) => [
  [`silenced platform ${seed}`, located(silenced(generatePlatform(seed)))] as const,
  [`spoiled platform ${seed}`, located(silenced(spoiled(seed)))] as const,
  [`awkward data ${seed}`, located(silenced(awkward(seed)))] as const,
  [`orderly data ${seed}`, located(silenced(orderly(seed)))] as const,
]);
const inputs = [...sound, ...unsound];

let trips: ReturnType<typeof roundTrips>;
beforeAll(() => {
  trips = roundTrips(Object.fromEntries(inputs), COMPILERS['7']);
}, 600_000);

test.each(inputs)('%s compiles and synthesizes the same', (name, objects) => expectFaithful(trips[name], objects));

test('a platform with no errors needs no RawObject for what Cartographer reads', () => {
  expect(sound.length).toBeGreaterThan(0);
  expect(sound.flatMap(([name]) => trips[name].notes).filter(({ kind }) => kind === 'untyped')).toEqual([]);
});
