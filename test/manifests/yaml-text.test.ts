import fc from 'fast-check';
import { parse } from 'yaml';
import { toYaml } from '../../src/manifests/yaml-text';
import { awkwardJson } from '../support/arbitraries';

test('every value reads back as it was written', () => {
  fc.assert(
    fc.property(awkwardJson, (value) => {
      expect(JSON.stringify(parse(toYaml({ value }), { version: '1.1' }))).toBe(JSON.stringify({ value }));
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test.each(['0o14', '0X1F', '0B11', '1__0', '<<'])('%s is quoted, because Go gives it a meaning', (text) => {
  expect(toYaml({ text })).toBe(`text: "${text}"\n`);
  expect(toYaml({ [text]: 1 })).toContain(`"${text}"`);
});

test('ordinary text stays plain, and scripts stay blocks', () => {
  expect(toYaml({ version: '1.2.3', interval: '1m', script: 'set -e\nmake\n' })).toBe(
    'version: 1.2.3\ninterval: 1m\nscript: |\n  set -e\n  make\n',
  );
});
