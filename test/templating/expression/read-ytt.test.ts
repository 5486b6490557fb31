import fc from 'fast-check';
import { evaluate } from '../../../src/templating/expression/evaluate';
import { readYtt } from '../../../src/templating/expression/read-ytt';
import { constant } from '../../../src/templating/expression/tree';
import { GENERATED_HEADER, writeYtt } from '../../../src/templating/expression/write-ytt';
import { generatedBody, generatedContext } from '../../support/generated-bodies';

test('what we write reads back with the same meaning', () => {
  fc.assert(
    fc.property(generatedBody, generatedContext, (body, context) => {
      const read = readYtt(writeYtt(body));
      expect(read).toBeDefined();
      const [before, after] = [evaluate(body, context), evaluate(read!, context)];
      expect(after.kind).toBe(before.kind);
      if (before.kind === 'value') expect(JSON.stringify(after)).toBe(JSON.stringify(before));
    }),
    { seed: 5, numRuns: 400 },
  );
});

test('a damaged template is either not ours, or reads as what it now says', () => {
  const damage = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom('', ' ', '\n', '"', '(', ']', '#@ ', '-', ':', 'x'));
  fc.assert(
    fc.property(generatedBody, damage, (body, [offset, removed, inserted]) => {
      const text = writeYtt(body);
      const at = text.length - (offset % (text.length - GENERATED_HEADER.length));
      const damaged = text.slice(0, at) + inserted + text.slice(at + removed);
      const read = readYtt(damaged);
      expect(read === undefined ? damaged : writeYtt(read)).toBe(damaged);
    }),
    { seed: 6, numRuns: 400 },
  );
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
