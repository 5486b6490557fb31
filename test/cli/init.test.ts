import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { cli } from './program';
import { folderWith } from '../support/folders';
import { REPO_ROOT } from '../support/paths';
import { UserProject } from '../support/user-project';

const packageIn = (folder: string) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

test('the project compiles, and its platform has no finding', () => {
  const project = new UserProject();
  try {
    expect(cli(['init', '--pulumi', project.root])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('pulumi up'),
    });
    const files = ['main.ts', 'index.ts', 'platform.test.ts'];
    expect(project.compile(files, { types: ['node', 'jest'] }).errors).toEqual([]);
    project.write({ 'cdk8s.yaml': `app: ${join(REPO_ROOT, 'node_modules/.bin/tsx')} main.ts` });
    expect(cli(['check', '--strict'], { cwd: project.root })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('no findings'),
    });
    const planned = cli(['plan'], { cwd: project.root }).stdout;
    for (const needed of ['ignore: /.git/', 'runAsUser: 1001']) expect(planned).toContain(needed);
  } finally {
    project.remove();
  }
});

test('its scripts type-check first, and its settings hold under the defaults of Pulumi 3.150', () => {
  const folder = folderWith({});
  cli(['init', '--pulumi', folder]);
  expect(packageIn(folder).scripts).toMatchObject({
    synth: 'tsc && cdk8s synth --no-check-upgrade',
    test: 'tsc && jest',
  });
  const { compilerOptions } = JSON.parse(readFileSync(join(folder, 'tsconfig.json'), 'utf8'));
  const merged = { target: 'es6', module: 'commonjs', moduleResolution: 'node', ...compilerOptions };
  const { diagnostics } = ts.transpileModule('', { compilerOptions: merged, reportDiagnostics: true });
  expect(diagnostics?.map(({ code }) => code)).toEqual([]);
});

test('a source file in the way stops it before anything is written', () => {
  const folder = folderWith({ 'main.ts': 'mine' });
  expect(cli(['init', folder])).toMatchObject({ status: 2, stderr: expect.stringMatching(/main\.ts already exists/) });
  expect(readdirSync(folder)).toEqual(['main.ts']);
  expect(cli(['init', folder, '--force']).status).toBe(0);
});

test('a package.json keeps what it says, and gains what it lacks', () => {
  const mine = {
    name: 'mine',
    scripts: { plan: 'make plan', test: 'echo "Error: no test specified" && exit 1' },
    devDependencies: { cdk8s: '2.70.1' },
  };
  const folder = folderWith({ 'package.json': JSON.stringify(mine) });
  expect(cli(['init'], { cwd: folder }).status).toBe(0);
  const merged = packageIn(folder);
  expect(merged).toMatchObject({
    name: 'mine',
    scripts: { plan: 'make plan', test: 'tsc && jest' },
    devDependencies: { cdk8s: '2.70.1' },
  });
  expect(Object.keys(merged.dependencies)).toEqual(['cdk8s-cartographer', 'constructs']);
});

test('a broken package.json stops it', () => {
  const folder = folderWith({ 'package.json': '{' });
  expect(cli(['init', folder])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not a readable JSON object'),
  });
  expect(readdirSync(folder)).toEqual(['package.json']);
});

test.each([
  ['git+https://git.example.com/tools/carto.git', 'git+https://git.example.com/tools/carto.git'],
  ['file:packed/carto.tgz', 'file:../packed/carto.tgz'],
])('a copy that was installed as %s is depended on as %s', (installed, expected) => {
  const folder = folderWith({ 'package.json': JSON.stringify({ dependencies: { 'cdk8s-cartographer': installed } }) });
  const copy = join(folder, 'node_modules', 'cdk8s-cartographer');
  for (const part of ['lib', 'package.json']) cpSync(join(REPO_ROOT, part), join(copy, part), { recursive: true });
  symlinkSync(join(REPO_ROOT, 'node_modules', 'yaml'), join(folder, 'node_modules', 'yaml'));
  expect(spawnSync(process.execPath, [join(copy, 'lib/cli/main.js'), 'init', 'new'], { cwd: folder }).status).toBe(0);
  expect(packageIn(join(folder, 'new')).dependencies['cdk8s-cartographer']).toBe(expected);
});

test('it takes one folder', () => {
  expect(cli(['init', 'a', 'b'], { cwd: folderWith({}) })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('at most 1 path'),
  });
});
