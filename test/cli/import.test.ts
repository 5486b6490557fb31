import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { cli, yamlOf } from './program';
import { readPaths } from '../../src/reader';
import { folderWith } from '../support/folders';
import { REPO_ROOT } from '../support/paths';
import { platform } from '../support/platform';
import { applied, located } from '../support/round-trip';
import { UserProject } from '../support/user-project';

const YAML = yamlOf(platform('cart').all);
const IMPORT = ['import', 'in.yaml', '--out', 'app'];

test('the app compiles with its own settings, and cdk8s synthesizes the input from it', () => {
  const { all, owners } = platform('cart');
  owners[0].spec.params = [{ name: 'old', value: 1 }];
  const project = new UserProject({ 'in.yaml': yamlOf(all) });
  try {
    const { status, stdout } = cli(IMPORT, { cwd: project.root });
    expect(stdout).toMatch(
      /^Kept, although it has no effect:\n {2}in\.yaml:\d+ {2}Workload shop\/cart: it sets param 'old'/,
    );
    expect(stdout).toContain('Imported 5 objects into app');
    expect(status).toBe(0);
    const bin = project.path('node_modules/.bin');
    symlinkSync(join(REPO_ROOT, 'node_modules', '.bin'), bin);
    const env = { ...process.env, PATH: [bin, process.env.PATH].join(delimiter) };
    const run = (line: string) => spawnSync(line, { cwd: project.path('app'), env, shell: true, encoding: 'utf8' });
    expect(project.node(join(REPO_ROOT, 'node_modules/typescript/bin/tsc'), '-p', 'app')).toMatchObject({
      stdout: '',
      status: 0,
    });
    const synth = run('cdk8s synth --no-check-upgrade');
    expect([synth.status, synth.stderr]).toEqual([0, expect.stringContaining('param-unused')]);
    expect(applied(readPaths([project.path('app/dist')]).objects)).toEqual(applied(located(all)));
  } finally {
    project.remove();
  }
});

test('it reads standard input, and reports as JSON', () => {
  const { stdout } = cli(['import', '-', '--out', 'app', '--format', 'json'], { cwd: folderWith({}), input: YAML });
  expect(JSON.parse(stdout)).toEqual({
    files: expect.arrayContaining(['main.ts', 'cdk8s.yaml']),
    notes: [],
    errors: [],
  });
});

test('input with an error gets that error, and no code', () => {
  const cwd = folderWith({ 'in.yaml': YAML.replace('resource: fetch', 'resource: fecth') });
  const { status, stdout } = cli(IMPORT, { cwd });
  expect(stdout).toMatch(/in\.yaml:\d+ {2}error {2}input-provider[^]*Nothing is imported/);
  expect([status, readdirSync(cwd)]).toEqual([1, ['in.yaml']]);
});

test.each([
  [IMPORT, { 'in.yaml': `${YAML}---\nkind: [` }, 'a part of the input cannot be read'],
  [['import', 'in.yaml'], { 'in.yaml': YAML }, 'import PATH... --out DIR'],
  [['import', '--out', 'app'], {}, 'at least 1 path'],
  [IMPORT, { 'in.yaml': YAML, app: 'a file' }, 'A file stands where a folder is needed'],
  [IMPORT, { 'in.yaml': YAML, 'app/package.json': '{ "type": "module" }' }, 'Import into a new folder'],
])('%j is refused %#', (args, files, message) => {
  const cwd = folderWith(files);
  expect(cli(args, { cwd })).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  expect(existsSync(join(cwd, 'app/main.ts'))).toBe(false);
});

test('it changes no file until it is forced', () => {
  const cwd = folderWith({ 'in.yaml': YAML, 'app/main.ts': 'mine', 'other/package.json': '{"name":"mine"}' });
  const read = (path: string) => readFileSync(join(cwd, path), 'utf8');
  expect(cli(IMPORT, { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
  expect([readdirSync(join(cwd, 'app')), read('app/main.ts')]).toEqual([['main.ts'], 'mine']);
  expect(cli([...IMPORT, '--force'], { cwd }).status).toBe(0);
  expect(read('app/main.ts')).toContain('new SupplyChain');

  expect(cli(['import', 'in.yaml', '--out', 'other'], { cwd }).stdout).toContain('left alone: package.json');
  expect(read('other/package.json')).toBe('{"name":"mine"}');
});
