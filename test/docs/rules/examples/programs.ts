import { plain } from './parts';

const program = (names: string, catalog: string, code: string) =>
  [
    "import { App, Chart } from 'cdk8s';",
    `import { ${names} } from 'cdk8s-cartographer';`,
    ...(catalog ? [`import { ${catalog} } from 'cdk8s-cartographer/catalog';`] : []),
    '',
    'const app = new App();',
    "const chart = new Chart(app, 'platform');",
    plain(code),
    'app.synth();',
  ].join('\n');

const REGISTRY = "registry: { server: 'registry.example.com', repository: 'apps' }";
const SERVER = "labels: workloadType('server'), image: 'registry.example.com/cart:1'";

/** Mistakes that only a program can make, or that need the catalog. */
export const PROGRAM_EXAMPLES = {
  'plain-javascript': program(
    'Template, core, <<||fn, >>param',
    '',
    `
    new Template(chart, 'settings', {
      params: { debug: param.boolean(false) },
      template: ({ workload, params }) => {
        const level = <<params.debug ? 'debug' : 'info'||fn.when(params.debug, 'debug', 'info')>>;
        return core.configMap({ metadata: { name: workload.metadata.name }, data: { level } });
      },
    });`,
  ),
  'value-dropped': program(
    'SourceTemplate, SupplyChain, Template',
    '',
    `
    new SupplyChain(chart, 'web', {
      selector: { matchLabels: { type: 'web' } },
      resources: (chain) => {
        const fetched = chain.add('fetch', SourceTemplate.fromName('git'));
        <<||return >>fetched.add('settings', Template.fromName('settings'));
        <<return fetched;||>>
      },
    });`,
  ),
  'stray-text': program(
    'Workload',
    '',
    `
    const versions: Record<string, string> = { cart: '1.4.0' };
    const image = \`registry.example.com/cart:\${versions.<<basket||cart>>}\`;
    new Workload(chart, 'cart', { labels: { type: 'web' }, image });`,
  ),
  'config-not-files': program(
    'ConfigTemplate, Workload, core, fn',
    'basicChain, workloadType',
    `
    const config = new ConfigTemplate(chart, 'config', {
      template: ({ workload: { metadata } }) => {
        const account = core.serviceAccount({ metadata: { name: metadata.name } });
        return core.configMap({ metadata: { name: metadata.name }, data: { 'account.yaml': fn.toYaml(account) } });
      },
      configPath: (configMap) => configMap.data<<['account.yaml']||>>,
    });
    const chain = basicChain(chart, 'apps', {
      ${REGISTRY},
      resources: (steps) => steps.replace('config', config),
    });
    new Workload(chart, 'cart', { supplyChain: chain, ${SERVER} });`,
  ),
  'path-collision': program(
    'DeveloperNamespace, Promotion, Workload',
    'basicChain, workloadType',
    `
    const promotion = new Promotion(chart, 'live', {
      repository: { server: 'https://git.example.com', owner: 'shop', name: 'gitops' },
      namespaces: ['shop', 'outlet'],
      environments: (environments) => environments.add('production'),
    });
    const supplyChain = basicChain(chart, 'apps', {
      ${REGISTRY},
      resources: (steps) => steps.replace('publish', promotion.fragment, { inputs: { config: 'config' } }),
    });
    for (const name of ['shop', 'outlet']) new DeveloperNamespace(chart, name, { blueprints: [supplyChain] });
    const cart = { ${SERVER} };
    new Workload(chart, 'first', { supplyChain, ...cart, namespace: 'shop', name: 'cart' });
    new Workload(chart, 'second', { supplyChain, ...cart, namespace: 'outlet', name: '<<cart||outlet-cart>>' });`,
  ),
  'overlay-mismatch': program(
    'DeveloperNamespace, Promotion, Workload, core, text',
    'basicChain, workloadType',
    `
    const promotion = new Promotion(chart, 'live', {
      repository: { server: 'https://git.example.com', owner: 'shop', name: 'gitops' },
      namespaces: ['shop'],
      environments: (environments) =>
        environments.add('production').overlay('production', ({ name }) => ({
          objects: [core.service({ metadata: { name<<||: text\`\${name}-admin\`>> }, spec: { ports: [{ port: 9000 }] } })],
        })),
    });
    const supplyChain = basicChain(chart, 'apps', {
      ${REGISTRY},
      resources: (steps) => steps.replace('publish', promotion.fragment, { inputs: { config: 'config' } }),
    });
    new DeveloperNamespace(chart, 'shop', { blueprints: [supplyChain] });
    new Workload(chart, 'cart', { supplyChain, namespace: 'shop', ${SERVER} });`,
  ),
  'stale-artifact': program(
    'SupplyChain, Workload, fixed',
    'commandTest, gitSource, kpackImage<<||, pinnedSource>>',
    `
    const supplyChain = new SupplyChain(chart, 'web', {
      selector: { matchLabels: { type: 'web' } },
      params: { serviceAccount: fixed('default'), registry: fixed({ server: 'registry.example.com', repository: 'apps' }) },
      resources: (chain) =>
        chain
          .add('fetch', gitSource(chart, 'git'))
          .add('test', commandTest(chart, 'test'), { inputs: { source: 'fetch' } })
          <<||.include('tested', pinnedSource(chart, 'tested'), { inputs: { source: 'test' } })>>
          .add('image', kpackImage(chart, 'kpack'), { inputs: { source: '<<test||tested>>' } }),
    });
    new Workload(chart, 'cart', {
      supplyChain,
      source: { git: { url: 'https://git.example.com/cart.git' } },
      params: { test_image: 'node:22', test_command: 'npm test' },
    });`,
  ),
  'flux-ca': program(
    'Workload, fixed',
    'basicChain, fluxDelivery, workloadType',
    `
    const chain = basicChain(chart, 'apps', {
      ${REGISTRY},
      params: { ca_cert_data: fixed('-----BEGIN CERTIFICATE-----…') },
    });
    fluxDelivery(chart, 'delivery'<<||, { params: { source_ca_secret: fixed('registry-ca') } }>>);
    new Workload(chart, 'cart', { supplyChain: chain, ${SERVER} });`,
  ),
};
