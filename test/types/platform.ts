/** The start of every program in these tests: a valid platform that each case adds one statement to. */
export const PLATFORM = `
import { App, Chart } from 'cdk8s';
import {
  ConfigTemplate, Deliverable, Delivery, DeploymentTemplate, ImageTemplate, Runnable, RunTemplate, SourceTemplate,
  SupplyChain, Template, Workload, contractOf, fixed, fn, fragment, ignored, overridable, param, tag, text, ytt,
  core, flux, kapp, knative, kpack, serviceBinding, tekton,
} from 'cdk8s-cartographer';
export const app = new App();
const chart = new Chart(app, 'platform');
const head = { apiVersion: 'example.com/v1', kind: 'Thing' };
const selector = { matchLabels: { type: 'other' } };
const source = { git: { url: 'https://git.example.com/cart.git' } };
const git = new SourceTemplate(chart, 'git', {
  params: { interval: param.string('1m') },
  needs: ['source.git'],
  template: ({ workload, params }) => ({
    ...head, metadata: { name: text\`\${workload.metadata.name}-git\` }, spec: [params.interval, workload.spec.source.git.url],
  }),
  urlPath: '.status.url',
  revisionPath: '.status.revision',
});
const build = new ImageTemplate(chart, 'build', {
  inputs: { code: 'source' },
  params: { registry: param.string(), builder: param.enum(['base', 'jvm', 'go'], 'base') },
  template: ({ workload, params, inputs }) => ({
    ...head, metadata: { name: \`\${workload.metadata.name}-build\` }, spec: [params.registry, params.builder, inputs.code.url],
  }),
  imagePath: (image) => image.status.latestImage,
});
const deploy = new Template(chart, 'deploy', {
  inputs: { app: 'image' },
  params: {
    port: param.number(),
    replicas: param.number(1),
    probe: param.object({ path: param.string(), seconds: param.number().optional() }, { path: '/' }),
  },
  template: ({ workload, params, inputs }) => ({
    ...head, metadata: { name: workload.metadata.name }, spec: [inputs.app, params.port, params.replicas, params.probe],
  }),
});
const gate = SourceTemplate.fromName('gate', { inputs: { code: 'source' }, params: { level: param.number(1) } });
const prebuilt = ImageTemplate.fromName('prebuilt', { needs: ['image'] });
const apply = DeploymentTemplate.fromName('apply');
const verify = fragment({
  inputs: { code: 'source' },
  resources: (steps) => steps
    .add('test', gate, { inputs: { code: 'code' }, params: { level: fixed(1) } })
    .add('scan', gate, { inputs: { code: 'test' }, params: { level: fixed(2) } }),
  output: 'scan',
});
const web = new SupplyChain(chart, 'web', {
  selector: { matchLabels: { type: 'web' } },
  params: { registry: fixed('registry.example.com'), builder: fixed('base') },
  resources: (chain) => chain
    .add('fetch', git)
    .add('image', build, { inputs: { code: 'fetch' }, params: { builder: overridable('jvm') } })
    .add('deploy', deploy, { inputs: { app: 'image' }, params: { replicas: fixed(3) } }),
});
const standard = Delivery.fromName('standard', { selector, params: { zone: param.string() }, fixed: ['cluster'] });
const clone = tekton.Task.fromName('clone', {
  params: { url: param.string(), depth: param.string('1') },
  workspaces: { output: {}, credentials: { optional: true } },
  results: ['commit'],
});
const lint = new RunTemplate(chart, 'lint', {
  inputs: { revision: param.string(), depth: param.number(1) },
  template: ({ runnable, inputs }) => ({
    ...head, metadata: { generateName: text\`\${runnable.metadata.name}-\` }, spec: [inputs.revision, inputs.depth],
  }),
  outputs: { report: (run) => run.status.report },
});
`;

export const chain = (resources: string, props = '', kind = 'SupplyChain') =>
  `new ${kind}(chart, 'other', {\n  selector,\n  ${props}\n  resources: (chain) => chain\n    .add('fetch', git)\n    ${resources}\n});`;

export const workload = (props: string) => `new Workload(chart, 'cart', {\n  source,\n  ${props}\n});`;

export const template = (props: string, kind = 'Template') => `new ${kind}(chart, 'other', {\n  ${props}\n});`;
