import fc from 'fast-check';
import { evaluate } from '../../src/templating/expression/evaluate';
import { readYtt } from '../../src/templating/expression/read-ytt';
import { writeYtt } from '../../src/templating/expression/write-ytt';
import { runYtt } from '../../src/templating/ytt-process';
import { generatedBody, generatedContext } from '../support/generated-bodies';
import { pathWith } from '../support/programs';

process.env.PATH = pathWith('ytt');

test('real ytt and our evaluator agree on generated templates', () => {
  const counts = { value: 0, failed: 0, 'not-evaluated': 0 };
  fc.assert(
    fc.property(generatedBody, generatedContext, (body, context) => {
      const template = writeYtt(body);
      const ours = evaluate(readYtt(template)!, context);
      counts[ours.kind]++;
      if (ours.kind === 'not-evaluated') return;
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
    }),
    { seed: 7, numRuns: 1500, endOnFailure: true },
  );
  console.info(`Generated templates by our result: ${JSON.stringify(counts)}`);
  expect(counts.value).toBeGreaterThanOrEqual(1000);
  expect(counts.failed).toBeGreaterThan(0);
}, 600_000);
