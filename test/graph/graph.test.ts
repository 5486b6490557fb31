import fc from 'fast-check';
import { LONG_CHAIN } from './long-chain';
import { diagramsOf, toDot, toMermaid, toSvg } from '../../src/graph';
import { plan } from '../../src/plan';
import { awkwardJson } from '../support/arbitraries';
import { carto, platform } from '../support/platform';

const draw = (manifests: any[]) => diagramsOf(plan(manifests));

test('a chain has its selector, owners, templates and typed inputs', () => {
  expect(draw(platform('cart').all)).toMatchObject([
    {
      title: 'Supply chain web',
      notes: ['Selects type = web', 'Workload: shop/cart'],
      boxes: [
        { title: 'fetch', cargo: 'source', lines: [{ text: 'git → GitRepository' }] },
        { title: 'test', cargo: 'nothing' },
        { title: 'build', cargo: 'image' },
      ],
      arrows: [
        { from: 0, to: 1, label: 'source: code' },
        { from: 0, to: 2, label: 'source: code' },
      ],
    },
  ]);
});

test('options are listed with what selects them', () => {
  const [{ boxes, notes }] = draw(LONG_CHAIN);
  expect(boxes[2].lines.map(({ text }) => text)).toEqual([
    'unit-test → TaskRun',
    'if has-tests = true',
    'or pass code through',
    'if has-tests is not set',
  ]);
  expect(notes[1]).toBe('Workloads: shop/cart, shop/pay, shop/search and 2 more');
});

test('an input from a later resource is a mistake in the box, not an arrow', () => {
  const resources = [
    { name: 'apply', templateRef: { name: 'app' }, deployment: { resource: 'pull' } },
    { name: 'pull', templateRef: { name: 'git' } },
  ];
  const [{ title, arrows, boxes }] = draw([carto('ClusterDelivery', 'd', { resources })]);
  expect([title, arrows]).toEqual(['Delivery d', []]);
  expect(boxes[0].lines).toEqual([
    { text: 'app (not in the input)', tone: 'plain' },
    { text: "deployment never arrives: no earlier 'pull'", tone: 'mistake' },
  ]);
});

test('each format has every resource and input', () => {
  const diagrams = draw(platform().all);
  expect(toMermaid(diagrams)).toContain('b0r0 -->|"source#58; code"| b0r2');
  expect(toDot(diagrams)).toContain('b0r0 -> b0r2 [label=" source: code"');
  expect(toSvg(diagrams).match(/>(fetch|test|build|source: code)</g)).toHaveLength(5);
});

describe("users' text stays text", () => {
  const text = '"]<b>&\\N`*\n\0';
  const resources = [{ name: text }, { name: 'b', sources: [{ name: text, resource: text }] }];
  const diagrams = draw([carto('ClusterSupplyChain', text, { selector: { a: text }, resources })]);

  test.each([
    ['Mermaid', toMermaid, '#34;#93;#60;b#62;#38;#92;N#96;#42;#92;n#92;u0000', 4],
    ['SVG', toSvg, '&#34;]&#60;b&#62;&#38;\\N`*\\n\\u0000', 5],
    ['the HTML labels of DOT', toDot, '&#34;]&#60;b&#62;&#38;\\\\N`*\\\\n\\\\u0000', 3],
    ['the quoted labels of DOT', toDot, '\\"]<b>&amp;\\\\N`*\\\\n\\\\u0000', 1],
  ])('in %s', (_, render, escaped, times) => expect(render(diagrams).split(escaped)).toHaveLength(times + 1));
});

test('a malformed blueprint is still drawn', () => {
  const resource = fc.record({
    name: awkwardJson,
    templateRef: awkwardJson,
    sources: awkwardJson,
    deployment: awkwardJson,
  });
  fc.assert(
    fc.property(fc.record({ selector: awkwardJson, resources: fc.oneof(awkwardJson, fc.array(resource)) }), (spec) => {
      expect(toSvg(draw([carto('ClusterSupplyChain', 'c', spec)]))).not.toMatch(/^<[^>]*(NaN|Infinity)/m);
    }),
    { seed: 1, numRuns: 50 },
  );
});
