import fc from 'fast-check';
import type { JsonObject } from '../../src/manifests/json';
import { evaluate } from '../../src/templating/expression/evaluate';
import { fold } from '../../src/templating/expression/fold';
import { readYtt } from '../../src/templating/expression/read-ytt';
import type { Expression } from '../../src/templating/expression/tree';
import { writeYtt } from '../../src/templating/expression/write-ytt';
import { runYtt } from '../../src/templating/ytt-process';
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
  expect(counts.value).toBeGreaterThanOrEqual(1000);
  expect(counts.failed).toBeGreaterThan(0);
}, 600_000);

test('a damaged template that we take for ours means to us what it does to real ytt', () => {
  const accepted = fc
    .sample(fc.tuple(damagedTemplate, generatedContext), { seed: 8, numRuns: 1000 })
    .filter(([template]) => readYtt(template) !== undefined);
  for (const [template, context] of accepted) expectAgreement(readYtt(template)!, template, context);
  expect(accepted.length).toBeGreaterThan(50);
}, 600_000);
