import { editorFor } from './editor';
import { PLATFORM, chain, template, workload } from './platform';
import { UserProject } from '../support/user-project';

const project = new UserProject();
afterAll(() => project.remove());

const { completions } = editorFor(project, PLATFORM);

const body = (read: string) =>
  template(`inputs: { code: 'source' }, params: { port: param.number() },
    template: ({ workload, inputs, params }) => ({ ...head, metadata: { name: 'x' }, spec: ${read} })`);

test.each([
  ['the inputs of a resource', chain(".add('image', build, { inputs: { | } })"), ['code']],
  [
    'the providers of the right kind',
    chain(
      ".add('test', gate, { inputs: { code: 'fetch' } }).add('given', prebuilt).add('image', build, { inputs: { code: '|' } })",
    ),
    ['fetch', 'test'],
  ],
  ['the providers of a deployment', chain(".add('apply', apply, { deployment: '|' })", '', 'Delivery'), ['fetch']],
  [
    'the params of a resource',
    chain(".add('image', build, { inputs: { code: 'fetch' }, params: { | } })"),
    ['builder', 'registry'],
  ],
  [
    'the params of a blueprint',
    chain(".add('image', build, { inputs: { code: 'fetch' } })", 'params: { | },'),
    ['builder', 'interval', 'registry'],
  ],
  [
    'only the params that an owner may set',
    workload('supplyChain: web, params: { | }'),
    ['builder', 'interval', 'port', 'probe'],
  ],
  ['the values of an enum', workload("supplyChain: web, params: { port: 1, builder: '|' }"), ['base', 'go', 'jvm']],
  ['the resources that can be replaced', chain(".add('given', prebuilt).replace('|', git)"), ['fetch', 'given']],
  [
    'the inputs of a Runnable',
    "new Runnable(chart, 'run', { runTemplate: lint, inputs: { | } });",
    ['depth', 'revision'],
  ],
  ['the params of a body', body('params.|'), ['port']],
  ['the fields of an input', body('inputs.code.|'), ['revision', 'url']],
  ['the fields of the owner', body('workload.spec.source.|'), ['git', 'image', 'subPath']],
])('the editor offers %s', (_, code, expected) => {
  expect(completions(code)).toEqual(expected);
});
