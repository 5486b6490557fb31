import fc from 'fast-check';
import { param } from '../../src/constructs/params/param';
import { fn } from '../../src/constructs/references/fn';
import { toExpression } from '../../src/constructs/references/to-expression';
import { createContext } from '../../src/constructs/templates/context';
import type { JsonObject } from '../../src/manifests/json';
import { evaluate } from '../../src/templating/expression/evaluate';
import { fold } from '../../src/templating/expression/fold';
import { call, constant, type Expression } from '../../src/templating/expression/tree';
import { readYtt } from '../../src/templating/ytt/read-ytt';
import { runYtt } from '../../src/templating/ytt/run-ytt';
import { writeYtt } from '../../src/templating/ytt/write-ytt';
import { damagedTemplate, generatedBody, generatedContext, repetitiveBody } from '../support/generated-bodies';
import { pathWith } from '../support/programs';

process.env.PATH = pathWith('ytt');

/** Returns what we made of the body. */
function expectAgreement(body: Expression, template: string, context: JsonObject) {
  const ours = evaluate(body, context);
  if (ours.kind === 'not-evaluated') return ours.kind;
  const real = runYtt(template, context);
  const outcome = (result: typeof ours | typeof real) =>
    result.kind === 'value' ? JSON.parse(JSON.stringify(result.value)) : result.kind;
  try {
    expect(outcome(ours)).toEqual(outcome(real));
    // A template that is meant to fail must still compile.
    if (real.kind === 'failed') expect(real.stderr).not.toMatch(/(Compiling|Unmarshaling) YAML template/);
  } catch (error) {
    throw new Error([template, JSON.stringify(context), JSON.stringify(real), (error as Error).message].join('\n'));
  }
  return ours.kind;
}

test('real ytt and our evaluator agree on generated templates', () => {
  const counts = { value: 0, failed: 0, 'not-evaluated': 0 };
  fc.assert(
    fc.property(fc.oneof(generatedBody, repetitiveBody), generatedContext, fc.boolean(), (body, context, isFolded) => {
      const template = writeYtt(isFolded ? fold(body) : body);
      counts[expectAgreement(readYtt(template)!, template, context)]++;
    }),
    { seed: 7, numRuns: 1500, endOnFailure: true },
  );
  console.info(`Generated templates by our result: ${JSON.stringify(counts)}`);
  expect(counts.value).toBeGreaterThanOrEqual(1200);
  expect(counts['not-evaluated']).toBeLessThan(100);
  expect(counts.failed).toBeGreaterThan(0);
}, 600_000);

test("YAML's merge key is encoded as real ytt encodes it", () => {
  const body = call('yaml.encode', constant({ '<<': ['<<'] }));
  expect(expectAgreement(body, writeYtt(body), {})).toBe('value');
});

test.each([
  ['-0.0', 'not-evaluated'],
  ['9007199254740991', 'value'],
  ['9007199254740992', 'not-evaluated'],
  ['1e16', 'not-evaluated'],
  ['1e21', 'value'],
])('the number %s is written as real ytt writes it, or left to it', (text, expected) => {
  const { params } = createContext({}, { text: param.string(), number: param.json() }, false) as any;
  const numbers = [params.number, text === '-0.0' ? fn.fromYaml(params.text) : fn.fromJson(params.text)];
  const body = toExpression({ text: fn.toYaml(numbers) });
  expect(expectAgreement(body, writeYtt(body), { params: { text, number: JSON.parse(text) } })).toBe(expected);
});

describe('folding and idioms keep the meaning of', () => {
  const f = fn as any;
  const { params } = createContext({}, { given: param.json() }, false) as any;
  const stamped = (value: unknown, given: any) => {
    const template = writeYtt(fold(toExpression({ value })));
    expectAgreement(readYtt(template)!, template, { params: { given } });
    return runYtt(template, { params: { given } }) as any;
  };

  test.each([
    ['a key from a param', { app: 'old', [`${params.given}`]: f.when(true, 'new') }, 'app', { app: 'new' }],
    ['a constant key', { app: 'old', [`${f.lower('APP')}`]: f.when(params.given, 'new') }, true, { app: 'new' }],
    ['text that looks like a stand-in', f.when(f.contains('«aide»', 'z'), 'yes', 'no'), 0, 'no'],
    [
      'a merge of an item whose keys are not all text',
      f.map(f.fromYaml(params.given), (item: any) => [item.name, f.toYaml(f.merge({ z: 1 }, item))]),
      '- {name: a, 80: http}',
      [['a', 'z: 1\nname: a\n80: http\n']],
    ],
  ])('%s', (_, value, given, expected) => {
    const template = writeYtt(fold(toExpression({ value })));
    expect(runYtt(template, { params: { given } })).toEqual({ kind: 'value', value: { value: expected } });
  });

  test('a key that is there twice', () => {
    expect(stamped({ [`${f.lower('APP')}`]: 1, app: 2 }, 0).kind).toBe('failed');
  });

  test("the author's own message for an item of the wrong type", () => {
    const each = (item: any) => ({ a: f.fallback(item.a, f.fail('Give each an a.')), b: item.b });
    expect(stamped(f.map(params.given, each), ['text']).stderr).toContain('Give each an a.');
  });
});

test('a damaged template that we take for ours means to us what it does to real ytt', () => {
  const accepted = fc
    .sample(fc.tuple(damagedTemplate, generatedContext), { seed: 8, numRuns: 1000 })
    .filter(([template]) => readYtt(template) !== undefined);
  for (const [template, context] of accepted) expectAgreement(readYtt(template)!, template, context);
  expect(accepted.length).toBeGreaterThan(50);
}, 600_000);
