import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cli, MAIN, yamlOf } from './program';
import { readText } from '../../src/reader';
import { folderWith } from '../support/folders';
import { platform } from '../support/platform';

const valid = yamlOf(platform('cart').all);
const miswired = valid.replace('resource: fetch', 'resource: fetsh');
const crd = {
  apiVersion: 'apiextensions.k8s.io/v1',
  kind: 'CustomResourceDefinition',
  metadata: { name: 'things.example.com' },
  spec: {
    group: 'example.com',
    scope: 'Namespaced',
    names: { kind: 'Thing', plural: 'things' },
    versions: [
      {
        name: 'v1',
        served: true,
        schema: { openAPIV3Schema: { type: 'object', properties: { size: { type: 'integer' } } } },
      },
    ],
  },
};
const cwd = folderWith({
  'valid.yaml': valid,
  'my files/miswired.yaml': miswired,
  'broken.yaml': 'apiVersion: v1\nkind: Secret\nmetadata: {name: s}\nstringData:\n  key: "hunter2\n',
  'other/values.yaml': 'replicas: 1\n',
  'crd.yaml': yamlOf([crd]),
  'thing.yaml': 'apiVersion: example.com/v1\nkind: Thing\nmetadata: {name: t}\nsize: big\n',
});
const run = (args: string[], input?: string) => cli(args, { cwd, input });
const MISWIRED_LINE = miswired.split('\n').findIndex((line) => line.includes('fetsh')) + 1;

describe('check', () => {
  test('valid input passes', () => {
    expect(run(['check', '-'], valid)).toEqual({ status: 0, stdout: 'Checked 5 objects: no findings.\n', stderr: '' });
  });

  test('an error exits with 1, and has the same place in every format', () => {
    const [text, json, sarif] = ['text', 'json', 'sarif'].map((format) =>
      run(['check', 'my files', '--format', format]),
    );
    expect([text.status, json.status, sarif.status]).toEqual([1, 1, 1]);
    expect(text.stdout).toContain(`my files/miswired.yaml:${MISWIRED_LINE}  error`);
    const { findings } = JSON.parse(json.stdout);
    const [{ rule, message }] = findings;
    expect(findings).toEqual([
      { rule, severity: 'error', message, file: 'my files/miswired.yaml', line: MISWIRED_LINE },
    ]);
    const physicalLocation = {
      artifactLocation: { uri: 'my%20files/miswired.yaml' },
      region: { startLine: MISWIRED_LINE },
    };
    expect(JSON.parse(sarif.stdout)).toMatchObject({
      version: '2.1.0',
      runs: [
        {
          tool: {
            driver: {
              name: 'cdk8s-cartographer',
              rules: [
                {
                  id: rule,
                  fullDescription: { text: expect.stringMatching(/^.{10,1024}$/) },
                  help: { text: expect.stringContaining(`suppress.cdk8s-cartographer/${rule}`) },
                },
              ],
            },
          },
          results: [
            {
              ruleId: rule,
              ruleIndex: 0,
              level: 'error',
              message: { text: message },
              locations: [{ physicalLocation }],
            },
          ],
        },
      ],
    });
  });

  test('a warning fails only with --strict', () => {
    const twice = `${valid}---\n${yamlOf(platform('cart').owners)}`;
    expect([run(['check', '-'], twice).status, run(['check', '-', '--strict'], twice).status]).toEqual([0, 1]);
  });

  test('--crd adds a schema, and must lead to one', () => {
    const statuses = [[], ['--crd', 'crd.yaml'], ['--crd', 'valid.yaml']].map(
      (flags) => run(['check', 'thing.yaml', ...flags]).status,
    );
    expect(statuses).toEqual([0, 1, 2]);
  });

  test('a broken file exits with 2, and hides neither the other findings nor shows its content', () => {
    const { status, stdout, stderr } = run(['check', 'broken.yaml', 'my files', '--format', 'json']);
    expect(status).toBe(2);
    expect(JSON.parse(stdout).findings).toMatchObject([{ file: 'broken.yaml', line: 5 }, { line: MISWIRED_LINE }]);
    expect(stderr).toContain('broken.yaml:5  error  input-syntax');
    expect(stdout + stderr).not.toContain('hunter2');
  });

  test('input with no object is unusable, so that a wrong path cannot pass', () => {
    expect(run(['check', 'other'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no Kubernetes object'),
    });
  });

  test('text from the input cannot steer the terminal', () => {
    const { stdout } = run(['check', '-'], valid.replace('resource: fetch', 'resource: "\\e[2J"'));
    expect(stdout).toContain('1b[2J');
    expect(stdout).not.toContain('\x1b');
  });

  test('it loads neither cdk8s, Pulumi nor another command', () => {
    const spy = folderWith({
      'spy.js': "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));",
    });
    const { stderr } = cli(['check', 'valid.yaml'], { cwd, nodeFlags: ['--require', `${spy}/spy.js`] });
    expect(stderr).toContain('lib/checks/');
    expect(stderr).not.toMatch(/node_modules\/(cdk8s|constructs|@pulumi)\/|lib\/(constructs|graph|diff)\//);
  });
});

describe('plan', () => {
  test('YAML has the input, then the stamped objects', () => {
    const { status, stdout } = run(['plan', 'valid.yaml', '--format', 'yaml']);
    const kinds = readText(stdout, '').objects.map(({ manifest }) => manifest.kind);
    expect([status, ...kinds.slice(4)]).toEqual([0, 'Workload', 'GitRepository', 'TaskRun', 'Image']);
  });

  test('--no-assume stops at the first missing output, which is no error', () => {
    const { status, stdout } = run(['plan', 'valid.yaml', '--no-assume', '--format', 'json']);
    expect([status, JSON.parse(stdout).owners[0].state]).toEqual([0, 'waiting']);
  });

  test('an owner that would fail exits with 1', () => {
    expect(run(['plan', 'my files'])).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('Workload shop/cart'),
    });
  });

  test('--owner picks one, and suggests a name for a near miss', () => {
    const input = yamlOf(platform('cart', 'search').all);
    const { owners } = JSON.parse(run(['plan', '-', '--owner', 'shop/search', '--format', 'json'], input).stdout);
    expect(owners).toMatchObject([{ name: 'search' }]);
    expect(run(['plan', '-', '--owner', 'serch'], input)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Did you mean 'search'?"),
    });
  });
});

test.each([
  [[], 'flowchart TB'],
  [['--format', 'dot'], 'digraph'],
  [['--format', 'svg'], '<svg'],
])('graph %j', (flags, start) => {
  expect(run(['graph', 'valid.yaml', ...flags])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(`^${start}`),
  });
});

describe('diff', () => {
  test('a dangerous change exits with 0, and a new failure with 1', () => {
    const { status, stdout } = run(['diff', 'valid.yaml', '-', '--format', 'json'], valid.replace('one.', 'two.'));
    expect([status, JSON.parse(stdout).groups[0].dangers]).toEqual([0, ['field-immutable']]);
    expect(run(['diff', 'valid.yaml', 'my files']).status).toBe(1);
  });

  test('one side may be empty, but not broken', () => {
    expect(run(['diff', 'other', 'valid.yaml']).stdout).toContain('shop/cart is new');
    expect(run(['diff', 'valid.yaml', 'broken.yaml'])).toMatchObject({ status: 2, stdout: '' });
  });
});

describe('long output', () => {
  const names = Array.from({ length: 1000 }, (_, index) => `w${index}`);
  const fleet = folderWith({ 'fleet.yaml': yamlOf(platform(...names).all) });

  test('it reaches a pipe whole', () => {
    expect(JSON.parse(cli(['plan', fleet, '--format', 'json']).stdout).owners).toHaveLength(names.length);
  });

  test('a reader that stops early is no error', async () => {
    const child = spawn(process.execPath, [MAIN, 'plan', fleet]);
    let stderr = '';
    child.stderr.on('data', (data) => (stderr += data));
    child.stdout.once('data', () => child.stdout.destroy());
    const [status] = await once(child, 'close');
    expect([status, stderr]).toEqual([0, '']);
  });
});
