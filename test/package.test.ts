import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { parseAllDocuments } from 'yaml';
import { PAGES, codeBlocks } from './support/docs';
import { REPO_ROOT } from './support/paths';
import { COMPILERS, UserProject } from './support/user-project';

const LIB = join(REPO_ROOT, 'lib');
const project = new UserProject();
afterAll(() => project.remove());

test.each([
  ['cdk8s-cartographer', 'SupplyChain'],
  ['cdk8s-cartographer/catalog', 'gitSource'],
])('%s can be required and imported, with the same exports', (entry, oneOfThem) => {
  const names =
    "console.log(Object.keys(all).filter((name) => !['default', '__esModule', 'module.exports'].includes(name)).sort().join())";
  const required = project.node('-e', `const all = require('${entry}'); ${names}`);
  const imported = project.node('--input-type=module', '-e', `import * as all from '${entry}'; ${names}`);
  expect(required.stdout).toContain(oneOfThem);
  expect(imported.stdout).toBe(required.stdout);
});

test('a synth opens one file for each folder, and the other entries get the same copy of a module', () => {
  const { stdout } = project.node(
    '-e',
    `const { Template } = require('cdk8s-cartographer');
    require('cdk8s-cartographer/catalog');
    const opened = Object.keys(require.cache).filter((file) => file.startsWith(${JSON.stringify(LIB)}));
    const inner = require(${JSON.stringify(join(LIB, 'constructs/templates/template.js'))});
    console.log(opened.length < 30, inner.Template === Template);`,
  );
  expect(stdout).toBe('true true\n');
});

test("a bundled program has the catalog's scripts, and its own objects keep their layout", () => {
  project.write({
    'bundled.js': `const { App, Chart } = require('cdk8s');
    const { Template } = require('cdk8s-cartographer');
    const { commandTest } = require('cdk8s-cartographer/catalog');
    const app = new App({ outdir: process.argv[2] });
    commandTest(new Chart(app, 'catalog'), 'test');
    const template = ({ workload }) =>
      ({ apiVersion: 'v1', kind: 'ConfigMap', metadata: { name: workload.metadata.name }, data: { a: 'b' } });
    new Template(new Chart(app, 'own'), 'own', { template });
    app.synth();`,
  });
  const outfile = project.path('deep/dist/bundle.js');
  buildSync({ entryPoints: [project.path('bundled.js')], outfile, bundle: true, platform: 'node', logLevel: 'silent' });
  const filesOf = (program: string, folder: string) => {
    expect(project.node(program, folder).stderr).toBe('');
    const [catalog, own] = ['catalog', 'own'].map((name) =>
      readFileSync(project.path(`${folder}/${name}.k8s.yaml`), 'utf8'),
    );
    return { catalog: parseAllDocuments(catalog).map((document) => document.toJS()), own };
  };

  expect(filesOf(outfile, 'from-bundle')).toEqual(filesOf('bundled.js', 'from-files'));
});

test('the main entry loads neither Pulumi, the command line nor our yaml package', () => {
  const { stdout } = project.node(
    '-e',
    "require('cdk8s-cartographer'); console.log(Object.keys(require.cache).join('\\n'))",
  );
  expect(stdout).toContain('lib/constructs/');
  expect(stdout).not.toMatch(/@pulumi|lib\/(cli|pulumi)\//);
  expect(stdout).not.toContain(join(REPO_ROOT, 'node_modules/yaml/'));
});

test.each(Object.entries(COMPILERS))(
  "TypeScript %s accepts the declarations, and a package's exported contract",
  (_, compiler) => {
    project.write({
      'platform/index.ts': `import type { Chart } from 'cdk8s';
      import { SourceTemplate, SupplyChain, contractOf, fixed, fragment, param } from 'cdk8s-cartographer';
      export const git = SourceTemplate.fromName('git', { params: {
        interval: param.string(), depth: param.number(), auth: param.object({ user: param.string() }).optional(), extra: param.json({}),
      } });
      export const fetching = fragment({ resources: (steps) => steps.add('git', git), output: 'git' });
      export const define = (chart: Chart) => new SupplyChain(chart, 'web', {
        selector: { matchLabels: { type: 'web' } }, params: { interval: fixed('1m') }, resources: (chain) => chain.include('fetch', fetching),
      });
      export const web = contractOf(define);`,
      'app.ts': `import { App, Chart } from 'cdk8s';
      import { Workload } from 'cdk8s-cartographer';
      import { web } from './built';
      const chart = new Chart(new App(), 'apps');
      new Workload(chart, 'cart', { supplyChain: web, params: { depth: 1 } });
      new Workload(chart, 'shop', { supplyChain: web, params: { depth: 1, interval: '5m' } });`,
    });
    const emit = {
      noEmit: false,
      declaration: true,
      rootDir: 'platform',
      outDir: 'built',
      skipLibCheck: false,
      types: [],
    };
    expect(project.compile(['platform/index.ts'], emit, compiler).errors).toEqual([]);
    expect(project.compile(['app.ts'], { types: [] }, compiler).errors).toEqual([
      { file: 'app.ts', line: 6, message: expect.stringContaining("Param 'interval' is fixed by the supply chain") },
    ]);
  },
);

test('the examples compile', () => {
  const { stdout, status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'examples'], {
    cwd: REPO_ROOT,
    encoding: 'utf8',
  });
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});

test('every program in the docs compiles', () => {
  // The generated reference has signatures, which are no programs.
  const programs = PAGES.filter((page) => !page.startsWith('docs/reference/api/')).flatMap((page) =>
    codeBlocks(page)
      .filter(({ language, file }) => language === 'ts' && file === undefined)
      .map(({ code }, index) => [`${page}-${index + 1}.ts`, `${code}\nexport {};`]),
  );
  expect(programs.length).toBeGreaterThan(0);
  project.write(Object.fromEntries(programs));
  expect(
    project.compile(
      programs.map(([file]) => file),
      { types: ['node', 'jest'] },
    ).errors,
  ).toEqual([]);
});
