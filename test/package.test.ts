import { spawnSync } from 'node:child_process';
import { PAGES, codeBlocks } from './support/docs';
import { REPO_ROOT } from './support/paths';
import { COMPILERS, UserProject } from './support/user-project';

const project = new UserProject();
afterAll(() => project.remove());

test('it can be required and imported, with the same exports', () => {
  const names =
    "console.log(Object.keys(all).filter((name) => !['default', '__esModule', 'module.exports'].includes(name)).sort().join())";
  const required = project.node('-e', `const all = require('cdk8s-cartographer'); ${names}`);
  const imported = project.node('--input-type=module', '-e', `import * as all from 'cdk8s-cartographer'; ${names}`);
  expect(required.stdout).toContain('SupplyChain');
  expect(imported.stdout).toBe(required.stdout);
});

test('the main entry loads neither Pulumi nor the command line', () => {
  const { stdout } = project.node(
    '-e',
    "require('cdk8s-cartographer'); console.log(Object.keys(require.cache).join('\\n'))",
  );
  expect(stdout).toContain('lib/constructs/');
  expect(stdout).not.toMatch(/@pulumi|lib\/(cli|pulumi)\//);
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
