import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { ApiObject, Lazy, Testing, Chart } from 'cdk8s';
import { Deployment } from 'cdk8s-plus-27';
import { parseAllDocuments, stringify } from 'yaml';
import { THING, byLabel, newChart, specOf } from './helpers';
import { TRIALS } from '../../src/constructs/trials/callbacks';
import {
  ImageTemplate,
  Promotion,
  RunTemplate,
  SupplyChain,
  Template,
  Workload,
  fn,
  fromConstruct,
  param,
  text,
} from 'cdk8s-cartographer';
import * as catalog from 'cdk8s-cartographer/catalog';
import { findingsOf } from 'cdk8s-cartographer/testing';

const params = {
  debug: param.boolean(false),
  word: param.string('Hello'),
  tier: param.enum(['gold', 'silver'], 'silver'),
  count: param.number(2),
  maybe: param.string().optional(),
  hosts: param.list(param.string(), []),
  sizes: param.map(param.string(), {}),
};

type Spec = (context: any) => unknown;

const bodyOf = (spec: Spec) => (context: any) => ({
  ...THING,
  metadata: { name: context.workload.metadata.name },
  spec: { value: spec(context) },
});

const trialsOf = (chart: Chart) => findingsOf(chart).filter(({ rule }) => rule === 'plain-javascript');

function findings(spec: Spec, more = {}) {
  const chart = newChart();
  new Template(chart, 'thing', { params, inputs: { app: 'image', code: 'source' }, template: bodyOf(spec), ...more });
  return trialsOf(chart);
}

const LINES = readFileSync(__filename, 'utf8').split('\n');
const SIZES: Record<string, string> = { gold: 'big', silver: 'small' };
const withDefault = (value: unknown = 'none') => value;
const lowerOf = (value: any) => (typeof value === 'string' ? value.toLowerCase() : fn.lower(value));
const name = (c: any) => c.workload.metadata.name;

describe('JavaScript that needs a value stops the synth', () => {
  test.each<[string, Spec, string]>([
    ['a conditional', (c) => (c.params.debug ? 'debug' : 'info'), 'fn.when'],
    ['a negation', (c) => !c.params.debug, 'fn.not'],
    ['a conditional spread', (c) => ({ ...(c.params.debug && { level: c.params.debug }) }), 'fn.when'],
    ['??', (c) => c.workload.spec.source.subPath ?? 'root', 'fn.fallback'],
    ['?? in text', (c) => `in-${c.params.maybe ?? 'root'}`, 'fn.fallback'],
    ['||', (c) => c.params.word || 'none', 'fn.'],
    ['a default argument', (c) => withDefault(c.params.maybe), 'fn.fallback'],
    ['an absent label', (c) => c.workload.metadata.labels.team ?? 'none', 'fn.'],
    ['an unset parent', (c) => (c.workload.spec.source.git ? 'git' : 'image'), 'fn.isSet'],
    ['a wrapper on a condition', (c) => (c.params.maybe ? { ref: { name: c.params.maybe } } : undefined), 'fn.'],
    ['=== on an enum', (c) => (c.params.tier === 'gold' ? 'big' : 'small'), 'fn.eq'],
    ['=== on text that is also stamped', (c) => [c.params.word, c.params.word === 'rare' ? 1 : 2], 'fn.eq'],
    ['=== on a number', (c) => (c.params.count === 17 ? 'a' : 'b'), 'fn.eq'],
    ['a table', (c) => SIZES[`${c.params.tier}`], 'fn.get'],
    ['a test of a result of fn', (c) => (fn.eq(c.params.word, 'a') ? 1 : 2), 'fn.when'],
    ['a test inside fn', (c) => fn.lower(c.params.debug ? c.params.word : 'b'), 'fn.when'],
    ['a test of an item', (c) => fn.map(c.params.hosts, (host: any) => (host === 'local' ? 1 : host)), 'fn.eq'],
    ['base64', (c) => Buffer.from(`${c.params.word}`).toString('base64'), 'fn.toBase64'],
    ['a hash', (c) => createHash('sha256').update(`${c.params.word}`).digest('hex'), 'fn.sha256'],
    ['replace', (c) => `${c.workload.metadata.name}`.replace(/-/g, '_'), 'fn.replace'],
    ['replace of a word', (c) => `${c.params.word}`.replace('staging', 'prod'), 'fn.replace'],
    ['split', (c) => `${c.inputs.app}`.split('@')[0], 'fn.split'],
    ['slice', (c) => `${c.workload.metadata.name}-x`.slice(0, 63), 'fn.truncate'],
    ['trim of the value', (c) => `${c.params.word}`.trim(), 'fn.'],
    ['length', (c) => `${c.params.word}`.length, 'fn.'],
    ['startsWith', (c) => (`${c.inputs.code.revision}`.startsWith('release/') ? 1 : 2), 'fn.startsWith'],
    ['JSON', (c) => JSON.stringify({ t: `${c.params.word}` }), 'fn.toJson'],
    ['a YAML library', (c) => stringify({ t: `${c.params.word}` }), 'fn.'],
    ['a filter', (c) => ['a', c.params.maybe].filter(Boolean).join('-'), 'fn.'],
    ['sums on a number in disguise', (c) => fn.asNumber(c.params.count) * 2, 'fn.add'],
  ])('%s', (title, spec, advice) => {
    const found = findings(spec);
    expect(found).toMatchObject([{ severity: 'error', message: expect.stringContaining(advice) }]);
    expect(LINES[found[0].line - 1]).toContain(`['${title}'`);
  });

  test('at the read that is tested, of several', () => {
    const [{ line }] = findings((c) => {
      const list = [c.params.debug];
      if (c.params.debug) list.push('more');
      return list;
    });
    expect(LINES[line - 1]).toContain('if (c.params.debug)');
  });

  test('at the line that changes a token', () => {
    const lower: Spec = (c) => ({ a: { b: { c: { d: { e: { f: [`${c.params.word}`.toLowerCase()] } } } } } });
    const line = LINES.findIndex((each) => each.includes('const lower: Spec')) + 1;
    expect(() => findings(lower)).toThrow(`trials.test.ts:${line}\n`);
  });

  test('where a library cannot parse a token', () => {
    expect(() => findings((c) => JSON.parse(`${c.params.word}`))).toThrow(/trials.test.ts:\d+\n.*\n.*fn.fromJson/);
  });

  test("by an owner's own value", () => {
    const chart = newChart();
    const rare = ['p', 'latinum'].join('');
    const template = bodyOf((c) => [c.params.word, rare === c.params.word]);
    const thing = new Template(chart, 'thing', { params, template });
    const web = new SupplyChain(chart, 'web', { selector: byLabel('web'), resources: (c) => c.add('thing', thing) });
    new Workload(chart, 'cart', { supplyChain: web, params: { word: rare } });
    expect(trialsOf(chart)).toMatchObject([{ severity: 'error', message: expect.stringContaining(rare) }]);
  });

  test('in a path, a run template and an overlay', () => {
    const chart = newChart();
    new ImageTemplate(chart, 'image', { template: bodyOf(() => 1), imagePath: (o) => o.status.new ?? o.status.old });
    new RunTemplate(chart, 'run', {
      inputs: { fast: param.boolean() },
      template: ({ inputs }) => ({ ...THING, metadata: { generateName: 'run-' }, spec: inputs.fast ? 1 : 2 }),
    });
    new Promotion(chart, 'shop', {
      repository: { server: 'https://git.example.com', owner: 'a', name: 'b', secret: 'git' },
      namespaces: ['shop'],
      environments: (e) => e.add('dev').overlay('dev', ({ app }) => ({ env: { DB: `${app}`.replace(/-/g, '_') } })),
    });
    expect(trialsOf(chart).map(({ line }) => LINES[line - 1])).toEqual([
      expect.stringContaining('imagePath'),
      expect.stringContaining('inputs.fast ?'),
      expect.stringContaining('.overlay('),
    ]);
  });
});

test.each<[string, Spec, string]>([
  ['a whole map in a string', (c) => `sizes: ${c.params.sizes}`, 'fn.toJson'],
  ['a whole source in text', (c) => text`get ${c.inputs.code}`, 'inputs.code.url'],
  ['a list in a string', (c) => `${c.params.hosts}`, 'fn.join'],
  ['a null in place of no field', (c) => (c.workload.spec.env ? { env: c.workload.spec.env } : {}), 'fn.ifSet'],
  ['a comparison that no sample passes', (c) => (c.params.word === process.execPath ? 1 : 2), 'reaches nothing'],
  [
    'a check that never runs',
    (c) => {
      if (!c.params.maybe) throw new Error('It is needed.');
      return c.params.maybe;
    },
    'fn.fail',
  ],
])('%s is warned of', (_, spec, advice) => {
  expect(findings(spec)).toMatchObject([{ severity: 'warning', message: expect.stringContaining(advice) }]);
});

let calls = 0;

test.each<[string, Spec]>([
  ['template strings', (c) => `${c.params.word}:${c.params.count}/${c.params.debug}-${c.params.maybe}`],
  ['join', (c) => [name(c), c.params.word, c.params.maybe].join('-')],
  ['path.join', (c) => posix.join('/workspace', `${c.params.word}`, `${c.workload.spec.source.subPath}`, 'x')],
  ['trim', (c) => `\n  run ${c.params.word}\n`.trim()],
  ['indenting', (c) => `a\n${c.params.word}\nb`.replace(/^/gm, '  ')],
  ['placeholders', (c) => '{{a}} {{b}}'.replace('{{a}}', `${c.params.word}`).replace('{{b}}', `${name(c)}`)],
  ['a change that no name can notice', (c) => `${name(c)}_x`.replace(/_/g, '-')],
  ['a name in JSON', (c) => JSON.stringify({ name: `${name(c)}`, image: `${c.inputs.app}` })],
  ['logic on constants', (c) => (SIZES.gold === 'big' ? c.params.word : c.params.tier)],
  ['a value that is read and not used', ({ params: { word: _word } }) => 1],
  ['optional chaining', (c) => fn.fallback(c.workload.spec.source?.git?.url, 'none')],
  ['computed keys', (c) => ({ [`${c.params.word}`]: 1, [`${c.params.maybe}.x`]: c.params.sizes[c.params.tier] })],
  ['a helper for plain values and references', (c) => lowerOf(c.params.word)],
  ['all the params', (c) => fn.toJson({ ...c.params })],
  ['a duration', (c) => [fn.duration(c.params.word), fn.duration(`${c.params.count}s`)]],
  ['a counter', (c) => [`${c.params.word}-${calls++}`, calls % 2, calls % 3 === 0, calls > 4]],
  ['a clock and chance', (c) => [c.params.debug, Date.now(), Math.random() > 0.5]],
  [
    'fn',
    (c) => [
      fn.when(fn.and(c.params.debug, fn.ne(c.params.maybe, 'a')), fn.sha256(`${c.params.maybe}`)),
      fn.when(
        fn.eq(c.workload.spec.source.git.url, 'a'),
        fn.fail(text`No ${c.params.word}`),
        fn.length(c.params.hosts),
      ),
      fn.map(c.workload.spec.env, (env: any) => fn.when(fn.isSet(env.valueFrom), `${env.name}=${env.value}`)),
      fn.mapEntries(c.params.sizes, (key, value) => fn.contains(c.params.hosts, `${key}${value}`)),
      fn.ifSet(fn.entry<any, true>(c.workload.spec.env, { name: 'A' })),
      fn.get(SIZES, c.params.tier),
      fn.merge(c.workload.metadata.labels, { a: fn.ifSet(c.params.maybe) }),
    ],
  ],
  [
    'cdk8s-plus',
    (c) => {
      const container = {
        image: `${c.inputs.app}`,
        workingDir: `${c.params.word}`,
        portNumber: fn.asNumber(c.params.count),
      };
      return fromConstruct((scope) => new Deployment(scope, 'app', { containers: [container] }));
    },
  ],
])('%s is no mistake', (_, spec) => {
  expect(findings(spec)).toEqual([]);
});

test('a field that the template needs is never unset', () => {
  expect(findings((c) => c.workload.spec.image ?? 'none', { needs: ['image'] })).toEqual([]);
});

test('a suppression spares the trials', () => {
  let runs = 0;
  expect(findings((c) => (runs++, !c.params.debug), { suppress: { 'plain-javascript': 'A test.' } })).toEqual([]);
  expect(runs).toBe(1);
});

test('trials change nothing that is written', () => {
  const app = Testing.app();
  const chart = new Chart(app, 'platform');
  const made: string[] = [];
  const template = bodyOf((c) => {
    new ApiObject(chart, `made-${made.length}`, { ...THING, metadata: { name: `made-${made.length}` } });
    return [made.push(`n${made.length}`), c.params.debug];
  });
  for (const id of ['a', 'b']) new Template(chart, id, { params: { debug: params.debug }, template });
  new ApiObject(chart, 'list', { ...THING, metadata: { name: 'list' }, spec: made });
  const before = chart.node.findAll().flatMap((each) => (ApiObject.isApiObject(each) ? [each.toJson()] : []));
  const yaml = app.synthYaml();
  expect(made.length).toBeGreaterThan(2);
  expect(parseAllDocuments(yaml).map((each) => each.toJS())).toEqual(expect.arrayContaining(before));
  expect(yaml).not.toContain('made-2');
});

test('trials cost the same for any number of Workloads', () => {
  const runsFor = (workloads: number) => {
    let runs = 0;
    const chart = newChart();
    const thing = new Template(chart, 'thing', { params, template: bodyOf((c) => (runs++, c.params.word)) });
    const web = new SupplyChain(chart, 'web', { selector: byLabel('web'), resources: (c) => c.add('thing', thing) });
    for (let index = 0; index < workloads; index++) {
      new Workload(chart, `app-${index}`, { supplyChain: web, params: { word: `word-${index}` } });
    }
    findingsOf(chart);
    return runs;
  };
  expect(runsFor(500)).toBe(runsFor(5));
});

test("the catalog's own bodies pass their trials", () => {
  TRIALS.includeOurs = true;
  try {
    const chart = newChart();
    const registry = { server: 'registry.example.com', repository: 'apps' };
    catalog.testingChain(chart, 'web', { registry });
    catalog.kappDelivery(chart, 'kapp');
    expect(trialsOf(chart)).toEqual([]);
  } finally {
    TRIALS.includeOurs = false;
  }
});

test('a Lazy in a body is produced at the synth', () => {
  let late: string | undefined;
  const lazy = () => Lazy.any({ produce: () => late });
  const gone = Lazy.any({ produce: () => undefined });
  const thing = new Template(newChart(), 'thing', { template: bodyOf(() => ({ late: lazy(), gone, list: [gone] })) });
  late = 'now';
  expect(specOf(thing).template.spec.value).toEqual({ late: 'now', list: [] });
});
