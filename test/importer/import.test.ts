import { importApp } from '../../src/importer';
import { carto, platform } from '../support/platform';
import { applied, expectFaithful, isFreeOfErrors, located, type RoundTrip, roundTrips } from '../support/round-trip';

const NAME = '$(workload.metadata.name)$';
const THING = { apiVersion: 'example.com/v1', kind: 'Thing' };
const PASSWORD = 'hunter2-correct-horse';

const thing = (name: string, spec: unknown, more: object = {}, metadata: object = {}) =>
  carto('ClusterTemplate', name, {
    template: { ...THING, metadata: { name: `${NAME}-${name}`, ...metadata }, spec },
    ...more,
  });
const step = (name: string, more: object = {}, kind = 'ClusterTemplate') => ({
  name,
  templateRef: { kind, name },
  ...more,
});
const chain = (resources: object[], more: object = {}, name = 'web') =>
  carto('ClusterSupplyChain', name, { selector: { type: name }, resources, ...more });
const cart = (params: Record<string, unknown>, name = 'cart') =>
  carto(
    'Workload',
    name,
    { params: Object.entries(params).map(([key, value]) => ({ name: key, value })) },
    { labels: { type: 'web' } },
  );
const from = (resource: string, ...names: string[]) => ({ sources: names.map((name) => ({ name, resource })) });
const git = step('git', {}, 'ClusterSourceTemplate');
const byLabel = (key: string) => ({ matchLabels: { [key]: 'yes' } });
const runTemplate = carto('ClusterRunTemplate', 'lint', {
  template: {
    ...THING,
    metadata: { generateName: 'x-' },
    spec: ['$(runnable.spec.inputs.url)$', '$(runnable.spec.inputs.flags)$'],
  },
});
const stampsRunnable = (name: string, inputs: object) =>
  carto('ClusterTemplate', name, {
    template: carto('Runnable', `${NAME}-${name}`, { runTemplateRef: { name: 'lint' }, inputs }),
  });

interface Case {
  readonly objects: any[];
  /** Pieces of the code, in which white space counts as one blank. */
  readonly has: string[];
  readonly notes?: string[];
}

const CASES: Record<string, Case> = {
  'a plain platform': {
    objects: platform('cart').all,
    has: [
      "const kpackTemplate = new ImageTemplate(chart, 'kpack', { inputs: { code: 'source' }, template: ({ workload, source }) =>",
      'tag: text`one.example.com/${workload.metadata.name}`',
      "needs: ['source.git']",
      ".add('build', kpackTemplate, { inputs: { code: 'fetch' } })",
      "new Workload(chart, 'cart', { namespace: 'shop', supplyChain: webChain, source:",
    ],
  },
  'tags in every spelling': {
    objects: [
      thing(
        'a',
        [
          '$(.workload.metadata.name)$',
          "$(workload.metadata.labels['app\\.io/x'])$",
          '$(workload.metadata.labels.app\\.io/x)$',
          '$(workload.spec.env[0].name)$',
          '$(workload.spec.env[?(@.name=="A")].value)$',
          '$(sources.code.name)$ $(images.app.image)$ $(configs.all.config.a[1])$ $(date)',
          '$(labels.carto\\.run/resource-name)$',
        ],
        {},
        { labels: '$(labels)$' },
      ),
    ],
    has: [
      "tag('.workload.metadata.name', workload.metadata.name)",
      "workload.metadata.labels['app.io/x'], workload.spec.env[0].name",
      `tag('workload.spec.env[?(@.name=="A")].value')`,
      "text`${tag('sources.code.name')} ${inputs.app} ${inputs.all.a[1]} $(date)`",
      "inputs: { code: 'source', app: 'image', all: 'config' }",
      "labels: tag('labels')",
    ],
  },
  'param types, from all who give a value': {
    objects: [
      thing(
        'a',
        ['port', 'mixed', 'none', 'hosts', 'repo', 'labels', 'size'].map((name) => `$(params.${name})$`),
        {
          params: [
            { name: 'port', default: 80 },
            { name: 'mixed', default: 1 },
            { name: 'hosts', default: [] },
            { name: 'labels', default: {} },
          ],
        },
      ),
      chain([step('a', { params: [{ name: 'size', default: true }] })], {
        params: [{ name: 'repo', default: { host: 'a', port: 1 } }],
      }),
      cart({ mixed: 'one', none: [null], hosts: ['a'], repo: { host: 'b' } }),
    ],
    has: [
      'port: param.number(80), mixed: param.json(1), hosts: param.list(param.string(), []), labels: param.map(param.string(), {})',
      'none: param.list(param.json()), repo: param.object({ host: param.string(), port: param.number().optional() })',
      'size: param.boolean()',
      'params: { size: overridable(true) }',
    ],
  },
  'dead params and ignored overrides': {
    objects: [
      thing('a', '$(params.zone)$', { params: [{ name: 'unread', default: 1 }] }),
      chain([step('a', { params: [{ name: 'old', default: 1 }] })], {
        params: [
          { name: 'zone', value: 'eu' },
          { name: 'older', value: 2 },
        ],
      }),
      cart({ zone: 'us', typo: 3 }),
    ],
    has: [
      '// No effect: the body does not read it. unread: param.number(1)',
      'old: ignored(overridable(1))',
      "zone: fixed('eu'), // No effect: no template reads it. older: ignored(fixed(2))",
      "// No effect: the supply chain fixes it. zone: ignored('us')",
    ],
    notes: Array(5).fill('no-effect'),
  },
  'a param that only a selector reads': {
    objects: [
      thing('a', 1),
      thing('b', 2),
      chain([
        {
          name: 'build',
          templateRef: {
            kind: 'ClusterTemplate',
            options: ['Exists', 'DoesNotExist'].map((operator, index) => ({
              name: 'ab'[index],
              selector: { matchFields: [{ key: 'spec.params[?(@.name=="dockerfile")]', operator }] },
            })),
          },
        },
      ]),
      cart({ dockerfile: './Dockerfile' }),
    ],
    has: ['dockerfile: param.string().optional()', "params: { dockerfile: './Dockerfile' }"],
  },
  'templates that are not in the input': {
    objects: [
      chain([git, step('scan', { ...from('git', 'code'), params: [{ name: 'level', value: 2 }] })], {
        params: [{ name: 'registry', value: 'r' }],
      }),
      chain([git, step('scan', from('git', 'other'))], {}, 'batch'),
      cart({ port: 80 }),
    ],
    has: [
      'const unplacedParams = { registry: param.string().optional(), port: param.number().optional() }',
      "Template.fromName('scan', { inputs: { code: 'source' }, params: { ...unplacedParams, level: param.number().optional() }",
      "Template.fromName('scan', { inputs: { other: 'source' }",
      'params: { port: 80 }',
    ],
    notes: ['by-name', 'by-name'],
  },
  'one template under two input names, and options that read different inputs': {
    objects: [
      thing('a', '$(source.url)$'),
      thing('b', '$(sources.second.url)$'),
      thing('c', '$(sources.first.url)$'),
      chain([git, step('a', from('git', 'code'))]),
      chain(
        [
          git,
          step('a', from('git', 'source')),
          {
            name: 'either',
            templateRef: {
              kind: 'ClusterTemplate',
              options: ['b', 'c'].map((name) => ({ name, selector: byLabel(name) })),
            },
            ...from('git', 'first', 'second'),
          },
        ],
        {},
        'batch',
      ),
    ],
    has: [
      "aTemplate.withInputs({ source: 'source' })",
      "'b', { inputs: { second: 'source' }",
      '{ template: cTemplate, selector',
    ],
    notes: ['by-name'],
  },
  'hand-written ytt': {
    objects: [
      carto('ClusterTemplate', 'legacy', {
        ytt: [
          '#@ load("@ytt:data", "data")\r',
          'apiVersion: example.com/v1\nkind: Thing\nmetadata:\n  name: #@ data.values.workload.metadata.name',
          'spec:\n  a: #@ data.values.params.size\n  b: #@ data.values.images.app.image',
          '  #@ if/end hasattr(data.values.params, "debug"):\n  c: #@ data.values.params.debug',
        ].join('\n'),
      }),
    ],
    has: [
      "inputs: { app: 'image' }, params: { size: param.json(), debug: param.json().optional() }",
      "template: ytt(readFileSync(join(__dirname, 'legacy.yml'), 'utf8'))",
    ],
  },
  'Runnables, written and stamped': {
    objects: [
      runTemplate,
      carto('Runnable', 'nightly', {
        runTemplateRef: { name: 'lint', kind: 'ClusterRunTemplate' },
        inputs: { url: 'u', flags: [1], old: 1 },
      }),
      stampsRunnable('typed', { url: '$(source.url)$', flags: { a: ['$(workload.metadata.generation)$', null] } }),
      stampsRunnable('loose', { url: '$(source.url)$', flags: '$(workload.spec.env)$' }),
    ],
    has: [
      'inputs: { url: param.string(), flags: param.json() }',
      'old: ignored(1)',
      'Runnable.body({ metadata: { name: text`${workload.metadata.name}-typed` }, runTemplate: lintRunTemplate',
      "runTemplateRef: { name: 'lint' }, inputs: { url: source.url, flags: workload.spec.env }",
    ],
    notes: ['no-effect'],
  },
  'what no prop says': {
    objects: [
      thing(
        'a',
        '$(params.size)$',
        {
          params: [
            { name: 'size', default: 1 },
            { name: 'size', default: 2 },
          ],
          healthRule: null,
        },
        { labels: null },
      ),
      carto('Workload', 'cart', { params: [], env: null }, { labels: { a: 'b' }, finalizers: ['example.com/keep'] }),
    ],
    has: [
      'size: param.number(2)',
      "JsonPatch.add('/spec/params/0', { name: 'size', default: 1 })",
      "JsonPatch.add('/spec/template/metadata/labels', null)",
      "JsonPatch.add('/metadata/finalizers', ['example.com/keep'])",
    ],
    notes: Array(6).fill('patched'),
  },
  'a template that cannot be typed, in a chain that can': {
    objects: [
      carto('ClusterTemplate', 'a', { template: { ...THING, metadata: '$(params.meta)$' } }),
      chain([step('a')]),
      cart({ meta: { name: 'x' } }),
    ],
    has: [
      '// The compiler cannot check this one fully.',
      "new RawObject(chart, 'a'",
      "Template.fromName('a'",
      'supplyChain: webChain',
    ],
    notes: ['untyped'],
  },
  'names that mean something to JavaScript or to a file system': {
    objects: [
      ...['constructor', '1st', 'a.b', 'a-b', 'chart', 'con', 'template'].map((name) =>
        thing(name, Array(40).fill({ a: 1, b: 2 })),
      ),
      chain(['constructor', '1st', 'a.b', 'a-b', 'chart', 'con', 'template'].map((name) => step(name))),
      ...['a', 'b'].map((namespace) => carto('Workload', 'web', {}, { namespace, labels: { type: 'web' } })),
      {
        ...THING,
        metadata: { generateName: 'made-' },
        spec: JSON.parse('{ "__proto__": { "a": "`${b}\\\\\\u2028*/" } }'),
      },
    ],
    has: [
      "export const the1stTemplate = new Template(chart, '1st'",
      "import { aBTemplate2 } from '../templates/a-b-2';",
      "import './templates/con-file';",
      "new Workload(chart, 'b-web', { name: 'web', namespace: 'b'",
      "['__proto__']: { a: '`${b}\\\\\\u{2028}*/' }",
    ],
  },
  'a suppression, an owner with no chain, and a later definition': {
    objects: [
      carto('Workload', 'cart', { image: 'old' }, { labels: { a: 'b' } }),
      carto(
        'Workload',
        'cart',
        { image: 'new' },
        { annotations: { 'suppress.cdk8s-cartographer/owner-labels': 'Set later.' } },
      ),
    ],
    has: ["suppress: { 'owner-labels': 'Set later.' }, image: 'new'"],
    notes: ['left-out'],
  },
  Secrets: {
    objects: [
      { apiVersion: 'v1', kind: 'Secret', metadata: { name: 'git' }, stringData: { password: PASSWORD } },
      { apiVersion: 'v1', kind: 'Secret', metadata: { name: 'empty' }, type: 'Opaque' },
      carto('ClusterTemplate', 'db', {
        template: {
          apiVersion: 'v1',
          kind: 'Secret',
          metadata: { name: NAME },
          stringData: { a: PASSWORD, b: `db://${PASSWORD}@${NAME}`, c: NAME },
        },
      }),
      carto('ClusterTemplate', 'db-ytt', {
        ytt: `apiVersion: v1\nkind: Secret\nmetadata:\n  name: #@ "a"\nstringData:\n  a: ${PASSWORD}\n`,
      }),
      {
        apiVersion: 'v1',
        kind: 'ConfigMap',
        metadata: { name: 'inner' },
        data: { 'a.yml': `kind: Secret\nstringData: { a: ${PASSWORD} }` },
      },
    ],
    has: [
      '// Not imported: Secret git',
      "a: readFileSync(join(__dirname, 'secrets/db-a.txt'), 'utf8')",
      'c: workload.metadata.name',
    ],
    notes: ['left-out', 'secret', 'secret', 'secret'],
  },
};

let trips: Record<string, RoundTrip>;
beforeAll(() => {
  trips = roundTrips(Object.fromEntries(Object.entries(CASES).map(([name, { objects }]) => [name, located(objects)])));
});

test.each(Object.entries(CASES))('%s', (name, { objects, has, notes = [] }) => {
  expect(isFreeOfErrors(located(objects))).toBe(true);
  expectFaithful(trips[name], located(objects));
  const code = trips[name].code
    .replace(/\s+/g, ' ')
    .replace(/, ([}\]])/g, ' $1')
    .replace(/\[ /g, '[');
  for (const piece of has) expect(code).toContain(piece);
  expect(trips[name].notes.map(({ kind }) => kind)).toEqual(notes);
});

test("a Secret's data is only in private files of a folder that Git ignores", () => {
  const { files, notes } = trips.Secrets;
  expect(files.filter(({ text }) => text.includes(PASSWORD))).toEqual(
    Array(4).fill(expect.objectContaining({ path: expect.stringMatching(/^secrets\//), isPrivate: true })),
  );
  expect(files).toContainEqual({ path: 'secrets/.gitignore', text: '*\n' });
  expect(JSON.stringify(notes)).not.toContain(PASSWORD);
});

test('a dump gives the same code as the files that were applied, without what was stamped', () => {
  const { all } = platform('cart');
  const stored = (object: any) => ({
    ...object,
    metadata: {
      ...object.metadata,
      annotations: { 'kubectl.kubernetes.io/last-applied-configuration': JSON.stringify(object) },
      creationTimestamp: '2024-01-01T00:00:00Z',
      finalizers: ['example.com/hold'],
      generation: 2,
      managedFields: [{ manager: 'kubectl' }],
      resourceVersion: '12',
      uid: 'e1',
    },
    status: { observedGeneration: 2 },
  });
  const ownerReferences = [
    { apiVersion: 'carto.run/v1alpha1', kind: 'Workload', name: 'cart', uid: 'e1', controller: true },
  ];
  const stamped = carto('Deliverable', 'cart', {}, { labels: { a: 'b' }, ownerReferences });
  const { files, notes } = importApp(located([...all, stamped].map(stored)));
  expect(files).toEqual(importApp(located(all)).files);
  expect(notes).toEqual([
    { kind: 'left-out', file: 'in.yaml', line: 6, message: expect.stringContaining('made for Workload cart') },
  ]);
});

test('a gap that the checks excuse only in YAML is suppressed, and listed', () => {
  const patched = { apiVersion: 'apps/v1', kind: 'Deployment', metadata: { name: 'a' }, spec: { replicas: 2 } };
  const input = located([{ ...patched, spec: { replicas: 1 } }, patched]);
  expect(isFreeOfErrors(input)).toBe(true);
  const { patch } = roundTrips({ patch: input });
  expect(patch.failures).toEqual([]);
  expect(Object.values(patch.synthesized)).toMatchObject(Object.values(applied(input)));
  expect(patch.notes).toContainEqual(
    expect.objectContaining({ kind: 'suppressed', message: expect.stringContaining('missing-field') }),
  );
});

test('text that no manifest can hold is refused with its place', () => {
  expect(() => importApp(located([{ ...THING, metadata: { name: 'a' }, spec: '\ud800' }]))).toThrow(
    /^in\.yaml:1: Thing a cannot be written in code\. 'spec' holds half of a surrogate pair/,
  );
});
