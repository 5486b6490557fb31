import { runInNewContext } from 'node:vm';
import { ApiObject, type ApiObjectMetadataDefinition, App, Chart, JsonPatch, Lazy, Yaml } from 'cdk8s';
import { Construct } from 'constructs';
import fc from 'fast-check';
import { THING, byLabel, newChart, specOf } from './helpers';
import { plainMetadata } from '../../src/constructs/core/plain-metadata';
import { readText } from '../../src/reader';
import { awkwardJson } from '../support/arbitraries';
import { SupplyChain, Template, Workload, fixed, param } from 'cdk8s-cartographer';

const holding = (value: any, chart = newChart()) =>
  new Workload(chart, 'cart', { labels: { type: 'web' }, params: { value } });
const held = (workload: Workload) => specOf(workload).params[0].value;

test("every value survives cdk8s's writer, and reads back as kubectl reads it", () => {
  fc.assert(
    fc.property(awkwardJson, (value) => {
      const { objects, findings } = readText(Yaml.stringify(holding(value).toJson()), 'platform.k8s.yaml');
      expect(findings).toEqual([]);
      expect(JSON.stringify(objects[0].manifest.spec)).toBe(JSON.stringify({ params: [{ name: 'value', value }] }));
    }),
    { seed: 2, numRuns: 1500 },
  );
});

test('an app is written in the order in which a person would write it', () => {
  const app = new App();
  const chart = new Chart(app, 'platform', { namespace: 'shop' });
  const note = new Template(chart, 'note', {
    params: { mode: param.string('0o14') },
    template: ({ workload, params }) => ({
      apiVersion: 'v1',
      kind: 'ConfigMap',
      metadata: { name: workload.metadata.name },
      data: { mode: params.mode, script: 'set -e\nmake\n' },
    }),
  });
  const web = new SupplyChain(chart, 'web', { selector: byLabel('web'), resources: (list) => list.add('note', note) });
  new Workload(chart, 'cart', { supplyChain: web, params: { mode: 'on' } });
  expect(app.synthYaml()).toBe(`apiVersion: carto.run/v1alpha1
kind: ClusterTemplate
metadata:
  name: note
spec:
  params:
    - name: mode
      default: "0o14"
  template:
    apiVersion: v1
    kind: ConfigMap
    metadata:
      name: $(workload.metadata.name)$
    data:
      mode: $(params.mode)$
      script: |
        set -e
        make
---
apiVersion: carto.run/v1alpha1
kind: ClusterSupplyChain
metadata:
  name: web
spec:
  selector:
    type: web
  resources:
    - name: note
      templateRef:
        kind: ClusterTemplate
        name: note
---
apiVersion: carto.run/v1alpha1
kind: Workload
metadata:
  name: cart
  namespace: shop
  labels:
    type: web
spec:
  params:
    - name: mode
      value: "on"
`);
});

test('awkward text is still plain data to everything but the writer', () => {
  const manifest = holding({ '<<': '0o14' }).toJson();
  expect(manifest.spec).toEqual({ params: [{ name: 'value', value: { '<<': '0o14' } }] });
  expect(JSON.stringify(manifest)).toContain('{"<<":"0o14"}');
});

test('an object from another realm keeps all its fields', () => {
  expect(held(holding(runInNewContext("[{ name: 'PORT', value: '80' }]")))).toEqual([{ name: 'PORT', value: '80' }]);
});

test('a body with generateName gets no name', () => {
  const template = new Template(newChart(), 'run', {
    lifecycle: 'immutable',
    template: () => ({ ...THING, metadata: { generateName: 'x-' } }),
  });
  expect(specOf(template).template.metadata).toEqual({ generateName: 'x-' });
});

test('one object in two places is written twice, not as an alias', () => {
  const shared = { a: 1 };
  expect(Yaml.stringify(holding([shared, shared]).toJson())).not.toMatch(/[&*]/);
});

const cycle: any = {};
cycle.self = cycle;

test.each([
  ['NaN', NaN, "'spec.params[0].value' is NaN"],
  ['undefined in a list', [undefined], "'spec.params[0].value[0]' is undefined"],
  ['a date', new Date(0), 'is an instance of Date'],
  [
    'an instance with a value',
    new (class Size {
      value = 1;
    })(),
    'is an instance of Size',
  ],
  ['a resolve method', { resolve: () => 'other' }, "'spec.params[0].value.resolve' is a function"],
  ['half a surrogate pair', '😀'.slice(0, 1), 'half of a surrogate pair'],
  ['a cycle', cycle, 'contains itself'],
])('%s is refused, with its place', (_, value, cause) => {
  expect(() => holding(value).toJson()).toThrow(cause);
  expect(() => holding(value).toJson()).toThrow(/^test\/constructs\/synthesis.test.ts:\d+ {2}\(platform\/cart\)/);
});

test("cdk8s's lazy values and the app's own resolvers still work", () => {
  const resolvers = [{ resolve: (context: any) => context.value === 'TOKEN' && context.replaceValue('resolved') }];
  const chart = new Chart(new App({ resolvers }), 'platform');
  expect(held(holding([Lazy.any({ produce: () => 5 }), 'TOKEN'], chart))).toEqual([5, 'resolved']);
});

test('JSON patches and metadata changes apply, and leave the construct as it was', () => {
  const note = Template.fromName('note', { params: { list: param.list(param.string()) } });
  const chain = new SupplyChain(newChart(), 'web', {
    selector: byLabel('web'),
    params: { list: fixed(['a']) },
    resources: (list) => list.add('note', note),
  });
  chain.addJsonPatch(JsonPatch.add('/spec/params/0/value/-', 'b'));
  chain.metadata.addAnnotation('owner', 'platform');
  chain.toJson();
  expect(chain.toJson()).toMatchObject({
    metadata: { annotations: { owner: 'platform' } },
    spec: { params: [{ value: ['a', 'b'] }] },
  });
  chain.addJsonPatch(JsonPatch.remove('/spec/nothing/here'));
  expect(() => chain.toJson()).toThrow("A JSON patch of ClusterSupplyChain 'web' does not apply.");
});

test('instanceof tells the kinds apart', () => {
  const workload = holding(1);
  const other = new ApiObject(workload.chart, 'other', THING);
  expect([
    workload instanceof ApiObject,
    workload instanceof Workload,
    workload instanceof Template,
    other instanceof Workload,
  ]).toEqual([true, true, false, false]);
});

test('a chart gives its objects in a synth as it does when cdk8s works out their order', () => {
  class Overriding extends Chart {
    override toJson() {
      return super.toJson();
    }
  }
  const synthesize = (Kind: typeof Chart) => {
    const app = new App();
    const validate = jest.fn(() => []);
    app.node.addValidation({ validate });
    const note = (scope: Construct, id: string) =>
      new ApiObject(scope, id, { apiVersion: 'v1', kind: 'ConfigMap', metadata: { name: `note-${id}` } });
    const [flat, outer, linked] = ['flat', 'outer', 'linked'].map((id) => new Kind(app, id));
    note(note(flat, 'b'), 'within');
    for (const id of ['10', '2']) note(flat, id);
    note(new Construct(flat, 'group'), 'a');
    holding('some', flat);
    note(new Kind(outer, 'inner'), 'c');
    note(outer, 'd');
    note(linked, 'e').addDependency(note(linked, 'f'));
    return { yaml: app.synthYaml(), validations: validate.mock.calls.length };
  };
  const [short, long] = [Chart, Overriding].map(synthesize);
  expect(short.yaml).toBe(long.yaml);
  expect([short.validations, long.validations]).toEqual([3, 5]);
});

describe('metadata that is read from its fields', () => {
  const lazy = Lazy.any({ produce: () => 'late' });
  const metadataAfter = (edit: (metadata: ApiObjectMetadataDefinition) => void, props: object) => {
    const chart = new Chart(new App(), 'apps', { labels: { team: 'red', type: 'other' } });
    const { metadata } = new Workload(chart, 'cart', { labels: { type: 'web', b: '', 10: 'x', a: 'y' }, ...props });
    edit(metadata);
    return metadata;
  };

  test.each<[string, (metadata: ApiObjectMetadataDefinition) => void, object?]>([
    ['as it was given', () => undefined],
    ['with a namespace and annotations', () => undefined, { namespace: 'shop', annotations: { z: '1', note: '2' } }],
    ['with a later label', (metadata) => metadata.addLabel('added', 'yes')],
    ['with a name that cdk8s passes over', (metadata) => metadata.add('name', 'other')],
  ])('is what cdk8s gives: %s', (_, edit, props = {}) => {
    const metadata = metadataAfter(edit, props);
    const { name, namespace, labels, annotations, ...rest } = metadata.toJson();
    expect(JSON.stringify(plainMetadata(metadata))).toBe(
      JSON.stringify({ name, namespace, labels, annotations, ...rest }),
    );
  });

  test.each<[string, (metadata: ApiObjectMetadataDefinition) => void, object?]>([
    ['a lazy label', (metadata) => metadata.addLabel('late', lazy)],
    ['a lazy namespace', () => undefined, { namespace: lazy }],
    ['an unset annotation', () => undefined, { annotations: { note: undefined } }],
    ['a key that every object has', (metadata) => metadata.addLabel('constructor', 'x')],
    ['a finalizer', (metadata) => metadata.addFinalizers('example.com/keep')],
    ['an owner', (metadata) => metadata.addOwnerReference({ apiVersion: 'v1', kind: 'Pod', name: 'a', uid: '1' })],
    ['another field', (metadata) => metadata.add('generateName', 'cart-')],
    ['a field of a later cdk8s', (metadata) => Object.assign(metadata, { future: 'x' })],
  ])('is left to cdk8s when it has %s', (_, edit, props = {}) => {
    expect(plainMetadata(metadataAfter(edit, props))).toBeUndefined();
  });
});
