import fc from 'fast-check';
import { contextReads } from '../../../src/templating/expression/context-reads';
import { evaluate } from '../../../src/templating/expression/evaluate';
import { call, literal, variable, type Expression } from '../../../src/templating/expression/tree';
import { CURRENT } from '../../../src/templating/ytt/dialect';
import { readYtt } from '../../../src/templating/ytt/read-ytt';
import { GENERATED_HEADER, toProgram, writeProgram, writeYtt } from '../../../src/templating/ytt/write-ytt';
import { damagedTemplate, generatedBody, generatedContext, repetitiveBody } from '../../support/generated-bodies';

test('what we write reads back with the same meaning', () => {
  fc.assert(
    fc.property(fc.oneof(generatedBody, repetitiveBody), generatedContext, (body, context) => {
      // As another process would have written it, which this one has to recognize.
      const read = readYtt(writeProgram(toProgram(body), CURRENT));
      expect(read).toBeDefined();
      const [before, after] = [evaluate(body, context), evaluate(read!, context)];
      expect(after.kind).toBe(before.kind);
      if (before.kind === 'value') expect(JSON.stringify(after)).toBe(JSON.stringify(before));
    }),
    { seed: 5, numRuns: 400 },
  );
});

test('what we write reads the same fields, and needs the same ones', () => {
  const readsOf = (body: Expression) =>
    new Set(contextReads(body).map(({ keys, isNeeded }) => `${keys.join('.')} ${isNeeded}`));
  const needed = (reads: Set<string>) => [...reads].filter((read) => read.endsWith(' true')).sort();
  const fields = (reads: Set<string>) => new Set([...reads].map((read) => read.replace(/ \w+$/, '')));
  fc.assert(
    fc.property(fc.oneof(generatedBody, repetitiveBody), (body) => {
      const [before, after] = [readsOf(body), readsOf(readYtt(writeYtt(body))!)];
      expect(fields(after)).toEqual(fields(before));
      expect(needed(after)).toEqual(needed(before));
    }),
    { seed: 9, numRuns: 400 },
  );
});

// That the others read as what they now say is for real ytt to judge, in test/cluster/ytt-agreement.test.ts.
test('most damaged templates are not ours, and none makes the reader throw', () => {
  const texts = fc.sample(damagedTemplate, { seed: 6, numRuns: 400 });
  expect(texts.filter((text) => readYtt(text) === undefined).length).toBeGreaterThan(300);
});

const NAMED = `${GENERATED_HEADER}
#@ load("@ytt:data", "data")
#@ load("@ytt:struct", "struct")
#@ params = struct.decode(data.values.params)

#@ first = params.get("a")
#@ second = first or "none"
#@ def deep(): return params["b"]["c"]
---
near: #@ second
far: #@ deep() if first else second
`;

test('a name means what it stands for, whoever chose it', () => {
  expect(evaluate(readYtt(NAMED)!, { params: {} })).toEqual({ kind: 'value', value: { near: 'none', far: 'none' } });
});

test.each([
  ['a value that can fail where nothing needs it', /def deep\(\): return(.*)deep\(\)/s, 'deep =$1deep'],
  ['a name that hides a key of the context', /second/g, 'params'],
  ['a default that ytt would work out although it is not needed', 'get("a")', 'get("a", params["z"])'],
  ['a name that is used before it is given', 'params.get("a")', 'second'],
  ['a name that hides a function', /deep/g, 'len'],
  ['a name that is given twice', /second/g, 'first'],
  ['a function that calls itself', 'params["b"]["c"]', 'deep()'],
  ['a function that is called with an argument that it lacks', 'deep() if', 'deep(first) if'],
])('a template with %s is left to real ytt', (_, from, to) => {
  expect(readYtt(NAMED.replace(from, to))).toBeUndefined();
});

test('a value that can fail is worked out at the top if every stamp needs it', () => {
  const body = readYtt(NAMED.replace('params.get("a")', 'params["a"]'));
  expect(evaluate(body!, { params: {} })).toEqual({ kind: 'failed', stderr: 'params.a is not set' });
});

test('a helper that is called with too many arguments is left to real ytt', () => {
  const text = writeYtt(call('text', variable('image')));
  expect(readYtt(text)).toBeDefined();
  expect(readYtt(text.replace('text(image)', 'text(image, image)'))).toBeUndefined();
});

test('names that double at each step are left to real ytt', () => {
  const steps = Array.from({ length: 60 }, (_, step) => `#@ n${step + 1} = n${step} or n${step}\n`).join('');
  const text = NAMED.replace('#@ second = first', `#@ n0 = first\n${steps}#@ second = n60`);
  expect(readYtt(text.replace('= n60', '= n3'))).toBeDefined();
  expect(readYtt(text)).toBeUndefined();
});

test.each([
  ['a changed preamble', (text: string) => text.replace('struct.decode(data.values.params)', '{}')],
  ['a function that we do not know', (text: string) => `${text}extra: #@ str(1)\n`],
  ['a second document', (text: string) => `${text}---\nkind: Other\n`],
  ['no header', (text: string) => text.replace(GENERATED_HEADER, '')],
])('a template with %s is left to real ytt', (_, edit) => {
  const text = writeYtt({ kind: 'map', fields: [{ key: literal('size'), value: call('len', variable('params')) }] });
  expect(readYtt(text)).toBeDefined();
  expect(readYtt(edit(text))).toBeUndefined();
});
