import { RULES } from '../../src/checks';
import { isJsonObject } from '../../src/manifests/json';
import { SUPPRESSION_PREFIX } from '../../src/manifests/suppression';
import { generatePlatform } from '../controller/generator/platform';
import { awkwardJson, awkwardText } from '../support/arbitraries';
import { Dice } from '../support/dice';
import { carto } from '../support/platform';
import { expectFaithful, isFreeOfErrors, located, roundTrips } from '../support/round-trip';

const [FIRST, COUNT] = [Number(process.env.TEST_SEED ?? 1), Number(process.env.TEST_RUNS ?? 12)];
const SEEDS = Array.from({ length: COUNT }, (_, index) => FIRST + index);

const SILENCE = Object.fromEntries(RULES.map(({ id }) => [SUPPRESSION_PREFIX + id, 'Generated.']));

/** With every rule suppressed, any input at all is free of errors, and so must import. */
const silenced = (objects: any[]) =>
  objects.map((object) => ({
    ...object,
    metadata: { ...object.metadata, annotations: { ...object.metadata.annotations, ...SILENCE } },
  }));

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
  // In place of a name, the reader takes a shell variable for a file that is still to be rendered.
  return JSON.parse(JSON.stringify(objects).replaceAll('${x}', 'x'));
}

/** Awkward data wherever users' data can stand. */
function awkward(seed: number) {
  const dice = new Dice(seed);
  const json = () => dice.draw(awkwardJson);
  const plain = () => dice.draw(awkwardText).replace(/\$\(|\)\$/g, '');
  const names = [...new Set(dice.times(2, 4, () => dice.draw(awkwardText)))];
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
        { name: plain(), templateRef: { kind: 'ClusterTemplate', name: 'simple' }, params: params('value').slice(1) },
      ],
    }),
    carto('Workload', 'cart', { params: params('value') }, { labels: { type: 'web' } }),
    carto('Runnable', 'run', {
      runTemplateRef: { name: 'elsewhere' },
      inputs: Object.fromEntries(names.map((name) => [name, json()])),
    }),
  ];
}

const sound = SEEDS.flatMap((seed) => [seed, seed + 1e6, seed + 2e6])
  .map((seed) => [`platform ${seed}`, located(generatePlatform(seed))] as const)
  .filter(([, objects]) => isFreeOfErrors(objects));
const unsound = SEEDS.flatMap((seed) => [
  [`silenced platform ${seed}`, located(silenced(generatePlatform(seed)))] as const,
  [`spoiled platform ${seed}`, located(silenced(spoiled(seed)))] as const,
  [`awkward data ${seed}`, located(silenced(awkward(seed)))] as const,
]);
const inputs = [...sound, ...unsound];

let trips: ReturnType<typeof roundTrips>;
beforeAll(() => {
  trips = roundTrips(Object.fromEntries(inputs));
}, 600_000);

test.each(inputs)('%s compiles and synthesizes the same', (name, objects) => expectFaithful(trips[name], objects));

test('a platform with no errors needs no RawObject for what Cartographer reads', () => {
  expect(sound.length).toBeGreaterThan(0);
  expect(sound.flatMap(([name]) => trips[name].notes).filter(({ kind }) => kind === 'untyped')).toEqual([]);
});
