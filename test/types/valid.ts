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
  'typed bodies with logic in them': template(
    `inputs: { app: 'image', extra: 'config' },
     params: { ports: param.list(param.object({ name: param.string(), port: param.number() }), []), tier: param.enum(['a', 'b'], 'a'), vars: param.map(param.string(), {}) },
     template: ({ workload, params, inputs }) => {
       const labels = fn.merge(workload.metadata.labels, { app: workload.metadata.name });
       const container = {
         name: 'app',
         image: inputs.app,
         env: fn.concat(workload.spec.env, fn.mapEntries(params.vars, (name, value) => ({ name, value })), [fn.when(fn.eq(params.tier, 'a'), { name: 'A', value: 'a' })]),
         resources: fn.ifSet(workload.spec.resources),
         ports: fn.map(params.ports, ({ name, port }) => fn.when(fn.gt(port, 0), { name, containerPort: port })),
       };
       const pod = { serviceAccountName: fn.fallback(workload.spec.serviceAccountName, 'default'), containers: [container] };
       const metadata = { name: workload.metadata.name, labels };
       return core.configMap({
         metadata,
         data: fn.merge(inputs.extra, fn.fromEntries(fn.map(params.ports, (port) => [port.name, text\`\${port.port}\`])), {
           'app.yml': fn.toYaml(core.deployment({ metadata, spec: { selector: { matchLabels: labels }, template: { metadata: { labels }, spec: pod } } })),
           'web.yml': fn.toYaml(knative.service({ metadata, spec: { template: { spec: pod } } })),
           tier: fn.when(fn.isSet(workload.spec.image), params.tier, fn.fail('No image')),
         }),
       });
     }`,
  ),
  'a run with what is optional given on a condition': template(
    `lifecycle: 'tekton', params: { secret: param.string().optional() },
     template: ({ workload, params }) => tekton.taskRun({
       metadata: { generateName: 'x-' },
       task: clone,
       params: { url: workload.spec.source.git.url, depth: fn.ifSet(workload.spec.source.subPath) },
       workspaces: { output: { emptyDir: {} }, credentials: fn.when(fn.isSet(params.secret), { secret: { secretName: params.secret } }) },
     }),
     urlPath: (run) => fn.entry(run.spec.params, { name: 'url' }).value,
     revisionPath: (run) => tekton.result(run, 'commit'),
     healthRule: { multiMatch: {
       healthy: { matchFields: [{ key: (run) => run.status.completionTime, operator: 'Exists' }] },
       unhealthy: { matchConditions: [{ type: 'Succeeded', status: 'False' }] },
     } }`,
    'SourceTemplate',
  ),
  'a typed body with generateName': template(
    "lifecycle: 'immutable', template: () => core.configMap({ metadata: { generateName: 'x-' } })",
  ),
  'a typed run in a run template': template(
    `inputs: { url: param.string() },
     template: ({ inputs }) => tekton.taskRun({ metadata: { generateName: 'x-' }, task: clone, params: { url: inputs.url }, workspaces: { output: { emptyDir: {} } } }),
     outputs: { commit: (run) => tekton.result(run, 'commit') }`,
    'RunTemplate',
  ),
  'owners made in a loop': `
    const all: Workload[] = ['a', 'b'].map((name, index) => new Workload(chart, name, { supplyChain: web, source, params: { port: index } }));`,
  'defaults for a map and a list of JSON': `
    Template.fromName('loose', { params: { a: param.map(param.json(), { b: [1] }), c: param.list(param.json(), [{}]) } });`,
  'dead params that are marked': chain(
    ".add('a', gate, { inputs: { code: 'fetch' }, params: { old: ignored(overridable([1])) } })",
    "params: { older: ignored(fixed('x')), level: fixed(2) },",
  ),
  "an owner's ignored values": workload(
    "supplyChain: web, params: { registry: ignored('r'), port: 80, old: ignored({ a: 1 }) }",
  ),
  "a Runnable's ignored input":
    "new Runnable(chart, 'run', { runTemplate: lint, inputs: { revision: 'main', old: ignored(1) } });",
  'the only input of a kind, and tags in other spellings': template(
    `inputs: { code: 'source', app: 'image' },
     template: ({ workload, source, image }) => ({
       ...head, metadata: { name: tag('.workload.metadata.name', workload.metadata.name), labels: { a: tag('source.name') } },
       spec: [source.url, image],
     })`,
  ),
  'a template with other inputs': chain(
    ".add('given', prebuilt).add('image', build.withInputs({ code: 'source', base: 'image' }), { inputs: { code: 'fetch', base: 'given' } })",
  ),
};
