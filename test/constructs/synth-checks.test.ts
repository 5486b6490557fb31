import { readdirSync } from 'node:fs';
import { ApiObject, Chart, JsonPatch, Testing } from 'cdk8s';
import { THING, byLabel, newChart } from './helpers';
import * as checks from '../../src/checks';
import { UserProject } from '../support/user-project';
import { SourceTemplate, SupplyChain, Template, Workload } from 'cdk8s-cartographer';

jest.mock('../../src/checks', () => {
  const actual = jest.requireActual('../../src/checks');
  return { ...actual, check: jest.fn(actual.check) };
});

let warnings: string[];
beforeEach(() => {
  warnings = [];
  jest.mocked(checks.check).mockClear();
  jest.spyOn(console, 'warn').mockImplementation((text) => warnings.push(text));
});

/** A chain whose second resource is given an input that it never reads, which is a warning. */
function chainWithUnreadInput(chart: Chart, suppress = {}) {
  const template = new Template(chart, 'note', {
    inputs: { code: 'source' },
    template: ({ workload }) => ({ ...THING, metadata: { name: workload.metadata.name } }),
  });
  return new SupplyChain(chart, 'web', {
    selector: byLabel('web'),
    suppress,
    resources: (list) =>
      list.add('fetch', SourceTemplate.fromName('git')).add('note', template, { inputs: { code: 'fetch' } }),
  });
}

test('the checks run once for an app of several charts, and a warning is printed once', () => {
  const app = Testing.app();
  const supplyChain = chainWithUnreadInput(new Chart(app, 'platform'));
  for (const name of ['a', 'b', 'c']) new Workload(new Chart(app, name), name, { supplyChain });
  app.synth();
  expect(checks.check).toHaveBeenCalledTimes(1);
  expect(readdirSync(app.outdir)).toHaveLength(4);
  app.synthYaml();
  expect(warnings).toEqual([
    expect.stringMatching(
      /^test\/constructs\/synth-checks.test.ts:\d+ {2}warning {2}input-unread {2}\(platform\/web\)/,
    ),
  ]);
});

test('a rule is suppressed with a reason, and an unused suppression is reported', () => {
  const chart = newChart();
  chainWithUnreadInput(chart, { 'input-unread': 'It only orders the list.', 'option-match': 'Left over.' });
  Testing.synth(chart);
  expect(warnings).toEqual([expect.stringContaining('suppression-unused')]);
});

test('a change after one synth is seen by the next', () => {
  const chart = newChart();
  const workload = new Workload(chart, 'cart', { labels: { type: 'web' } });
  Testing.synth(chart);
  workload.addJsonPatch(JsonPatch.add('/spec/imgae', 'cart:1'));
  expect(() => Testing.synth(chart)).toThrow(/unknown-field[^]*Did you mean 'image'\?/);
});

test("the app's other objects are checked too", () => {
  const chart = newChart();
  new Workload(chart, 'cart', { labels: { type: 'web' } });
  new ApiObject(chart, 'settings', { apiVersion: 'v1', kind: 'ConfigMap', metadata: { name: 'settings' }, dta: {} });
  expect(() => Testing.synth(chart)).toThrow('(platform/settings)');
});

test('a JavaScript program stops at its own line, with no stack trace and nothing written', () => {
  const project = new UserProject({
    'main.mjs': `import { App, Chart } from 'cdk8s';
      import { SourceTemplate, SupplyChain, Template } from 'cdk8s-cartographer';
      const app = new App();
      const note = Template.fromName('note', { inputs: { code: 'source' } });
      new SupplyChain(new Chart(app, 'platform'), 'web', {
        selector: { matchLabels: { type: 'web' } },
        resources: (chain) => chain
          .add('fetch', SourceTemplate.fromName('git'))
          .add('note', note, { inputs: { code: 'fecth' } }),
      });
      app.synth();`,
  });
  try {
    const { status, stderr } = project.node('main.mjs');
    expect(status).toBe(1);
    expect(stderr).toContain(
      "main.mjs:9  error  input-provider  (platform/web)\n  No earlier resource is named 'fecth'.\n  Did you mean 'fetch'?",
    );
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(readdirSync(project.path('dist'))).toEqual([]);
  } finally {
    project.remove();
  }
});

test('a change between two synths is written by the second', () => {
  const app = Testing.app();
  const cart = new Workload(new Chart(app, 'platform'), 'cart', { labels: { type: 'web' } });
  expect(app.synthYaml()).not.toContain('team: shop');

  cart.metadata.addLabel('team', 'shop');

  expect(app.synthYaml()).toContain('team: shop');
});

test('each object is reported at its own line, in a loop, beside it, and through a library', () => {
  const project = new UserProject({
    'node_modules/fleet/index.js': `const { Workload } = require('cdk8s-cartographer');
      exports.add = (chart, name) => new Workload(chart, name, {});`,
    'main.js': `const { App, Chart } = require('cdk8s');
      const { Workload } = require('cdk8s-cartographer');
      const chart = new Chart(new App(), 'apps');
      for (const name of ['A', 'B']) new Workload(chart, name, {});
      new Workload(chart, 'C', {});
      require('fleet').add(chart, 'D');
      require('fleet').add(chart, 'E');
      chart.node.root.synth();`,
  });
  try {
    const { stderr } = project.node('main.js');
    const lines = [...stderr.matchAll(/^main\.js:(\d+) .*object-name/gm)].map(([, line]) => Number(line));
    expect(lines).toEqual([4, 4, 5, 6, 7]);
  } finally {
    project.remove();
  }
});
