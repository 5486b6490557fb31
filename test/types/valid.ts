import { chain, template, workload } from './platform';

const byLabel = (value: string) => `selector: { matchLabels: { pick: '${value}' } }`;

/** Statements that must neither fail to compile nor stop the synth. */
export const VALID: Record<string, string> = {
  "a resource's overridable unlocks the chain's fixed": workload(
    "supplyChain: web, params: { port: 80, builder: 'go' }",
  ),
  'an object param without its optional field': workload(
    "supplyChain: web, params: { port: 80, probe: { path: '/up' } }",
  ),
  'a Workload with only labels':
    "new Workload(chart, 'cart', { labels: { type: 'elsewhere' }, params: { anything: [1] } });",
  'a param that is fixed in one resource and open in another': `
    const both = ${chain(".add('a', gate, { inputs: { code: 'fetch' }, params: { level: fixed(1) } }).add('b', gate, { inputs: { code: 'a' } })")}
    ${workload('supplyChain: both, params: { level: 2 }')}`,
  'a required param that the chain gives as overridable': `
    const other = ${chain(".add('image', build, { inputs: { code: 'fetch' } })", "params: { registry: overridable('r') },")}
    ${workload('supplyChain: other')}`,
  'what only the option that is not taken needs': `
    const other = new SupplyChain(chart, 'other', { selector, resources: (chain) => chain
      .add('fetch', SourceTemplate.fromName('any'))
      .choose('image', [{ template: build, ${byLabel('a')} }, { template: prebuilt, ${byLabel('b')} }], { inputs: { code: 'fetch' } }) });
    new Workload(chart, 'cart', { supplyChain: other, labels: { pick: 'b' }, image: 'cart:1' });`,
  'a pass-through of an input that no template declares': chain(
    `.add('given', prebuilt).choose('image', [{ template: build, ${byLabel('a')} }, { passThrough: 'ready', ${byLabel('b')} }], { inputs: { code: 'fetch', ready: 'given' } })`,
  ),
  'a fragment included twice': chain(
    ".include('first', verify, { inputs: { code: 'fetch' } }).include('second', verify, { inputs: { code: 'first' } }).add('image', build, { inputs: { code: 'second' } })",
  ),
  'a deployment as the source of the next resource': chain(
    ".add('apply', apply, { deployment: 'fetch' }).add('test', gate, { inputs: { code: 'apply' } }).add('again', apply, { deployment: 'apply' })",
    '',
    'Delivery',
  ),
  'a replacement that drops a required param and a needed field': `
    const other = ${chain(".add('image', build, { inputs: { code: 'fetch' } }).replace('image', prebuilt).replace('fetch', SourceTemplate.fromName('any'))")}
    new Workload(chart, 'cart', { supplyChain: other, image: 'cart:1' });`,
  'a resource that reads an inserted one': chain(
    ".add('image', build, { inputs: { code: 'fetch' } }).insertAfter('fetch', 'test', gate, { inputs: { code: 'fetch' } }).replace('image', build, { inputs: { code: 'test' } })",
  ),
  'a template declared in the call': chain(
    ".add('note', new Template(chart, 'note', { inputs: { code: 'source' }, template: ({ inputs }) => ({ ...head, metadata: { name: 'x' }, spec: inputs.code.url }) }), { inputs: { code: 'fetch' } })",
  ),
  'templates with no declarations, made in the call': `
    const plain = (name: string) => ({ ...head, metadata: { name } });
    const other = new SupplyChain(chart, 'other', { selector, resources: (chain) => chain
      .add('a', new Template(chart, 'a', { template: () => plain('a') }))
      .add('b', Template.fromName('b'))
      .choose('c', [
        { template: new Template(chart, 'c', { template: () => plain('c') }), ${byLabel('c')} },
        { template: new Template(chart, 'd', { template: () => plain('d') }), ${byLabel('d')} },
      ]) });
    new Workload(chart, 'cart', { supplyChain: other, labels: { pick: 'c' } });`,
  'hand-written ytt with any lifecycle': template(
    "lifecycle: 'tekton', retentionPolicy: { maxFailedRuns: 1, maxSuccessfulRuns: 1 }, template: ytt('{ apiVersion: example.com/v1, kind: Thing, metadata: { generateName: x- } }')",
  ),
  'a contract built without synthesizing': `
    const far = contractOf((scope) => new SupplyChain(scope, 'far', { selector, resources: (chain) => chain.add('fetch', git) }));
    ${workload("supplyChain: far, params: { interval: '5m' }")}`,
  'a Runnable with a default input': "new Runnable(chart, 'run', { runTemplate: lint, inputs: { revision: 'main' } });",
  'a stamped Runnable': template(
    `template: ({ workload }) => Runnable.body({ metadata: { name: workload.metadata.name }, runTemplate: lint, inputs: { revision: workload.spec.source.git.ref.branch } }),
     configPath: (runnable) => runnable.status.outputs.report`,
    'ConfigTemplate',
  ),
  'owners made in a loop': `
    const all: Workload[] = ['a', 'b'].map((name, index) => new Workload(chart, name, { supplyChain: web, source, params: { port: index } }));`,
};
