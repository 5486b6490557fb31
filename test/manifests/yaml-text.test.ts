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

  test('writes lines and blocks of text as the yaml package does, wherever they stand', () => {
    const pieces = fc.constantFrom(
      ...'a b e E n y 1 0 m s G x . .inf .NaN - -- --- ... _ / $( )$ + : # " \' \\ ? ! % , [ } true False null é 😀'.split(
        ' ',
      ),
      ...[' ', '\t', '\n', '\n'],
    );
    const texts = fc.array(pieces, { maxLength: 5 }).map((parts) => parts.join(''));
    fc.assert(
      fc.property(texts, (text) => {
        // A value that is undefined makes the quick writer give up, and is left out.
        const value = { text, list: [text, [text], { text }], map: { text }, last: text };
        expect(toYaml(value)).toBe(toYaml({ ...value, unset: undefined }));
      }),
      { seed: 1, numRuns: 3000 },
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

describe('the compact layout', () => {
  const written = (fields: object) => Yaml.stringify(guardAgainstMisreading({ kind: 'Role', ...fields }, true));

  test('has a few short values on one line, and its lists right under their keys', () => {
    const rules = [{ apiGroups: [''], verbs: ['get', 'list'], ref: { name: 'a', port: 80 }, tags: ['a $(b)$', 'c'] }];
    expect(written({ metadata: { name: 'a' }, rules })).toBe(
      'kind: Role\nmetadata:\n  name: a\nrules:\n- apiGroups: [""]\n  verbs: [get, list]\n  ref: {name: a, port: 80}\n  tags:\n  - a $(b)$\n  - c\n',
    );
  });

  test('has a tag, a path and a list of values on the line of their map', () => {
    const spec = { env: [{ name: 'A', value: '$(params.a)$' }], match: [{ key: 'a[?(@.b=="c")].d', values: [''] }] };
    expect(written({ spec })).toContain(
      `  env:\n  - {name: A, value: $(params.a)$}\n  match:\n  - {key: 'a[?(@.b=="c")].d', values: [""]}\n`,
    );
  });

  test('reads back as it was written', () => {
    const short = fc.constantFrom(
      ...['', 'a', 'no', 'On', '1', '1e3', '0o14', '-', '.', 'a:b', 'a,b', 'a\nb\n', 'null'],
      ...['$(a)$', '$(a)$\n', '$(a[0])$', '$(a)$,b', 'a[?(@.b=="c")]', "a[?(@.b=='c')]"],
    );
    fc.assert(
      fc.property(fc.oneof(jsonOf(short), awkwardJson), (value) => {
        const fields = { value, spec: { list: [value, { value }] } };
        const read = parse(written(fields), { version: '1.1' });
        expect(JSON.stringify(read)).toBe(JSON.stringify({ kind: 'Role', ...fields }));
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});
