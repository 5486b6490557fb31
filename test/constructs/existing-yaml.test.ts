import { parse } from 'yaml';
import { THING, byLabel, compiled, newChart, specOf } from './helpers';
import {
  RawObject,
  RunTemplate,
  SourceTemplate,
  SupplyChain,
  Template,
  Workload,
  fixed,
  fn,
  ignored,
  overridable,
  param,
  tag,
  text,
} from 'cdk8s-cartographer';
import { findingsOf } from 'cdk8s-cartographer/testing';

describe('ignored', () => {
  test('keeps its place in the list, and leaves the warnings to the checks', () => {
    const chart = newChart();
    const thing = new Template(chart, 'thing', {
      params: { size: param.number() },
      template: ({ workload, params }) => ({ ...THING, metadata: { name: workload.metadata.name }, spec: params.size }),
    });
    const chain = new SupplyChain(chart, 'web', {
      selector: byLabel('web'),
      params: { dead: ignored(overridable('x')), size: fixed(1) },
      resources: (list) => list.add('thing', thing),
    });
    const cart = new Workload(chart, 'cart', { supplyChain: chain, params: { size: ignored(2) } });
    expect(specOf(chain).params).toEqual([
      { name: 'dead', default: 'x' },
      { name: 'size', value: 1 },
    ]);
    expect(specOf(cart).params).toEqual([{ name: 'size', value: 2 }]);
    expect(findingsOf(chart).map(({ rule, severity }) => `${severity} ${rule}`)).toEqual([
      'warning param-unused',
      'warning param-fixed',
    ]);
  });
});

describe('tag', () => {
  test('is written letter for letter, alone or in text', () => {
    const { template } = compiled(({ workload }) => [
      tag('workload.spec.params[?(@.name=="a")].value'),
      text`${tag(".workload['metadata'].name", workload.metadata.name)}-x`,
    ]);
    expect(template.spec).toEqual([
      '$(workload.spec.params[?(@.name=="a")].value)$',
      "$(.workload['metadata'].name)$-x",
    ]);
  });

  test('refuses another field, a nested tag and a body that needs ytt', () => {
    expect(() => compiled(({ workload }) => tag('workload.kind', workload.metadata.name))).toThrow('same field');
    expect(() => tag('a)$ $(b')).toThrow("cannot hold '$('");
    expect(() => compiled(() => fn.lower(tag('source.name')))).toThrow("cannot hold tag('source.name')");
  });
});

test('the only input of each kind has its short tag', () => {
  const { template } = compiled(({ source, image, config }: any) => [source.url, image, config.a], {
    inputs: { a: 'source', b: 'image', c: 'config' },
  });
  expect(template.spec).toEqual(['$(source.url)$', '$(image)$', '$(config.a)$']);
});

test('withInputs renames an input, and the checks catch a body that then lacks one', () => {
  const wired = (read: (context: any) => unknown) => {
    const chart = newChart();
    const thing = new Template(chart, 'thing', {
      inputs: { code: 'source' },
      template: (context) => ({ ...THING, metadata: { name: context.workload.metadata.name }, spec: read(context) }),
    });
    const chain = new SupplyChain(chart, 'web', {
      selector: byLabel('web'),
      resources: (list) =>
        list
          .add('fetch', SourceTemplate.fromName('git'))
          .add('thing', thing.withInputs({ other: 'source' }), { inputs: { other: 'fetch' } }),
    });
    expect(specOf(chain).resources[1].sources).toEqual([{ name: 'other', resource: 'fetch' }]);
    return findingsOf(chart).map(({ rule }) => rule);
  };
  expect(wired(({ source }) => source.url)).toEqual([]);
  expect(wired(({ inputs }) => inputs.code.url)).toContain('input-missing');
});

test("the selected object's name is known to be text", () => {
  const { spec } = new RunTemplate(newChart(), 'run', {
    template: ({ selected }) => ({ ...THING, metadata: { generateName: 'x-' }, spec: `${selected.metadata.name}` }),
  }).toJson() as any;
  expect(spec.template.spec).toBe('$(selected.metadata.name)$');
});

test('a RawObject escapes what cdk8s does to an ApiObject', () => {
  const chart = newChart({ namespace: 'shop', labels: { team: 'a' } });
  const spec = { none: null, empty: {}, mode: '0o14', '<<': 'x', entry: { name: 'a', value: 'b' } };
  new RawObject(chart, 'thing', { ...THING, metadata: { generateName: 'x-', labels: { own: '' } }, spec });
  const yaml = (chart.node.root as any).synthYaml();
  expect(yaml).toContain('"0o14"');
  expect(parse(yaml)).toEqual({ ...THING, metadata: { generateName: 'x-', labels: { team: 'a', own: '' } }, spec });
});
