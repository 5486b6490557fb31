import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { REPO_ROOT } from '../support/paths';
import { COMPILERS, UserProject } from '../support/user-project';

const LIBRARY = `
import type { Construct } from 'constructs';
import { ConfigTemplate, ImageTemplate, SourceTemplate, SupplyChain, Template, contractOf, core, fixed, flux, fn, fragment, knative, kpack, param, tekton, text } from 'cdk8s-cartographer';
import type { ParamDeclarations, TemplateContext, TemplateContract } from 'cdk8s-cartographer';
import { basicChain, gitSource, kpackImage, publish } from 'cdk8s-cartographer/catalog';

const sample = ImageTemplate.fromName('sample', { inputs: { code: 'source' } });
export const buildWith = <T extends typeof sample>(builder: T) =>
  fragment({ inputs: { code: 'source' }, resources: (s) => s.add('build', builder, { inputs: { code: 'code' } }), output: 'build' });
export const gate = <P extends ParamDeclarations>(test: TemplateContract<'source', { code: 'source' }, P, never>) =>
  fragment({ inputs: { code: 'source' }, resources: (s) => s.add('test', test, { inputs: { code: 'code' } }), output: 'test' });
export const toImage = (scope: Construct) => fragment({
  resources: (s) => s.add('git', gitSource(scope, 'git')).add('build', kpackImage(scope, 'kpack'), { inputs: { source: 'git' } }),
  output: 'build',
});
export const published = (scope: Construct) =>
  fragment({ inputs: { config: 'config' }, resources: (s) => s.include('publish', publish(scope, 'publish'), { inputs: { config: 'config' } }) });
export const config = (scope: Construct) => new ConfigTemplate(scope, 'config', {
  params: { probe: param.object({ path: param.string(), port: param.number().optional() }), mode: param.enum(['a', 'b'], 'a') },
  template: ({ workload, params }) => core.configMap({ metadata: { name: workload.metadata.name }, data: { a: params.probe.path } }),
  configPath: (object) => object.data,
});
export const deploy = (scope: Construct) => new Template(scope, 'deploy', {
  template: ({ workload }) => core.deployment({ metadata: { name: workload.metadata.name }, spec: { selector: {}, template: {} } }),
});
export const serve = (scope: Construct) => new Template(scope, 'serve', {
  template: ({ workload }) => knative.service({ metadata: { name: workload.metadata.name }, spec: { template: { spec: { containers: [] } } } }),
});
export const fetch = (scope: Construct) => new SourceTemplate(scope, 'fetch', {
  template: ({ workload }) => flux.gitRepository({ metadata: { name: workload.metadata.name }, spec: { interval: '1m', url: workload.spec.source.git.url } }),
  urlPath: '.status.artifact.url', revisionPath: '.status.artifact.revision',
});
export const build = (scope: Construct) => new ImageTemplate(scope, 'build', {
  template: ({ workload }) => kpack.image({ metadata: { name: workload.metadata.name }, spec: { tag: 'a', builder: { kind: 'ClusterBuilder', name: 'b' }, source: { blob: { url: 'u' } } } }),
  imagePath: '.status.latestImage',
});
export const task = tekton.Task.inline({ params: { url: param.string() }, results: ['digest'], steps: () => [] });
export const run = (scope: Construct) => new Template(scope, 'run', {
  lifecycle: 'tekton', template: () => tekton.taskRun({ metadata: { generateName: 'run-' }, task, params: { url: 'u' } }),
});
export const settings = ({ workload }: TemplateContext) =>
  ({ name: text\`\${workload.metadata.name}\`, env: fn.ifSet(workload.spec.env), resources: workload.spec.resources, labels: fn.merge(workload.metadata.labels, { a: 'b' }) });
export const chain = (scope: Construct) => new SupplyChain(scope, 'web', { selector: {}, params: { mode: fixed('b') }, resources: (c) => c.add('config', config(scope)) });
export const ready = (scope: Construct) => basicChain(scope, 'basic', { registry: { server: 'r', repository: 'a' } });
export const contract = contractOf(chain);
`;

const USER = `
import { App, Chart } from 'cdk8s';
import { ImageTemplate, SourceTemplate, SupplyChain, Workload, param } from 'cdk8s-cartographer';
import { buildWith, gate } from './built/library';

const chart = new Chart(new App(), 'platform');
const lint = SourceTemplate.fromName('lint', { inputs: { code: 'source' }, params: { level: param.number(1) } });
const builder = ImageTemplate.fromName('kpack', { inputs: { code: 'source' }, params: { registry: param.string('r') } });
const web = new SupplyChain(chart, 'web', { selector: {}, resources: (c) => c.add('git', SourceTemplate.fromName('git'))
  .include('ci', gate(lint), { inputs: { code: 'git' } }).include('image', buildWith(builder), { inputs: { code: 'ci' } }) });
new Workload(chart, 'cart', { supplyChain: web, params: { level: 2, registry: 'other' } });
// @ts-expect-error The library's declarations keep the type of the param.
new Workload(chart, 'shop', { supplyChain: web, params: { level: 'high' } });
`;

const project = new UserProject({ 'library.ts': LIBRARY, 'user.ts': USER });
afterAll(() => project.remove());

test("a library's declarations name only this package's entry points, and work in another", () => {
  // Through a link, the compiler could name any of our files by a relative path.
  const installed = project.path('node_modules/cdk8s-cartographer');
  rmSync(installed);
  for (const part of ['package.json', 'lib']) cpSync(join(REPO_ROOT, part), join(installed, part), { recursive: true });

  const emit = { noEmit: false, declaration: true, emitDeclarationOnly: true, rootDir: '.', outDir: 'built' };
  expect(project.compile(['library.ts'], emit, COMPILERS['5.9']).errors).toEqual([]);
  const named = readFileSync(project.path('built/library.d.ts'), 'utf8').matchAll(/(?:import\(|from )["'](.+?)["']/g);
  const foreign = [...named]
    .map(([, name]) => name)
    .filter((name) => !/^(constructs|cdk8s-cartographer(\/catalog)?)$/.test(name));
  expect(foreign).toEqual([]);
  expect(project.compile(['user.ts']).errors).toEqual([]);
});
