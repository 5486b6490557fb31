import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { editorFor } from './editor';
import { REPO_ROOT } from '../support/paths';
import { COMPILERS, UserProject } from '../support/user-project';

const START = `import { App, Chart } from 'cdk8s';
import { Deliverable, ImageTemplate, SupplyChain, Template, Workload, contractOf, fixed, fragment, overridable, param } from 'cdk8s-cartographer';
import * as catalog from 'cdk8s-cartographer/catalog';
export const chart = new Chart(new App(), 'platform');
const registry = { server: 'registry.example.com', repository: 'apps' };
const sign = ImageTemplate.fromName('sign', { inputs: { image: 'image' }, params: { key: param.string() }, needs: ['source.git'] });
const signing = fragment({ inputs: { image: 'image' }, resources: (steps) => steps.add('sign', sign, { inputs: { image: 'image' }, params: { key: fixed('a') } }), output: 'sign' });
const ready = catalog.scanningChain(chart, 'ready', { registry, params: { scan_fails_on: fixed('HIGH') } });
const signed = catalog.basicChain(chart, 'signed', { registry, resources: (chain) => chain.insertAfter('image', 'sign', sign, { inputs: { image: 'image' } }) });
const source = { git: { url: 'https://git.example.com/cart.git' } };
`;

const workload = (chain: string, rest: string) => `new Workload(chart, 'cart', { supplyChain: ${chain}, ${rest} });`;
const chain = (rest: string) => `catalog.basicChain(chart, 'web', { registry, ${rest} });`;
const edited = (edit: string, rest = '') => chain(`${rest} resources: (chain) => chain${edit}`);
const GATE = "catalog.monorepoGate(chart, 'module')";

const MISTAKES = [
  [workload('ready', "params: { scan_fails_on: 'LOW' }"), "Param 'scan_fails_on' is fixed by the supply chain"],
  [workload('ready', 'params: { registry }'), "Param 'registry' is fixed by the supply chain"],
  [workload('ready', 'params: { replica: 2 }'), "Did you mean 'replicas'?"],
  [workload('ready', "params: { replicas: '2' }"), "Param 'replicas' must be a number"],
  [workload('signed', 'source'), "Param 'key' is required"],
  [workload('signed', "params: { key: 'a' }"), "A template needs 'source.git'"],
  [chain("params: { gitops_brnch: fixed('main') }"), "Did you mean 'gitops_branch'?"],
  [chain("params: { scan_fails_on: fixed('LOW') }"), "'scan_fails_on'"],
  [chain('params: { port: 80 }'), 'fixed(...)'],
  [chain('image: {}'), "Did you mean to write 'images'?"],
  ["catalog.basicChain(chart, 'web', {});", "Property 'registry' is missing"],
  [
    edited(".insertAfter('imag', 'sign', Template.fromName('note'))"),
    "No earlier resource is named 'imag'. Did you mean 'image'?",
  ],
  [
    edited(".insertAfter('source', 'sign', sign, { inputs: { image: 'image' } })"),
    "No earlier resource is named 'image'",
  ],
  [edited(`.insertAfter('source', 'module', ${GATE})`), "Input 'source'"],
  [edited(`.insertAfter('source', 'publish-writer', ${GATE}, { inputs: { source: 'source' } })`), "'publish-writer'"],
  [
    edited(`.replace('image', ${GATE}, { inputs: { source: 'source' } })`),
    "The replacement for resource 'image' must also output an image",
  ],
  [
    edited(".insertAfter('image', 'sign', signing, { inputs: { image: 'image' }, params: { key: fixed('b') } })"),
    "Param 'key' is fixed by the fragment",
  ],
  [
    edited(".replace('image', catalog.prebuiltImage(chart, 'given'))", "params: { clusterBuilder: fixed('jvm') },"),
    "'clusterBuilder'",
  ],
  ["catalog.fluxDelivery(chart, 'flux', { params: { deploy_overlays: fixed([]) } });", "'deploy_overlays'"],
  [
    "catalog.kappDelivery(chart, 'kapp', { resources: (list) => list.insertAfter('fetch', 'sign', signing) });",
    'A delivery cannot use an image template',
  ],
];

const VALID = [
  workload('ready', "source, params: { source_anonymous: true, testing_pipeline_params: { suite: 'smoke' } }"),
  workload('ready', "source, labels: catalog.workloadType('web'), params: { replicas: 2, serviceAccount: 'team' }"),
  workload('signed', "source, params: { key: 'a' }"),
  edited(".insertAfter('image', 'sign', sign, { inputs: { image: 'image' } })", "params: { key: fixed('a') },"),
  edited(
    `.insertAfter('source', 'module', ${GATE}, { inputs: { source: 'source' } })`,
    "params: { module_paths: overridable(['lib']) },",
  ),
  edited(".replace('publish', catalog.publish(chart, 'other', { handOver: true }), { inputs: { config: 'config' } })"),
  workload(
    "catalog.basicChain(chart, 'web', { registry, params: { registry: overridable(registry) } })",
    'params: { registry }',
  ),
  "new Deliverable(chart, 'cart', { delivery: catalog.kappDelivery(chart, 'kapp'), source, params: { deploy_overlays: ['prod'] } });",
  `export const own = new SupplyChain(chart, 'own', {
    selector: { matchLabels: { type: 'own' } },
    resources: (list) => list
      .choose('source', catalog.sourceOptions(chart, 'source'))
      .choose('test', catalog.testOptions(chart, 'test'), { inputs: { source: 'source' } })
      .include('tested', catalog.pinnedSource(chart, 'tested'), { inputs: { source: 'test' } })
      .choose('image', catalog.imageOptions(chart, 'image'), { inputs: { source: 'tested' } }),
  });`,
  `export const gate = ${GATE};
  export const pin = catalog.pinnedSource(chart, 'pin');
  export const options = catalog.configOptions(chart, 'config');
  export const delivery = catalog.fluxDelivery(chart, 'flux');
  export const define = (scope: Chart) => catalog.testingChain(scope, 'web', { registry });
  export const contract = contractOf(define);
  export { ready, signed };`,
];

const programs = Object.fromEntries([
  ...MISTAKES.map(([code], index) => [`mistake-${index}.ts`, START + code]),
  ...VALID.map((code, index) => [`valid-${index}.ts`, START + code]),
]);
const project = new UserProject(programs);
afterAll(() => project.remove());

describe.each(Object.entries(COMPILERS))('TypeScript %s', (_, compiler) => {
  let errors: ReturnType<UserProject['compile']>['errors'];
  // With declarations, because a platform package exports its chains.
  beforeAll(() => {
    errors = project.compile(Object.keys(programs), { declaration: true }, compiler).errors;
  });

  test.each(MISTAKES.map(([code, says], index) => ({ code, says, index })))(
    '$code gives one short error',
    ({ says, index }) => {
      const own = errors.filter(({ file }) => file === `mistake-${index}.ts`).map(({ message }) => message);
      expect(own).toEqual([expect.stringContaining(says)]);
      expect(own.filter((message) => message.length > 500)).toEqual([]);
    },
  );

  test('the valid programs compile', () => {
    expect(errors.filter(({ file }) => !file.startsWith('mistake'))).toEqual([]);
  });
});

describe('in the editor', () => {
  const { completions, hover } = editorFor(project, START);

  test.each([
    ['|ready', 'const ready: catalog.ReadyChain<catalog.ScanningResources, { scan_fails_on: Fixed<"HIGH">; }>'],
    [
      "const |kapp = catalog.kappDelivery(chart, 'kapp')",
      'const kapp: catalog.ReadyDelivery<catalog.KappResources, {}>',
    ],
    [chain('resources: (|list) => list'), '(parameter) list: catalog.BasicResources'],
    ["const |git = catalog.gitSource(chart, 'git')", 'const git: catalog.GitSource'],
  ])('the hover of %s is one line', (code, expected) => {
    expect(hover(code)).toBe(expected);
  });

  test.each([
    [chain('params: { | }'), 'gitops_branch', 'test_command'],
    [workload('ready', 'params: { | }'), 'test_command', 'scan_fails_on'],
    [edited(".replace('|', sign)"), 'publish', 'test'],
  ])('%s offers %s and not %s', (code, offered, withheld) => {
    const names = completions(code);
    expect(names).toContain(offered);
    expect(names).not.toContain(withheld);
  });
});

test.each(['source-to-url', 'monorepo'])('examples/%s checks in under 200,000 instantiations', (example) => {
  project.write({ 'example.ts': readFileSync(join(REPO_ROOT, 'examples', example, 'platform.ts'), 'utf8') });
  const { errors, output } = project.compile(['example.ts'], { extendedDiagnostics: true });
  const instantiations = Number(/^Instantiations:\s+(\d+)/m.exec(output)?.[1]);
  console.info(`examples/${example}: ${instantiations} instantiations`);
  expect(errors).toEqual([]);
  expect(instantiations).toBeLessThan(200_000);
});
