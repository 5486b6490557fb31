import { Yaml } from 'cdk8s';
import fc from 'fast-check';
import { parse, stringify } from 'yaml';
import { guardAgainstMisreading, toYaml } from '../../src/manifests/yaml-text';
import { awkwardJson, awkwardText, jsonOf } from '../support/arbitraries';

const OPTIONS = { version: '1.1', lineWidth: 0, aliasDuplicateObjects: false } as const;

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

describe('the quick writer', () => {
  const word = fc.constantFrom(
    'a',
    'app-1',
    'e1',
    'E-2',
    'y',
    'No',
    'x:y',
    'a:',
    'k8s.io/name',
    '_',
    '/',
    'a=b',
    'a@b+c',
  );
  const line = fc.oneof(
    word,
    awkwardText.filter(
      (text) => /^[ -~]*$/.test(text) && toYaml({ [text]: text }) === stringify({ [text]: text }, OPTIONS),
    ),
  );
  const manifests = fc.record({ kind: word, metadata: jsonOf(word), spec: jsonOf(line) }, { noNullPrototype: true });

  test('writes what the yaml package does', () => {
    fc.assert(
      fc.property(manifests, (manifest) => {
        expect(toYaml(manifest)).toBe(stringify(manifest, OPTIONS));
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  test("gives the same text through cdk8s's writer, and the same data in any other position", () => {
    fc.assert(
      fc.property(manifests, (manifest) => {
        const guarded = guardAgainstMisreading({ ...manifest });
        const json = JSON.stringify(manifest);
        expect(Yaml.stringify(guarded)).toBe(toYaml(manifest));
        expect(JSON.stringify(guarded)).toBe(json);
        for (const options of [{ indent: 4 }, { collectionStyle: 'flow' } as const]) {
          const { items } = parse(stringify({ items: [guarded] }, { ...OPTIONS, ...options }), { version: '1.1' });
          expect(JSON.stringify(items[0])).toBe(json);
        }
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

test.each<object>([{}, { comment: 'a', tag: 'b' }, { toString: 'c' }])(
  'a manifest with %j is written whole, anywhere',
  (fields) => {
    const manifest = { kind: 'A', ...fields, spec: { script: 'a\n\n  b\n\n', mode: '0o14' } };
    const guarded = guardAgainstMisreading({ ...manifest });

    expect(Yaml.stringify(guarded)).toBe(toYaml(manifest));
    expect(parse(Yaml.stringify({ a: guarded, b: [guarded] }), { version: '1.1' })).toEqual({
      a: manifest,
      b: [manifest],
    });
  },
);

test('a script with nothing awkward beside it is written too', () => {
  expect(Yaml.stringify(guardAgainstMisreading({ script: 'a\nb' }))).toBe('script: |-\n  a\n  b\n');
});
