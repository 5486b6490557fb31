import fc from 'fast-check';
import { evaluate } from '../../../src/templating/expression/evaluate';
import { nameParts } from '../../../src/templating/expression/name-parts';
import { readYtt } from '../../../src/templating/expression/read-ytt';
import { constant } from '../../../src/templating/expression/tree';
import { GENERATED_HEADER, writeProgram, writeYtt } from '../../../src/templating/expression/write-ytt';
import { damagedTemplate, generatedBody, generatedContext, repetitiveBody } from '../../support/generated-bodies';

test('what we write reads back with the same meaning', () => {
  fc.assert(
    fc.property(fc.oneof(generatedBody, repetitiveBody), generatedContext, (body, context) => {
      // As another process would have written it, which this one has to recognize.
      const read = readYtt(writeProgram(nameParts(body), 'current'));
      expect(read).toBeDefined();
      const [before, after] = [evaluate(body, context), evaluate(read!, context)];
      expect(after.kind).toBe(before.kind);
      if (before.kind === 'value') expect(JSON.stringify(after)).toBe(JSON.stringify(before));
    }),
    { seed: 5, numRuns: 400 },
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

#@ values = struct.decode(data.values)
#@ params = values["params"]
#@ first = params.get("a")
#@ second = first or "none"

#@ def deep():
#@   return params["b"]["c"]
#@ end
---
near: #@ second
far: #@ deep() if first else second
`;

test('a name means what it stands for, whoever chose it', () => {
  expect(evaluate(readYtt(NAMED)!, { params: {} })).toEqual({ kind: 'value', value: { near: 'none', far: 'none' } });
});

test.each([
  ['a value that can fail where nothing needs it', 'params.get("a")', 'params["a"]'],
  ['a name that is used before it is given', 'params.get("a")', 'second'],
  ['a name that hides a function', /deep/g, 'len'],
  ['a name that is given twice', /second/g, 'first'],
  ['a function that calls itself', 'params["b"]["c"]', 'deep()'],
  ['a function that is called with an argument that it lacks', 'deep() if', 'deep(first) if'],
])('a template with %s is left to real ytt', (_, from, to) => {
  expect(readYtt(NAMED.replace(from, to))).toBeUndefined();
});

test('names that double at each step are left to real ytt', () => {
  const steps = Array.from({ length: 60 }, (_, step) => `#@ n${step + 1} = n${step} or n${step}\n`).join('');
  const text = NAMED.replace('#@ second = first', `#@ n0 = first\n${steps}#@ second = n60`);
  expect(readYtt(text.replace('= n60', '= n3'))).toBeDefined();
  expect(readYtt(text)).toBeUndefined();
});

test.each([
  ['a changed preamble', (text: string) => text.replace('struct.decode(data.values)', '{}')],
  ['a function that we do not know', (text: string) => `${text}extra: #@ str(1)\n`],
  ['a second document', (text: string) => `${text}---\nkind: Other\n`],
  ['no header', (text: string) => text.replace(GENERATED_HEADER, '')],
])('a template with %s is left to real ytt', (_, edit) => {
  const text = writeYtt(constant({ kind: 'Thing' }));
  expect(readYtt(text)).toBeDefined();
  expect(readYtt(edit(text))).toBeUndefined();
});
