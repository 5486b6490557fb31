import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { readPaths } from '../../src/reader';
import { blockYaml, numberLikeWord } from '../reader/yaml-samples';
import { folderWith } from '../support/folders';
import { sharedData } from '../support/paths';
import { programPath } from '../support/programs';

const KUBECTL = programPath('kubectl');

/** What kubectl makes of each file, with no cluster. It leaves out the objects that it refuses. */
function kubectlReads(path: string): any[] {
  const home = folderWith({ config: 'apiVersion: v1\nkind: Config\n' });
  const args = ['patch', '--local', '--type=merge', '-p', '{}', '-o', 'json', '-R', '-f', path];
  const env = { HOME: home, KUBECONFIG: join(home, 'config') };
  const { stdout } = spawnSync(KUBECTL, args, { env, encoding: 'utf8', maxBuffer: 2 ** 28 });
  return JSON.parse(`[${stdout.replaceAll('\n}\n{', '\n},{')}]`);
}

const header = (name: string) => `apiVersion: example.com/v1\nkind: Case\nmetadata:\n  name: ${name}\n`;

/** Each body follows a header in a file of its own. Both sides must refuse it, or read the same object. */
function expectAgreement(bodies: string[]) {
  const files = bodies.map((body, index) => [`${index}.yaml`, header(`case-${index}`) + body]);
  const folder = folderWith(Object.fromEntries(files));
  const byBody = (objects: any[]) => {
    const byName = new Map(objects.map((object) => [object.metadata.name, object]));
    return bodies.map((body, index) => [body, byName.get(`case-${index}`) ?? 'refused']);
  };
  const theirs = kubectlReads(folder);
  expect(theirs.length).toBeGreaterThan(bodies.length / 4);
  const ours = readPaths([folder]).objects.map(({ manifest }) => JSON.parse(JSON.stringify(manifest)));
  expect(byBody(ours)).toEqual(byBody(theirs));
}

const WORDS = `y Y yes Yes YES yEs n N no NO on On ON oN off Off true True TRUE tRUE false ~ null Null NULL nULL = <<
  014 0o14 0O14 089 0x1F 0X1f 0b11 0B11 -0b11 0b-11 +0x1F 1_000 1__0 _1 1_ 0_8 1e3 1E+3 1.e3 .5 ._5 .5_5 -.5 1. 1.0 1.10
  1.2.3 1e999 .inf -.Inf .nan .NaN inf NaN 1:30 190:20:30.15 2001-01-01 2001-01-01T10:00:00Z 16777217.0 1e6 123456.0
  0.00001 9223372036854775807 9223372036854775808 18446744073709551616 0xFFFFFFFFFFFFFFFFF 0x1p4 1234e56`.split(/\s+/);

test('words are read as kubectl reads them, as values and as keys', () => {
  const words = [...WORDS, ...fc.sample(numberLikeWord, { seed: 1, numRuns: 600 })];
  expectAgreement(words.flatMap((word) => [`spec: ${word}\n`, `spec:\n  ${word}: value\n`]));
});

test('tags, anchors, merges, duplicates and odd layouts are read as kubectl reads them', () => {
  expectAgreement([
    ...[
      '!!str 1',
      '!!int "1"',
      '!!int x',
      '!!float 1',
      '!!bool yes',
      '!!null ""',
      '!!binary aGk=',
      '!Ref 1',
      '! 1',
    ].map((value) => `spec: ${value}\n`),
    'spec: !!timestamp 2001-01-01\n',
    'spec: !!set {a, b}\n',
    'spec: !!omap [a: 1]\n',
    'spec: !Thing {a: 1}\n',
    'spec: {a: 1, a: 2}\n',
    'spec: {[a]: 1}\n',
    'spec: [a: 1, b]\n',
    'spec: {a, b: , "c":1}\n',
    'spec: [http://x, a:b]\n',
    'spec:\n  ? a\n  : 1\n  ? b\n',
    'spec: {"<<": {a: 1}}\n',
    'spec: {<<: 1}\n',
    'spec: {<<: }\n',
    'base: &b {a: 1, b: 1}\nspec:\n  a: 2\n  <<: *b\n  b: 2\n',
    'one: &x {a: 1}\ntwo: &y {a: 2, b: 2}\nspec:\n  <<: [*x, *y]\n',
    'one: &x {a: 1}\ntwo: &y {b: 2}\nspec:\n  <<: *x\n  <<: *y\n',
    'one: &x 1\ntwo: &x 2\nspec: *x\n',
    'one: &k name\nspec:\n  *k : 1\n',
    'spec: &x [*x]\n',
    'spec: *missing\n',
    'spec: {__proto__: {a: 1}, constructor: 2}\n',
    'spec:\n  a: "one\n  two"\n  b: \'one\ntwo\n\n  three\'\n',
    'spec:\n  a: [\n  "one",\n{two: 2}\n]\n  b: {\n  c: 1 # it\'s\n  }\n',
    'spec: "a"# note\n',
    'spec: [a]# note\n',
    'spec:\ta\t# note\n',
    'spec:\n\ta: 1\n',
    'spec: "\\x41\\u00e9\\U0001F600\\e\\_\\ \\N"\n',
    'spec: "\\d"\n',
    'spec: "it\\\'s"\n',
    'spec:\n|\n  a\nother: 1\n',
    'spec: "a\\\n  b"\n',
    'spec: a: b\n',
    'spec: @a\n',
    'spec: "a" b\n',
    'spec: a\x07b\n',
    'spec: |2\n    a\n  b\n',
    'spec: |\n  no line break at the end',
    'spec: |+\n  a\n\n',
    'spec: |\n  a\n  \tb\n',
    'spec: |\n  a\r\n  b\r\n',
    'spec: >\n  a\n  b\n\n    c\n  d\n',
    'spec: |\n    a\n  # note\nother: 1\n',
    'spec: 1\n...\nignored: 2\n',
  ]);
});

test('generated block YAML is read as kubectl reads it', () => {
  expectAgreement(fc.sample(blockYaml, { seed: 2, numRuns: 1000 }));
});

test.each([
  ['separators with comments', `--- # one\n${header('a')}---\t\n---\n# none\n---\n${header('b')}---`],
  ['a document end before a separator', `${header('a')}...\n---\n${header('b')}`],
  ['JSON among YAML', `${header('a')}---\n{"apiVersion": "v1", "kind": "X", "metadata": {"name": "b"}}\n`],
  ['a JSON stream', '{"apiVersion":"v1","kind":"X","metadata":{"name":"a"}}'.repeat(3)],
  ['a typed list', 'apiVersion: carto.run/v1alpha1\nkind: WorkloadList\nitems:\n- metadata: {name: a}\n'],
  ['a byte-order mark', `\ufeff${header('a')}`],
  ['UTF-16', Buffer.from(`\ufeff${header('é')}`, 'utf16le')],
  ['Latin-1', Buffer.from(header('café'), 'latin1')],
])('a file with %s holds the objects that kubectl finds', (_, content) => {
  const folder = folderWith({ 'file.yaml': content });
  const theirs = kubectlReads(folder);
  expect(theirs).not.toEqual([]);
  expect(readPaths([folder]).objects.map(({ manifest }) => manifest)).toEqual(theirs);
});

test.each(['--- {a: 1}', '--- !!map', '----'])('both refuse the separator %s', (separator) => {
  const folder = folderWith({ 'file.yaml': `${header('a')}${separator}\n${header('b')}` });
  expect(kubectlReads(folder)).toEqual([]);
  expect(readPaths([folder]).findings).toMatchObject([{ rule: 'input-syntax', line: 5 }]);
});

test.each(['field', 'kuttl', 'schemas'])('the published files in %s are read as by kubectl', (name) => {
  const { objects, findings } = readPaths([sharedData(name)]);
  expect(findings).toEqual([]);
  const theirs = kubectlReads(sharedData(name)).filter((object) => object.metadata !== undefined);
  expect(objects.map(({ manifest }) => manifest)).toEqual(theirs);
});
