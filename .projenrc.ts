import { javascript, TextFile, typescript } from 'projen';
import { kubernetesSchemas } from './.projen/kubernetes-schemas';
import { shapeSchemas } from './.projen/shape-schemas';

/** Each folder of `src` and the folders or files it may import. `docs/architecture.md` explains why. */
const LAYERS: Record<string, string[]> = {
  manifests: [],
  reader: ['manifests'],
  templating: ['manifests'],
  plan: ['manifests', 'templating'],
  checks: ['manifests', 'templating', 'plan'],
  constructs: ['manifests', 'templating', 'plan', 'checks'],
  graph: ['manifests', 'templating', 'plan'],
  diff: ['manifests', 'templating', 'plan'],
  importer: ['manifests', 'reader', 'templating', 'plan', 'checks', 'constructs'],
  catalog: ['constructs'],
  promotion: ['manifests', 'constructs', 'catalog/index.ts', 'catalog/building-blocks.ts'],
  pulumi: ['manifests', 'templating', 'plan', 'checks', 'constructs', 'catalog'],
  testing: ['manifests', 'reader', 'templating', 'plan', 'checks', 'constructs', 'catalog'],
  cluster: ['manifests', 'templating', 'plan', 'checks', 'diff'],
  cli: ['manifests', 'reader', 'templating', 'plan', 'checks', 'graph', 'diff', 'importer', 'testing', 'cluster'],
};

const SUBPATHS = ['catalog', 'pulumi', 'testing'];

/** The folders of `src` that a synth loads. The build makes one file of each. */
const JOINED_FOLDERS = ['manifests', 'templating', 'plan', 'checks', 'constructs', 'catalog', 'promotion'];

/** Suites that need `../shared`, real programs or a registry, each in the folder of `test` that has its name. */
const SLOW_SUITES: Record<string, string> = {
  conformance: 'Compare with published manifests, CRDs, kubectl and ytt',
  install: 'Install the packed package outside the checkout, and use it on each Node version',
  cluster: 'Run against a real API server',
  controller: 'Run against a real Cartographer controller',
  stack: 'Run against real Tekton, Flux, Git and a registry, in a network of their own',
  'pulumi-up': 'Run the real Pulumi, whose builds take too long for CI',
  'by-hand': 'Run against real programs that have to be built from their source',
};

/** Each of their files gets a network of its own. */
const ISOLATED_SUITES = ['stack', 'pulumi-up'];

const project = new typescript.TypeScriptProject({
  name: 'cdk8s-cartographer',
  description: 'Typed Cartographer supply chains for cdk8s and Pulumi, checked before they reach a cluster',
  keywords: ['cdk8s', 'cartographer', 'kubernetes', 'pulumi', 'supply-chain', 'tekton', 'kpack'],
  defaultReleaseBranch: 'main',
  licensed: false,
  github: false,
  release: false,
  sampleCode: false,
  npmignoreEnabled: false,
  projenrcTs: true,
  projenrcTsOptions: { projenCodeDir: '.projen' },
  runner: typescript.TypeScriptRunner.tsx(),
  projenVersion: '0.104.9',
  packageManager: javascript.NodePackageManager.NPM,
  minNodeVersion: '20.0.0',
  typescriptVersion: '~5.9.3',
  bin: { 'cdk8s-cartographer': 'lib/cli/main.js' },
  autoDetectBin: false,

  deps: ['yaml@^2.9.0', 'cdk8s-plus-27@^2.9.5', 'kubernetes-types@^1.30.0', '@kubernetes/client-node@~1.4.0'],
  peerDeps: ['cdk8s@^2.70.0', 'constructs@^10.3.0', '@pulumi/pulumi@^3.150.0', '@pulumi/kubernetes@^4.18.0'],
  peerDependencyOptions: { pinnedDevDependency: false },
  devDeps: [
    '@arethetypeswrong/cli@^0.18.5',
    '@microsoft/api-extractor@^7.61.0',
    '@pulumi/kubernetes@4.34.2',
    '@pulumi/pulumi@3.248.0',
    '@swc/core',
    '@swc/jest',
    'ajv',
    'ajv-formats',
    'cdk8s@^2.70.0',
    'cdk8s-cli@^2.207.0',
    'constructs@^10.8.0',
    'esbuild@^0.28',
    'fast-check',
    'publint@^0.3.25',
    'tsx@^4',
    'typedoc@~0.28.20',
    'typedoc-plugin-missing-exports@^4.1.0',
    'typescript-6@npm:typescript@~6.0.3',
    'typescript-7@npm:typescript@~7.1.2',
  ],

  tsconfig: {
    compilerOptions: {
      target: 'ES2022',
      lib: ['ES2023'],
      module: 'Node16',
      moduleResolution: javascript.TypeScriptModuleResolution.NODE16,
      skipLibCheck: true,
      inlineSourceMap: false,
      inlineSources: false,
      experimentalDecorators: false,
      noImplicitOverride: true,
      types: ['node'],
    },
  },

  tsconfigDev: { compilerOptions: { types: ['node', 'jest'] } },

  prettier: true,
  prettierOptions: { settings: { singleQuote: true, printWidth: 120 } },
  eslintOptions: { dirs: ['src'], devdirs: ['test', 'examples'], commandOptions: { fix: false } },

  jest: false,
  gitignore: ['/examples/*/dist/'],
});

project.npmrc.addConfig('omit-lockfile-registry-resolved', 'true');
project.addDevDeps('jest@^30', '@types/jest@^30');

const entry = (folder: string): object => ({ types: `./${folder}/index.d.ts`, default: `./${folder}/index.js` });
project.package.addField('type', 'commonjs');
project.package.addField('files', ['lib', 'scripts', 'docs']);
project.package.addField('exports', {
  '.': entry('lib'),
  ...Object.fromEntries(SUBPATHS.map((name) => [`./${name}`, entry(`lib/${name}`)])),
  './package.json': './package.json',
});
// `cdk8s init` projects resolve modules the Node 10 way, which does not read `exports`.
project.package.addField('typesVersions', {
  '*': Object.fromEntries(SUBPATHS.map((name) => [name, [`lib/${name}/index.d.ts`]])),
});
project.package.addField('peerDependenciesMeta', {
  '@pulumi/pulumi': { optional: true },
  '@pulumi/kubernetes': { optional: true },
});

// The aliased compilers also claim `.bin/tsc`, so ours is called by its path.
const TSC = 'node node_modules/typescript/bin/tsc';
const AFTER_TSC = ['tsx .projen/embed-scripts.ts', `tsx .projen/join-modules.ts ${JOINED_FOLDERS.join(' ')}`];
project.compileTask.reset(TSC);
for (const step of AFTER_TSC) project.compileTask.exec(step);
project.watchTask.reset(`${TSC} --watch`);
project.addTask('typecheck', { description: 'Type-check the source', exec: `${TSC} --noEmit` });
// An install from a git URL has no `lib` unless `prepare` builds it. It avoids projen, whose own call of npx would
// inherit the `--package` of `npx --package=URL`, and so install this package again without end.
project.setScript('prepare', [TSC, ...AFTER_TSC].join(' && '));
project.addTask('start', {
  description: 'Synthesize examples/quickstart',
  cwd: 'examples/quickstart',
  exec: 'cdk8s synth --no-check-upgrade',
});

const jestProject = (displayName: string, folders: string[], ignored: string[] = []): object => ({
  displayName,
  roots: ['<rootDir>/test', '<rootDir>/examples'],
  testMatch: folders.map((folder) => `<rootDir>/${folder}/**/*.test.ts`),
  testPathIgnorePatterns: ignored.map((folder) => `<rootDir>/${folder}/`),
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  moduleNameMapper: { '^cdk8s-cartographer(/.*)?$': '<rootDir>/src$1' },
});
const slowFolders = Object.keys(SLOW_SUITES).map((name) => `test/${name}`);
project.package.addField('jest', {
  testTimeout: 120_000,
  projects: [
    jestProject('unit', ['test', 'examples'], slowFolders),
    ...Object.keys(SLOW_SUITES).map((name) => jestProject(name, [`test/${name}`])),
  ],
});

project.testTask.reset();
for (const [task, suite] of [
  [project.testTask, 'unit'] as const,
  ...Object.entries(SLOW_SUITES).map(
    ([name, description]) => [project.addTask(`test:${name}`, { description }), name] as const,
  ),
]) {
  // Type tests and command-line tests run what is built, so it must be fresh.
  task.spawn(project.compileTask);
  const command = ISOLATED_SUITES.includes(suite)
    ? `tsx test/stack/run.ts ${suite}`
    : `jest --selectProjects=${suite} --ci`;
  task.exec(command, { receiveArgs: true });
}

const api = project.addTask('api', { description: 'Write the report of the public API, and the generated docs' });
project.annotateGenerated('/test/api/public.api.md');
api.spawn(project.compileTask);
api.exec(`tsx .projen/api-report.ts ${SUBPATHS.join(' ')}`);
api.exec('tsx test/docs/rules/write.ts');
api.exec(`tsx .projen/reference/write.ts ${SUBPATHS.join(' ')}`);
for (const folder of ['api', 'rules']) project.annotateGenerated(`/docs/reference/${folder}/**`);

const bench = project.addTask('bench', { description: 'Measure speed, as ratios' });
bench.spawn(project.compileTask);
bench.exec('tsx test/bench/main.ts', { receiveArgs: true });

for (const [name, lines] of Object.entries({ kubernetes: kubernetesSchemas(), shapes: shapeSchemas() })) {
  const schemas = new TextFile(project, `src/manifests/schemas/groups/${name}.generated.ts`);
  for (const line of [`// ${schemas.marker}`, ...lines]) schemas.addLine(line);
  project.eslint?.addIgnorePattern(schemas.path);
  project.prettier?.addIgnorePattern(schemas.path);
}

project.eslint?.addRules({
  'import/no-unresolved': ['error', { ignore: ['^cdk8s-cartographer(/|$)'] }],
  'import/no-restricted-paths': [
    'error',
    {
      zones: Object.entries(LAYERS).map(([layer, allowed]) => ({
        target: `./src/${layer}`,
        from: './src',
        except: [layer, ...allowed].map((name) => `./${name}`),
      })),
    },
  ],
});
// projen resets the steps of this task as it writes them.
project
  .tryFindObjectFile('.projen/tasks.json')
  ?.addToArray('tasks.eslint.steps', { exec: 'tsx .projen/import-circles.ts src' });
project.eslint?.addOverride({
  files: ['src/**/*.ts'],
  rules: {
    '@typescript-eslint/no-explicit-any': 'error',
    'no-restricted-syntax': [
      'error',
      {
        selector: 'TSAsExpression > TSNeverKeyword, TSAsExpression > TSAsExpression > TSUnknownKeyword',
        message: 'To pass between typed and run-time views, use a function of constructs/core/views.ts.',
      },
    ],
    '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
  },
});

project.eslint?.addOverride({
  // That folder's own package.json only makes it ESM, as TypeDoc needs.
  files: ['.projen/reference/*.ts'],
  rules: { 'import/no-extraneous-dependencies': 'off' },
});

project.synth();
