import { Testing } from 'cdk8s';
import { THING, byLabel, compiled, newChart } from './helpers';
import { SourceTemplate, SupplyChain, Template, Workload, fn, param, plan } from 'cdk8s-cartographer';

// No ytt can be found, so whatever these tests plan is evaluated in process.
process.env.PATH = '';

const params = {
  port: param.number(8080),
  debug: param.boolean(false),
  hosts: param.list(param.string(), ['b.example.com', 'a.example.com']),
  vars: param.map(param.string(), { b: '2', a: '1' }),
  probe: param.object({ path: param.string(), seconds: param.number().optional() }, { path: '/up' }),
  zone: param.string().optional(),
};

/** What a body stamps under `spec` for one Workload, after a synth. */
function stamped(spec: (context: any) => unknown, workload: object = {}) {
  const chart = newChart();
  const fetch = new SourceTemplate(chart, 'fetch', {
    template: ({ workload: { metadata } }) => ({ ...THING, metadata: { name: `${metadata.name}-source` } }),
    urlPath: '.status.url',
    revisionPath: '.status.revision',
  });
  const thing = new Template(chart, 'thing', {
    inputs: { code: 'source' },
    params,
    template: (context) => ({ ...THING, metadata: { name: context.workload.metadata.name }, spec: spec(context) }),
  });
  const supplyChain = new SupplyChain(chart, 'web', {
    selector: byLabel('web'),
    resources: (list) => list.add('fetch', fetch).add('thing', thing, { inputs: { code: 'fetch' } }),
  });
  new Workload(chart, 'cart', { supplyChain, ...workload });
  return plan(Testing.synth(chart)).owner('cart').resource('thing').stamped?.spec;
}

let warnings: string[];
beforeEach(() => {
  warnings = [];
  jest.spyOn(console, 'warn').mockImplementation((text) => warnings.push(text));
});

const f = fn as any;

test.each<[string, (context: any) => unknown, unknown]>([
  ['a fallback below an unset field', (c) => f.fallback(c.workload.spec.source.git.url, c.params.zone, 'none'), 'none'],
  [
    'a field that is left out',
    (c) => ({ a: f.ifSet(c.workload.spec.image), b: f.when(c.params.debug, 1), c: 2 }),
    { c: 2 },
  ],
  ['a list whose items are all left out', (c) => [f.when(c.params.debug, 1)], []],
  [
    'comparisons',
    (c) => [f.gt(c.params.port, 1024), f.eq(c.params.probe, { path: '/up' }), f.not(c.params.debug)],
    [true, true, true],
  ],
  [
    'a mapped and filtered list',
    (c) => f.map(c.params.hosts, (host: any) => f.when(f.startsWith(host, 'a.'), { host })),
    [{ host: 'a.example.com' }],
  ],
  [
    'a map, in the order of its keys',
    (c) => f.mapEntries(c.params.vars, (key: any, value: any) => `${key}=${value}`),
    ['a=1', 'b=2'],
  ],
  [
    'merged maps, the later winning',
    (c) => f.merge(c.workload.metadata.annotations, c.params.vars, { b: '3' }),
    { a: '1', b: '3' },
  ],
  ['joined lists, one of them unset', (c) => f.concat(c.workload.spec.env, [{ name: 'A' }]), [{ name: 'A' }]],
  ['text operations', (c) => f.upper(f.truncate(f.replace(f.join(c.params.hosts, ','), '.example.com', ''), 2)), 'B,'],
  ['a number as text', (c) => `${c.params.port}`, '8080'],
  ['fields inside a param', (c) => [c.params.probe.path, c.params.probe.seconds], ['/up', null]],
  [
    'YAML',
    (c) => f.toYaml({ kind: 'A', ports: [{ port: c.params.port }], on: 'yes' }),
    'kind: A\nports:\n- port: 8080\n"on": "yes"\n',
  ],
  ['JSON in base64', (c) => f.toBase64(f.toJson(c.params.vars)), Buffer.from('{"a":"1","b":"2"}').toString('base64')],
  [
    'decoding',
    () => [f.fromYaml('a: [1]').a, f.fromJson('{"b":1234567}').b, f.fromBase64('aGk=')],
    [[1], 1234567, 'hi'],
  ],
  ['shell text beside a reference', (c) => `echo $(date) ${c.workload.metadata.name}`, 'echo $(date) cart'],
  ['text that looks like a tag', () => '$(workload.metadata.name)$', '$(workload.metadata.name)$'],
])('%s', (_, spec, expected) => {
  expect(stamped(spec)).toEqual(expected);
});

test('a value that is not known yet can be followed through an encoding', () => {
  expect(stamped((c) => f.toYaml({ url: c.inputs.code.url }))).toMatch(/^url: «.*fetch.*»\n$/);
});

test('the checks see what generated ytt reads', () => {
  stamped((c) => [f.lower(c.inputs.code.url), f.ifSet(c.params.zone)], { params: { zone: 'eu' } });
  expect(warnings.filter((text) => /input-unread|'zone'/.test(text))).toEqual([]);
  stamped((c) => f.lower(c.workload.metadata.name));
  expect(warnings).toContainEqual(expect.stringContaining('input-unread'));
});

test("a template's own failure stops the synth with its message, for the owner that meets it", () => {
  const spec = (c: any) => f.when(f.lt(c.params.port, 1024), f.fail(`Port ${c.params.port} is privileged`), 'fine');
  expect(stamped(spec)).toBe('fine');
  expect(() => stamped(spec, { params: { port: 80 } })).toThrow('Port 80 is privileged');
});

test('a field that the owner lacks stops the synth', () => {
  expect(() => stamped((c) => f.lower(c.workload.spec.source.git.url))).toThrow('spec.source');
});

test('the ytt is readable', () => {
  const spec = (c: any) => ({
    zone: f.ifSet(c.params.zone),
    script: 'set -e\nmake\n',
    file: f.toYaml({ port: c.params.port }),
  });
  const { ytt } = compiled(spec, { params });
  expect(ytt.slice(ytt.indexOf('#@ params'))).toBe(`#@ params = struct.decode(data.values.params)

#@ def port_yaml():
port: #@ params["port"]
#@ end
---
apiVersion: example.com/v1
kind: Thing
metadata: {name: thing}
spec:
  #@ if/end params.get("zone") != None:
  zone: #@ params["zone"]
  script: |
    set -e
    make
  file: #@ yaml.encode(port_yaml())
`);
});
