import { symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { readPaths } from '../../src/reader';
import { folderWith } from '../support/folders';

const workload = (name: string) => `apiVersion: carto.run/v1alpha1\nkind: Workload\nmetadata:\n  name: ${name}\n`;
const namesAt = (...paths: string[]) => readPaths(paths).objects.map(({ manifest }) => manifest.metadata.name);

test('a folder is read by name and depth first, without dependencies or history', () => {
  const folder = folderWith({
    'b.YML': workload('b'),
    'a folder/z.yaml': workload('z'),
    '.tekton/t.yaml': workload('t'),
    'notes.txt': workload('text'),
    'node_modules/x/x.yaml': workload('dependency'),
    '.git/x.yaml': workload('history'),
  });
  expect(namesAt(folder)).toEqual(['t', 'z', 'b']);
  expect(namesAt(join(folder, 'notes.txt'), join(folder, 'b.YML'), folder)).toEqual(['text', 'b', 't', 'z']);
});

test('links are followed, and each file is read once', () => {
  const folder = folderWith({ 'sub/a.yaml': workload('a') });
  symlinkSync(folder, join(folder, 'sub', 'loop'));
  symlinkSync(join(folder, 'sub', 'a.yaml'), join(folder, 'twin.yaml'));
  symlinkSync(folderWith({ 'b.yaml': workload('b') }), join(folder, 'z'));
  expect(namesAt(folder)).toEqual(['a', 'b']);
});

const text = `${workload('é😀')}spec:\n  ytt: |\n    a\n    b\n`;
const utf32 = (source: string) => Buffer.from(Uint32Array.from([...source], (char) => char.codePointAt(0)!).buffer);

test.each([
  ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
  ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
  ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['UTF-16 with no mark', Buffer.from(text, 'utf16le')],
  ['UTF-32', utf32(`\ufeff${text}`)],
  ['a Latin-1 comment', Buffer.concat([Buffer.from(text), Buffer.from('# café\n', 'latin1')])],
])('a file with %s reads as the clean one', (_, content) => {
  const { objects, findings } = readPaths([folderWith({ 'a.yaml': content })]);
  expect(findings).toEqual([]);
  expect(objects[0].manifest).toMatchObject({ metadata: { name: 'é😀' }, spec: { ytt: 'a\nb\n' } });
  expect(objects[0].locate(['spec', 'ytt']).line).toBe(6);
});

test('a value that is not UTF-8 gets a warning', () => {
  const folder = folderWith({ 'a.yaml': Buffer.from(workload('café'), 'latin1') });
  expect(readPaths([folder]).findings).toMatchObject([{ rule: 'input-encoding', severity: 'warning', line: 4 }]);
});

const UNRELATED = {
  '.github/workflows/ci.yml': 'on: push\njobs:\n  a:\n    if: ${{ x }}: broken\n',
  'chart/Chart.yaml': 'apiVersion: v2\nname: chart\n',
  'chart/values.yaml': 'image: {{ broken\nissuer:\n    kind: Issuer\n',
  'kustomization.yaml': 'apiVersion: kustomize.config.k8s.io/v1beta1\nkind: Kustomization\nmetadata: {name: k}\n',
  'base/kustomization.yaml': 'apiVersion: kustomize.config.k8s.io/v1beta1\nkind: Kustomization\nresources: [\n',
  'nested-values.yaml': 'kind: Deployment\nissuer:\n  apiVersion: v1\n  kind: Issuer\n bad: {{x}}\n',
  'kapp.yaml': 'apiVersion: kapp.k14s.io/v1alpha1\nkind: Config\n',
  'values.yaml': '#@data/values\n---\nname: x\n',
  'tsconfig.json': '{ // comment\n "a": 1, }',
  'empty.yaml': '',
  'picture.json': Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0xff]),
};

test('unrelated files in a folder change nothing, even broken ones', () => {
  expect(readPaths([folderWith({ ...UNRELATED, 'w.yaml': workload('w') })])).toMatchObject({
    objects: [{ manifest: { kind: 'Workload' } }],
    findings: [],
  });
});

test('a file that is named must be usable', () => {
  const folder = folderWith(UNRELATED);
  const paths = ['.github/workflows/ci.yml', 'picture.json', 'absent.yaml'].map((name) => join(folder, name));
  expect(readPaths(paths).findings).toMatchObject([
    { severity: 'error', rule: 'input-syntax', line: 4 },
    { severity: 'error', message: expect.stringContaining('binary') },
    { severity: 'error', message: expect.stringContaining('no such file') },
  ]);
});

test('each bad file gets its finding, and the good ones are still read', () => {
  const folder = folderWith({
    'broken.yaml': `${workload('a')} spec: 1\n`,
    'good.yaml': workload('good'),
    'other-chart.yaml': 'apiVersion: v1\nkind: Service\nmetadata:\n  name: {{ .Release.Name }}\n',
    'templated.yaml': workload('#@ data.values.name'),
  });
  symlinkSync(join(folder, 'gone'), join(folder, 'link.yaml'));
  const { objects, findings } = readPaths([folder]);
  expect(objects).toHaveLength(1);
  expect(findings.map(({ file, severity, rule }) => [relative(folder, file), severity, rule])).toEqual([
    ['broken.yaml', 'error', 'input-syntax'],
    ['link.yaml', 'error', 'input-unreadable'],
    ['other-chart.yaml', 'info', 'input-needs-preprocessing'],
    ['templated.yaml', 'error', 'input-needs-preprocessing'],
  ]);
});
