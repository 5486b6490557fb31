import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli, yamlOf } from './program';
import { HANDOFF_VARIABLE } from '../../src/manifests/handoff';
import { folderWith } from '../support/folders';
import { REPO_ROOT } from '../support/paths';
import { platform } from '../support/platform';

const miswired = yamlOf(platform('cart').all).replace('resource: fetch', 'resource: fetsh');

test('an app that knows nothing of us is judged by the YAML that it writes, and leaves nothing behind', () => {
  const cwd = folderWith({
    'cdk8s.yaml': 'app: my-synth\noutput: out\n',
    'input.txt': miswired,
    'node_modules/.bin/my-synth':
      '#!/bin/sh\necho chatter\nprintf %s "$CDK8S_OUTDIR" > outdir.txt\ncp input.txt "$CDK8S_OUTDIR/a.k8s.yaml"\n',
  });
  chmodSync(join(cwd, 'node_modules/.bin/my-synth'), 0o755);
  const { status, stdout, stderr } = cli(['check', '--format', 'json'], { cwd });
  expect([status, stderr]).toEqual([1, 'chatter\n']);
  expect(JSON.parse(stdout).findings).toMatchObject([{ file: 'out/a.k8s.yaml' }]);
  expect(existsSync(readFileSync(join(cwd, 'outdir.txt'), 'utf8'))).toBe(false);
});

test('findings in an app of ours name the line of its source', () => {
  const cwd = folderWith({
    'cdk8s.yaml': 'app: node main.js\n',
    'main.js': `const { App, Chart } = require(${JSON.stringify(require.resolve('cdk8s'))});
const { Template } = require(${JSON.stringify(join(REPO_ROOT, 'lib'))});
const app = new App();
new Template(new Chart(app, 'chart'), 'settings', {
  template: ({ workload }) => ({ apiVersion: 'v1', kind: 'ConfigMap', metadata: { name: workload.metadata.name }, date: {} }),
});
app.synth();`,
  });
  const { status, stdout } = cli(['check', '--format', 'json'], { cwd });
  expect(JSON.parse(stdout).findings).toMatchObject([{ file: 'main.js', line: 4, construct: 'chart/settings' }]);
  expect(status).toBe(1);
  expect(readdirSync(cwd).sort()).toEqual(['cdk8s.yaml', 'main.js']);
});

test('an owner of a contract is planned and drawn with the chain behind it', () => {
  const cwd = folderWith({
    'cdk8s.yaml': 'app: node main.js\n',
    'main.js': `const { App, Chart } = require(${JSON.stringify(require.resolve('cdk8s'))});
const { SupplyChain, Template, Workload, contractOf, core } = require(${JSON.stringify(join(REPO_ROOT, 'lib'))});
const supplyChain = contractOf((chart) => {
  const note = new Template(chart, 'note', { template: () => core.configMap({ metadata: { name: 'noted' } }) });
  return new SupplyChain(chart, 'web', { selector: { matchLabels: { type: 'web' } }, resources: (r) => r.add('note', note) });
});
const app = new App();
new Workload(new Chart(app, 'team'), 'cart', { supplyChain });
app.synth();`,
  });
  expect(cli(['plan', '--brief'], { cwd })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('ConfigMap noted'),
  });
  expect(cli(['graph'], { cwd }).stdout).toContain('Supply chain web');
});

describe('an app that hands its objects off', () => {
  const place = { file: 'main.ts', line: 41, construct: 'chart/web' };
  const { chain } = platform();

  function findingsOf(handoff: object) {
    const cwd = folderWith({
      'cdk8s.yaml': `app: cp handoff.json "$${HANDOFF_VARIABLE}"\n`,
      'handoff.json': JSON.stringify({ objects: [{ manifest: chain, place }], existing: [], ...handoff }),
    });
    return JSON.parse(cli(['check', '--format', 'json'], { cwd }).stdout).findings;
  }

  test('findings name the line of source, and templates that it says exist are not missed', () => {
    const existing = chain.spec.resources.slice(1).map(({ templateRef }: any) => templateRef);
    expect(findingsOf({ existing })).toMatchObject([{ ...place, message: expect.stringContaining("'git'") }]);
  });

  test('its own mistakes are reported alone', () => {
    const mistakes = [{ rule: 'param-fixed', severity: 'error', message: 'Fixed.', ...place }];
    expect(findingsOf({ mistakes })).toEqual(mistakes);
  });
});

test.each([
  [{}, 'this folder has no cdk8s.yaml'],
  [{ 'cdk8s.yaml': 'language: typescript\n' }, 'does not say how to run the app'],
  [{ 'cdk8s.yaml': 'app: [\n' }, 'cdk8s.yaml cannot be read'],
  [{ 'cdk8s.yaml': 'app: exit 3\n' }, "The app 'exit 3' failed with exit status 3"],
  [{ 'cdk8s.yaml': 'app: exit 0\n' }, 'The app wrote no manifests'],
])('%j is unusable', (files, message) => {
  expect(cli(['plan'], { cwd: folderWith(files) })).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
