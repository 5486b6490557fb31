import { param } from '../../../src/constructs/params/param';
import { fn } from '../../../src/constructs/references/fn';
import { toExpression } from '../../../src/constructs/references/to-expression';
import { createContext } from '../../../src/constructs/templates/context';
import { writeYtt } from '../../../src/templating/expression/write-ytt';

const f = fn as any;
const PARAMS = { registry: param.object({ server: param.string() }), hosts: param.list(param.string()) };
const { workload, params } = createContext({}, PARAMS, false) as any;
const written = (body: object) => writeYtt(toExpression(body));

test('a repeated part is written once, and as a function if it can fail', () => {
  const server = () => f.trimSuffix(params.registry.server, '.example.com');
  const { name } = workload.metadata;
  const text = written({ name, app: name, server: server(), mirror: f.when(f.isSet(params.registry), server()) });
  expect(text.slice(text.indexOf('#@ workload_name'))).toBe(`#@ workload_name = workload["metadata"]["name"]

#@ def server():
#@   return trim_suffix(params["registry"]["server"], ".example.com")
#@ end
---
name: #@ workload_name
app: #@ workload_name
server: #@ server()
#@ if/end has(params, "registry"):
mirror: #@ server()
`);
});

test('a long value takes the name of its field, and is broken into lines', () => {
  const rule = (host: string) => ({ host: f.lower(host), path: `/${'a'.repeat(50)}`, service: 'b'.repeat(50) });
  expect(written({ ingressRules: f.map(params.hosts, rule) })).toContain(`#@ def ingress_rules():
#@   return [
#@     {
#@       "host": item.lower(),
#@       "path": "/${'a'.repeat(50)}",
#@       "service": "${'b'.repeat(50)}"
#@     }
#@     for item in params["hosts"] or []
#@   ]
#@ end
---
ingressRules: #@ ingress_rules()
`);
});

test('an object that is encoded in a loop is YAML', () => {
  const files = f.map(params.hosts, (host: string) => f.toYaml({ kind: 'Route', spec: { host } }));
  expect(written({ files })).toContain('#@ def route_yaml(item):\nkind: Route\nspec:\n  host: #@ item\n#@ end\n');
});

test('a field that is called like a function does not hide it', () => {
  const long = f.trimSuffix(params.registry.server, 'x'.repeat(100));
  expect(written({ trimSuffix: long })).toContain('trimSuffix: #@ trimmed_server()');
});

test('only the helpers that are called are there', () => {
  const helpers = (body: object) => written(body).match(/(?<=#@ def )\w+/g);
  expect(helpers({ name: f.upper(workload.metadata.name) })).toBeNull();
  expect(helpers({ all: f.join(params.hosts, ',') })).toEqual(['text', 'join']);
});
