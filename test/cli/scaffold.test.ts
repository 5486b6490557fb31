import { existsSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { projectFiles } from '../../src/cli/scaffold/project';
import { writeFiles } from '../../src/cli/scaffold/write-files';
import { folderWith } from '../support/folders';

const FILES = [
  { path: 'main.ts', text: 'new' },
  { path: 'deep/er/key', text: 'key', isPrivate: true },
  { path: 'package.json', text: 'new', onlyIfMissing: true },
];

const contentsOf = (folder: string) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => [
      path,
      statSync(join(folder, path)).isFile() ? readFileSync(join(folder, path), 'utf8') : null,
    ]),
  );

test('it makes the folders, and leaves nothing else', () => {
  const folder = join(folderWith({}), 'a', 'b');
  writeFiles(folder, FILES, false);
  expect(contentsOf(folder)).toEqual({
    'main.ts': 'new',
    'package.json': 'new',
    deep: null,
    'deep/er': null,
    'deep/er/key': 'key',
  });
  expect(statSync(join(folder, 'deep/er/key')).mode % 0o100).toBe(0);
});

test('a file in the way stops it until it is forced, and a project file always stays', () => {
  const old = { 'main.ts': 'old', 'package.json': 'old' };
  const folder = folderWith(old);
  expect(() => writeFiles(folder, FILES, false)).toThrow(/main\.ts already exists.*\n.*--force/);
  expect(contentsOf(folder)).toEqual(old);
  expect(writeFiles(folder, FILES, true)).toEqual({ written: ['main.ts', 'deep/er/key'], kept: ['package.json'] });
  expect(contentsOf(folder)).toMatchObject({ 'main.ts': 'new', 'package.json': 'old' });
});

test.each([
  [{ 'main.ts': 'old', deep: 'a file' }, 'A file stands where a folder is needed'],
  [{ 'main.ts/inside': 'old' }, 'is a folder'],
])('a failure leaves %j as it was', (old, message) => {
  const folder = folderWith(old);
  const before = contentsOf(folder);
  expect(() => writeFiles(folder, FILES, true)).toThrow(message);
  expect(contentsOf(folder)).toEqual(before);
});

test('it does not write through a link', () => {
  const folder = folderWith({});
  symlinkSync(join(folder, 'elsewhere'), join(folder, 'main.ts'));
  expect(() => writeFiles(folder, FILES, false)).toThrow('already exists');
  writeFiles(folder, FILES, true);
  expect(existsSync(join(folder, 'elsewhere'))).toBe(false);
});

test.each([
  ['My Platform (2)', 'my-platform-2'],
  ['cdk8s', 'platform'],
])('the package in %s is called %s, and has a version for all that it needs', (folder, name) => {
  const { text } = projectFiles(folder, { devDependencies: ['jest'] }).find(({ path }) => path === 'package.json')!;
  const range = expect.stringMatching(/^[~^]\d/);
  expect(JSON.parse(text)).toMatchObject({
    name,
    dependencies: { cdk8s: range, 'cdk8s-cartographer': expect.stringMatching(/^file:/), constructs: range },
    devDependencies: { '@types/node': range, 'cdk8s-cli': range, jest: range, tsx: range, typescript: range },
  });
});
