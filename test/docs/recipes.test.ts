import { basename, join } from 'node:path';
import { parseAllDocuments } from 'yaml';
import type { Manifest } from '../../src';
import { plan, planToJson } from '../../src/plan';
import { PAGES, codeBlocks, readPage } from '../support/docs';
import { REPO_ROOT } from '../support/paths';
import { runPrograms, said, type ProgramOutcome } from '../support/typed-programs';
import { COMPILERS, type UserProject } from '../support/user-project';

const RECIPES = PAGES.filter((page) => /^docs\/tasks\/recipes\/(?!README)/.test(page)).map((page) =>
  basename(page, '.md'),
);
const LIBRARY = '@acme/platform/index.ts';

const blocksOf = (recipe: string) => codeBlocks(`docs/tasks/recipes/${recipe}.md`);
const programOf = (recipe: string) =>
  blocksOf(recipe).find(({ language, file = 'main.ts' }) => language === 'ts' && file === 'main.ts')!.code;

/** The team's program sees only the JavaScript and declarations of the library, as it would once that is published. */
function installLibrary(project: UserProject) {
  project.write({ [LIBRARY]: blocksOf('platform-library').find(({ file }) => file === LIBRARY)!.code });
  const emit = { noEmit: false, declaration: true, rootDir: '.', outDir: 'node_modules' };
  expect(project.compile([LIBRARY], emit, COMPILERS['7']).errors).toEqual([]);
}

function importCrd(project: UserProject) {
  const [crd, command] = blocksOf('third-party-crd');
  project.write({ [crd.file!]: crd.code });
  const [, , ...args] = command.code.trim().split(' ');
  const cdk8s = join(REPO_ROOT, 'node_modules/.bin/cdk8s');
  expect(project.node(cdk8s, ...args, '--no-check-upgrade')).toMatchObject({ status: 0 });
}

const INSTALLER = `
import { installPlatform } from '@acme/platform';
import { App, Chart } from 'cdk8s';
const app = new App();
installPlatform(new Chart(app, 'platform'), ['shop']);
app.synth();
`;

let outcomes: Map<string, ProgramOutcome>;
beforeAll(() => {
  const programs = Object.fromEntries(RECIPES.map((recipe) => [`${recipe}.ts`, programOf(recipe)]));
  outcomes = runPrograms({ ...programs, 'installer.ts': INSTALLER }, COMPILERS['7'], (project) => {
    installLibrary(project);
    importCrd(project);
  });
});

const manifestsOf = (program: string) =>
  parseAllDocuments(outcomes.get(`${program}.ts`)!.yaml).flatMap((document) => document.toJS() ?? []);

test.each([...RECIPES, 'installer'])('%s compiles, and synthesizes with no finding', (program) => {
  expect(said(outcomes.get(`${program}.ts`)!)).toBe('');
  expect(manifestsOf(program)).not.toEqual([]);
});

test.each(RECIPES)('every owner and Runnable of %s would be Ready', (recipe) => {
  const platform = recipe === 'platform-library' ? manifestsOf('installer') : [];
  const { owners, runnables } = plan([...platform, ...manifestsOf(recipe)]);
  const planned = [...owners, ...runnables];
  expect(planned.length > 0).toBe(recipe !== 'raw-object');
  expect(planned.filter(({ state }) => state !== 'done').map(({ ready }) => ready)).toEqual([]);
});

test("an overlay's resources merge with the Workload's, amount by amount", () => {
  const { owners } = JSON.parse(JSON.stringify(planToJson(plan(manifestsOf('two-clusters')))));
  const [, production] = owners.find(({ kind }: Manifest) => kind === 'Workload').environments;
  const deployment = production.targets[0].deployed.find(({ kind }: Manifest) => kind === 'Deployment');
  expect(deployment.spec.template.spec.containers[0].resources).toEqual({
    requests: { cpu: '100m' },
    limits: { cpu: '1', memory: '1Gi' },
  });
});

test.each(RECIPES)('the index lists %s', (recipe) => {
  expect(readPage('docs/tasks/recipes/README.md')).toContain(`(${recipe}.md)`);
});

test('the imported class stamps a name, a string and a number from references', () => {
  expect(plan(manifestsOf('third-party-crd')).owner('orders').resource('queue').stamped).toMatchObject({
    metadata: { name: 'orders-queue' },
    spec: { topic: 'orders.events', partitions: 12 },
  });
});

test("a team writes only its Workload, which the platform's chain takes", () => {
  const team = manifestsOf('platform-library');
  expect(team.map(({ kind }) => kind)).toEqual(['Workload']);
  const config = plan([...manifestsOf('installer'), ...team])
    .owner('Workload/shop/cart')
    .resource('config');
  expect(JSON.stringify(config.stamped)).toContain('replicas: 4');
});

test("a branch's copy has the name that its page gives", () => {
  const workloads = manifestsOf('branch-environments').filter(({ kind }) => kind === 'Workload');
  expect(workloads).toHaveLength(2);
  for (const { metadata } of workloads) {
    expect(readPage('docs/tasks/recipes/branch-environments.md')).toContain(`\`${metadata.name}\``);
  }
});
