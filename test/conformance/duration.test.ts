import fc from 'fast-check';
import { canonicalDuration } from '../../src/manifests/duration';
import { evaluate } from '../../src/templating/expression/evaluate';
import { call, variable } from '../../src/templating/expression/tree';
import { readYtt } from '../../src/templating/ytt/read-ytt';
import { runYtt } from '../../src/templating/ytt/run-ytt';
import { writeYtt } from '../../src/templating/ytt/write-ytt';
import { pathWith } from '../support/programs';
import { fn } from 'cdk8s-cartographer';

process.env.PATH = pathWith('ytt');

const TEMPLATE = writeYtt({
  kind: 'loop',
  variable: 'item',
  over: variable('texts'),
  item: { value: call('duration', variable('item')) },
});

/** What Go's `time.ParseDuration(text).String()` gave. */
const BY_GO = {
  '5m': '5m0s',
  '90s': '1m30s',
  '1h': '1h0m0s',
  '1.5h': '1h30m0s',
  '500ms': '500ms',
  '0': '0s',
  '-0s': '0s',
  '1500us': '1.5ms',
  '1001ns': '1.001µs',
  '10μs': '10µs',
  '.5s1.m': '1m0.5s',
  '+010s': '10s',
  '-100h10ms': '-100h0m0.01s',
  '2562047h47m16.854775807s': '2562047h47m16.854775807s',
};

test('a literal, the evaluator and real ytt all print a duration as Go does', () => {
  const texts = Object.keys(BY_GO);
  expect(texts.map((text) => fn.duration(text))).toEqual(Object.values(BY_GO));
  expect(evaluate(readYtt(TEMPLATE)!, { texts })).toEqual({ kind: 'value', value: Object.values(BY_GO) });
  expect(runYtt(TEMPLATE, { texts })).toEqual({ kind: 'value', value: Object.values(BY_GO) });
});

test('real ytt agrees on generated durations', () => {
  const texts = fc.sample(fc.stringMatching(/^-?(\d{1,4}(\.\d{0,5})?(ns|us|ms|s|m|h)){1,3}$/), {
    seed: 5,
    numRuns: 500,
  });
  expect(runYtt(TEMPLATE, { texts })).toEqual({ kind: 'value', value: texts.map(canonicalDuration) });
});

test.each(['', '5', '1d', '5 m', '.s', '1h-5m', '5m\n', '2562048h'])('%j is no duration', (text) => {
  const failure = { kind: 'failed', stderr: expect.stringContaining('is not a duration') };
  expect(() => fn.duration(text)).toThrow('is not a duration');
  expect(evaluate(readYtt(TEMPLATE)!, { texts: [text] })).toEqual(failure);
  expect(runYtt(TEMPLATE, { texts: [text] })).toMatchObject(failure);
});
