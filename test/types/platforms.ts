// What real platforms need, as programs that must compile with no cast and synthesize with no finding.

export const PREAMBLE = `
import { App, Chart } from 'cdk8s';
import * as kplus from 'cdk8s-plus-27';
import { type AnyResources, type ParamDeclarations, type TemplateContract, ConfigTemplate, ImageTemplate, SourceTemplate, SupplyChain, Template, Workload, core, fixed, fn, fragment, fromConstruct, onCluster, param, text } from 'cdk8s-cartographer';
import * as catalog from 'cdk8s-cartographer/catalog';
const app = new App();
const chart = new Chart(app, 'platform');
const selector = { matchLabels: { type: 'web' } };
const source = { git: { url: 'https://git.example.com/a.git', ref: { branch: 'main' } } };
const git = SourceTemplate.fromName('git');
const build = ImageTemplate.fromName('build', { inputs: { code: 'source' } });
const checks = ['lint', 'unit'].map((name) => ({ name, template: SourceTemplate.fromName(name, { inputs: { code: 'source' }, params: { level: param.number(1) } }) }));
`;

export const PLATFORMS = {
  'loop.ts': `new SupplyChain(chart, 'web', { selector, resources: (c) => {
  let list = c.add('fetch', git); let previous = 'fetch';
  for (const { name, template } of checks) { list = list.add(name, template, { inputs: { code: previous } }); previous = name; }
  if (checks.length > 5) list = list.add('extra', git);
  return list.add('build', build, { inputs: { code: previous } });
} });`,

  'loop-with-params.ts': `const web = new SupplyChain(chart, 'web', { selector, resources: (c) => {
  let list: AnyResources = c.add('fetch', git); let previous = 'fetch';
  for (const { name, template } of checks) { list = list.add(name, template, { inputs: { code: previous } }); previous = name; }
  return list.add('build', build, { inputs: { code: 'unit' } });
} });
new Workload(chart, 'cart', { supplyChain: web, params: { level: 2 } });`,

  'loop-from-nothing.ts': `new SupplyChain(chart, 'web', { selector, resources: (c) => {
  let list: AnyResources = c;
  for (const name of ['app', 'settings']) list = list.add(name, git);
  return list;
} });`,

  'reduce.ts': `new SupplyChain(chart, 'web', { selector, resources: (c) =>
  checks.reduce((list, { name, template }, i) => list.add(name, template, { inputs: { code: i === 0 ? 'fetch' : checks[i - 1].name } }), c.add('fetch', git)) });`,

  'generic-fragments.ts': `function gated<P extends ParamDeclarations>(test: TemplateContract<'source', { code: 'source' }, P, never>) {
  return fragment({ inputs: { code: 'source' }, resources: (s) => s.add('test', test, { inputs: { code: 'code' } }).add('build', build, { inputs: { code: 'test' } }), output: 'build' });
}
function wrap<T extends typeof build>(builder: T) {
  return fragment({ inputs: { code: 'source' }, resources: (s) => s.add('build', builder, { inputs: { code: 'code' } }), output: 'build' });
}
const kp = ImageTemplate.fromName('kp', { inputs: { code: 'source' }, params: { registry: param.string() } });
const web = new SupplyChain(chart, 'web', { selector, resources: (c) => c.add('fetch', git).include('ci', gated(checks[0].template), { inputs: { code: 'fetch' } }).include('b', wrap(kp), { inputs: { code: 'fetch' } }) });
new Workload(chart, 'cart', { supplyChain: web, params: { level: 2, registry: 'r' } });`,

  'fragment-as-option.ts': `const fromSource = fragment({ resources: (s) => s.add('fetch', catalog.gitSource(chart, 'git')).add('test', catalog.commandTest(chart, 'test'), { inputs: { source: 'fetch' } }).include('pin', catalog.pinnedSource(chart, 'pin'), { inputs: { source: 'test' } }).add('build', catalog.kpackImage(chart, 'kpack'), { inputs: { source: 'pin' } }), output: 'build' });
const given = new ImageTemplate(chart, 'given', { needs: ['image'], template: ({ workload }) => core.configMap({ metadata: { name: text\`\${workload.metadata.name}-image\` }, data: { image: workload.spec.image } }), imagePath: '.data.image' });
const web = new SupplyChain(chart, 'web', { selector, params: { serviceAccount: fixed('default'), registry: fixed({ server: 'r.example.com', repository: 'apps' }) }, resources: (c) => c.choose('image', [
  { template: fromSource, selector: { matchFields: [{ key: 'spec.source', operator: 'Exists' }] } },
  { template: given, selector: { matchFields: [{ key: 'spec.image', operator: 'Exists' }] } },
]).add('config', catalog.workerConfig(chart, 'worker'), { inputs: { image: 'image' } }) });
new Workload(chart, 'cart', { supplyChain: web, source, params: { test_command: 'make', test_image: 'node:22' } });
new Workload(chart, 'db', { supplyChain: web, image: 'redis:7' });`,

  'two-clusters.ts': `for (const name of ['eu', 'us']) { const c = new Chart(app, name); onCluster(name, c);
const t = new Template(c, 't', { params: { tier: param.enum(['small', 'large'], 'small'), sizes: param.object({ small: param.string(), large: param.string() }, { small: '1Gi', large: '2Gi' }), m: param.map(param.number(), {small: 1}), n: param.number(2) },
 template: ({ workload, params }) => core.configMap({ metadata: { name: workload.metadata.name }, data: { a: params.sizes[params.tier], b: \`\${fn.add(params.m[params.tier], params.n, 1)}\`, c: fn.get({ small: 'x', large: 'y' }, params.tier), d: fn.when(fn.eq(params.tier, 'small'), 'a', 'b'), e: params.tier, t: workload.metadata.creationTimestamp, g: \`\${fn.fallback(workload.status.observedGeneration, 0)}\` } }) });
const web = new SupplyChain(c, 'web', { selector, resources: (l) => l.add('t', t) });
new Workload(c, 'cart', { supplyChain: web }); }`,

  'cdk8s-plus.ts': `const t = new Template(chart, 't', { needs: ['image'], params: { port: param.number(8080) }, template: ({ workload, params }) => fromConstruct((scope) => new kplus.Deployment(scope, 'app', { containers: [{ image: \`\${workload.spec.image}\`, portNumber: fn.asNumber(params.port) }] }), { spec: { template: { spec: { containers: { main: { env: fn.ifSet(workload.spec.env) } } } } } }) });
const web = new SupplyChain(chart, 'web', { selector, resources: (l) => l.add('t', t) });
new Workload(chart, 'cart', { supplyChain: web, image: 'nginx:1', env: [{ name: 'A', value: 'b' }] });`,
};
