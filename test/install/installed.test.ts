import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { nodeFolder, NPM_INSTALL, printedBy, repositoryCopy, run } from './shell';
import { COMMANDS } from '../../src/cli/commands';
import { mockServer, workload } from '../cli/cluster/mock-server';
import { REPO_ROOT } from '../support/paths';

const INSTALL_TIME = 900_000;
const scratch = mkdtempSync(join(tmpdir(), 'installed-'));
const tool = (name: string) => join(REPO_ROOT, 'node_modules', '.bin', name);
let tarball: string;

beforeAll(() => {
  run(REPO_ROOT, ['npm', 'pack', '--pack-destination', scratch]);
  tarball = join(scratch, readdirSync(scratch)[0]);
}, INSTALL_TIME);
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test('publint and attw find nothing', () => {
  expect(run(scratch, [tool('publint'), 'run', tarball, '--strict'])).toContain('All good');
  expect(run(scratch, [tool('attw'), tarball, '--no-color'])).toContain('No problems found');
});

const WAYS = {
  'from npm pack, without Pulumi': (project: string) => {
    run(scratch, ['npx', '--yes', `--package=${tarball}`, 'cdk8s-cartographer', 'init', project]);
  },
  'from a Git URL, with Pulumi': (project: string) => {
    mkdirSync(project);
    run(project, ['npm', 'init', '--yes']);
    run(project, [...NPM_INSTALL, `git+${pathToFileURL(repositoryCopy(join(scratch, 'repository')))}`]);
    run(project, ['npx', 'cdk8s-cartographer', 'init', '--pulumi']);
  },
};

describe.each(Object.entries(WAYS))('%s', (way, start) => {
  const withPulumi = way.includes('with Pulumi');
  const project = join(scratch, withPulumi ? 'pulumi' : 'plain');
  const bin = (name: string) => join(project, 'node_modules', '.bin', name);

  beforeAll(() => {
    start(project);
    run(project, NPM_INSTALL);
  }, INSTALL_TIME);

  test("the new project's scripts pass, and its snapshot is written", () => {
    expect(existsSync(join(project, 'node_modules', '@pulumi'))).toBe(withPulumi);
    expect(run(project, ['npm', 'run', 'check'])).toContain('no findings');
    expect(run(project, ['npm', 'run', 'plan'])).toContain('shop/cart');
    run(project, ['npm', 'test']);
    expect(readFileSync(join(project, '__snapshots__', 'platform.test.ts.snap'), 'utf8')).toContain('kind: Workload');
  });

  test.each(['synth', 'test'])('npm run %s stops at a compile error', (script) => {
    writeFileSync(join(project, 'wrong.ts'), "export const port: number = 'eighty';");
    try {
      expect(() => run(project, ['npm', 'run', script])).toThrow('TS2322');
    } finally {
      rmSync(join(project, 'wrong.ts'));
    }
  });

  describe.each([20, 22, 24])('on Node %i', (major) => {
    const onNode = (cwd: string, command: string[]) => run(cwd, command, [nodeFolder(major, scratch)]);

    test.each(['commonjs', 'module'])('the quickstart synthesizes as %s, with every entry point', (type) => {
      const app = join(project, '.apps', `${type}-${major}`);
      mkdirSync(app, { recursive: true });
      for (const file of ['main.ts', 'platform.ts']) {
        const source = readFileSync(join(REPO_ROOT, 'examples', 'quickstart', file), 'utf8');
        writeFileSync(join(app, file), source.replace("'./platform'", "'./platform.js'"));
      }
      const entries = {
        '': 'plan',
        '/catalog': 'gitSource',
        '/testing': 'planOf',
        ...(withPulumi && { '/pulumi': 'CartographerResources' }),
      };
      const imports = Object.entries(entries).map(
        ([path, name]) => `import { ${name} } from 'cdk8s-cartographer${path}';`,
      );
      const report = `console.log(process.version, typeof require, [${Object.values(entries)}].every(Boolean));`;
      writeFileSync(join(app, 'entries.ts'), [...imports, report].join('\n'));
      writeFileSync(join(app, 'package.json'), JSON.stringify({ type }));
      writeFileSync(join(app, 'cdk8s.yaml'), 'app: node main.js');

      const options = ['--strict', '--skipLibCheck', '--noCheck', '--target', 'ES2022', '--module', 'Node16'];
      onNode(app, [bin('tsc'), ...options, 'main.ts', 'entries.ts']);
      const loader = type === 'module' ? 'undefined' : 'function';
      expect(onNode(app, ['node', 'entries.js'])).toMatch(new RegExp(`^v${major}\\.\\S+ ${loader} true`));
      onNode(app, [bin('cdk8s'), 'synth', '--no-check-upgrade']);
      expect(readFileSync(join(app, 'dist', 'platform.k8s.yaml'), 'utf8')).toContain('kind: ClusterSupplyChain');
    });

    test('every command runs', async () => {
      const app = join(project, '.apps', `module-${major}`);
      cpSync(join(app, 'dist'), join(app, 'old'), { recursive: true });
      const before = join(app, 'old', 'platform.k8s.yaml');
      writeFileSync(before, readFileSync(before, 'utf8').replace('value: go', 'value: node'));
      const uses: Record<string, [args: string[], printed: string]> = {
        init: [['new'], 'platform.ts'],
        check: [['--strict'], 'no findings'],
        explain: [['param-fixed'], '# param-fixed'],
        plan: [[], 'shop/cart'],
        graph: [['--format', 'svg'], '<svg'],
        diff: [['old', 'dist'], 'spec.builder.name'],
        import: [['dist', '--out', 'imported'], 'Imported 10 objects'],
      };
      const onCluster: typeof uses = {
        doctor: [['dist'], 'api-missing'],
        status: [[], '1 ready'],
        trace: [['cart'], 'no record'],
      };
      expect(Object.keys({ ...uses, ...onCluster }).sort()).toEqual(COMMANDS.map(({ name }) => name).sort());
      for (const [name, [args, printed]] of Object.entries(uses)) {
        expect(onNode(app, [bin('cdk8s-cartographer'), name, ...args])).toContain(printed);
      }
      const { flags } = await mockServer([workload('cart')]);
      for (const [name, [args, printed]] of Object.entries(onCluster)) {
        const command = [bin('cdk8s-cartographer'), name, ...args, ...flags];
        expect(await printedBy(app, command, [nodeFolder(major, scratch)])).toContain(printed);
      }
    });
  });
});
