import { param } from '../../../src/constructs/params/param';
import { fn, givenOr } from '../../../src/constructs/references/fn';
import { toExpression } from '../../../src/constructs/references/to-expression';
import { createContext } from '../../../src/constructs/templates/context';
import { writeYtt } from '../../../src/templating/ytt/write-ytt';

const f = fn as any;
const PARAMS = { registry: param.object({ server: param.string() }), hosts: param.list(param.string()) };
const { workload, params } = createContext({}, PARAMS, false) as any;
const written = (body: object) => writeYtt(toExpression(body));

const after = (start: string, body: object) => written(body).slice(written(body).indexOf(start));
const server = () => f.trimSuffix(params.registry.server, '.example.com');

test('a repeated part is written once, and as a function if it can fail where it is not needed', () => {
  const { name } = workload.metadata;
  const ifSet = () => f.when(f.isSet(params.registry), server());
  expect(after('#@ name', { name, app: name, server: ifSet(), mirror: [ifSet(), name] }))
    .toBe(`#@ name = workload["metadata"]["name"]
#@ has_registry = params.get("registry") != None
#@ def server(): return trim_suffix(params["registry"]["server"], ".example.com")
---
name: #@ name
app: #@ name
#@ if/end has_registry:
server: #@ server()
mirror:
#@ if/end has_registry:
- #@ server()
- #@ name
`);
});

test('a part that is used only twice has a name too, unless it is as short as one', () => {
  const { name } = workload.metadata;
  const [folder, web] = [() => `config/dev/${name}`, () => `${name}-web`];
  expect(after('#@ name', { folder: folder(), dev_folder: folder(), host: web(), alias: web() }))
    .toBe(`#@ name = workload["metadata"]["name"]
#@ dev_folder = "config/dev/" + name
---
folder: #@ dev_folder
dev_folder: #@ dev_folder
host: #@ name + "-web"
alias: #@ name + "-web"
`);
});

test('a name that a key of the context has is told apart by the key above it', () => {
  const { git, subPath } = workload.spec.source;
  expect(written({ git: f.isSet(git), subPath: f.isSet(subPath) })).toContain('#@ spec_source = ');
});

test('text is its own test of being given, but only where nothing more than its truth is used', () => {
  const isGiven = () => f.ne(givenOr(params.registry, ''), '');
  expect(after('---', { kind: 'A', server: f.when(isGiven(), 'a') })).toContain('#@ if/end params["registry"]:\n');
  expect(after('---', { given: isGiven() })).toContain('given: #@ (params["registry"] or "") != ""\n');
});

test("a part that every stamp needs is a value, unless it could fail ahead of the author's own message", () => {
  const body = { server: server(), mirror: server() };
  expect(written(body)).toContain('#@ server = trim_suffix(');
  const guard = f.when(f.not(f.isSet(params.registry)), f.fail('Give a registry.'));
  expect(written({ guard, ...body })).toContain('#@ def server(): return trim_suffix(');
});

test.each([
  ['certain text', () => `${workload.metadata.name}-web`, 'workload["metadata"]["name"] + "-web"'],
  ['a param in text', () => `at ${params.registry.server}`, '"at " + text(params["registry"]["server"])'],
  ['an unset field in text', () => `at ${workload.spec.image}`, '"at " + text(workload["spec"].get("image"))'],
  ["a test of the owner's field", () => f.isSet(workload.spec.image), '"image" in workload["spec"]'],
  ['a test of a param, which may be null', () => f.isSet(params.hosts), 'params.get("hosts") != None'],
  ['a test inside a param', () => f.isSet(params.registry.server), 'has(params, "registry", "server")'],
  [
    "a default for the owner's field",
    () => f.fallback(workload.spec.source.subPath, '.'),
    'workload["spec"].get("source", {}).get("subPath", ".")',
  ],
  [
    'a merge of certain maps',
    () => f.merge(workload.metadata.labels, { a: 1 }),
    'dict(workload["metadata"].get("labels", {}), **{"a": 1})',
  ],
  ['a merge with a param', () => f.merge(params.registry, { a: 1 }), 'merge(params["registry"], {"a": 1})'],
])('%s takes a helper only if its type is in doubt', (_, value, starlark) => {
  expect(after('---', { value: value() })).toBe(`---\nvalue: #@ ${starlark}\n`);
});

test('a key of the context that gives one value of the YAML is read where it is needed', () => {
  expect(after('#@ load', { server: params.registry.server })).toBe(`#@ load("@ytt:data", "data")
---
server: #@ data.values.params.registry.server
`);
});

test('small constants are on one line, in quotes only where YAML needs them', () => {
  const env = [{ name: 'URL', value: '$(params.url)' }, { name: 'on', value: 'a:b' }, { name: 'a, b' }];
  expect(after('---', { image: 'node:22', drop: { all: ['ALL', '1'] }, env })).toBe(`---
image: node:22
drop: {all: [ALL, "1"]}
env:
- {name: URL, value: $(params.url)}
- {name: "on", value: "a:b"}
- name: "a, b"
`);
});

test('a long value takes the name of its field, and is broken into lines', () => {
  const rule = (host: string) => ({ host: f.lower(host), path: `/${'a'.repeat(50)}`, service: 'b'.repeat(50) });
  expect(written({ ingressRules: f.map(params.hosts, rule) })).toContain(`#@ ingress_rules = [
#@   {
#@     "host": item.lower(),
#@     "path": "/${'a'.repeat(50)}",
#@     "service": "${'b'.repeat(50)}"
#@   }
#@   for item in params["hosts"] or []
#@ ]
---
ingressRules: #@ ingress_rules
`);
});

test('an object that is encoded in a loop is YAML', () => {
  const files = f.map(params.hosts, (host: string) => f.toYaml({ kind: 'Route', spec: { host } }));
  expect(written({ files })).toContain('#@ def route_yaml(item):\nkind: Route\nspec:\n  host: #@ item\n#@ end\n');
});

test('a field that is called like a function does not hide it', () => {
  const long = f.trimSuffix(params.registry.server, 'x'.repeat(100));
  expect(written({ trimSuffix: long })).toContain('trimSuffix: #@ trimmed_server\n');
});

test('only the helpers that are called are there', () => {
  const helpers = (body: object) => written(body).match(/(?<=#@ def )\w+/g);
  expect(helpers({ name: f.upper(workload.metadata.name) })).toBeNull();
  expect(helpers({ all: f.join(params.hosts, ',') })).toEqual(['text', 'join']);
});
