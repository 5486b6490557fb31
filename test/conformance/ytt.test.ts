import { plan } from '../../src/plan';
import { carto, chain, fetch, from, step, workload } from '../plan/fixtures';
import { pathWith } from '../support/programs';

process.env.PATH = pathWith('ytt');

const HEAD = `#@ load("@ytt:data", "data")
#@ load("@ytt:base64", "base64")
#@ load("@ytt:json", "json")
apiVersion: example.com/v1
kind: Thing
metadata:
  name: sink
`;

/** Plans a ytt template whose source input is still to be fetched. */
function sinkWith(rest: string, { assume = true, head = HEAD } = {}) {
  const sink = carto('ClusterTemplate', 'sink', { ytt: head + rest });
  const manifests = [
    fetch(),
    sink,
    chain([step(fetch()), step(sink, { sources: from('fetch') })]),
    workload({ image: 'a<b' }),
  ];
  return plan(manifests, { assume }).owner('cart').resource('sink');
}

test('the owner is JSON, so its unset fields are absent', () => {
  expect(sinkWith('spec: #@ data.values.workload.spec').stamped?.spec).toEqual({ build: {}, image: 'a<b' });
});

test('only the first document counts', () => {
  expect(sinkWith('spec: 1\n---\nkind: Other').stamped).toMatchObject({ kind: 'Thing', spec: 1 });
});

test('text that looks like another type stays text', () => {
  const texts = ['yes', '010', '0o14', '0x1F', '1e3', '1_000', '2001-01-01', '1:30', '~', '', '<<', ' a\n\n'];
  expect(sinkWith(`spec: #@ ${JSON.stringify(texts)}`).stamped?.spec).toEqual(texts);
});

test("YAML 1.1's line separators gain no indentation", () => {
  const spec = String.raw`spec: #@ {"a": {"b": "\xe2\x80\xa8c: d", "e": "f\ng\xe2\x80\xa9 h\n"}}`;
  expect(sinkWith(spec).stamped?.spec).toEqual({ a: { b: '\u2028c: d', e: 'f\ng\u2029 h\n' } });
});

test('a stand-in passes through, and what is computed from one is a stand-in', () => {
  const rest = `spec:
  url: #@ "at " + data.values.source.url
  short: #@ data.values.source.revision[2:7]
  encoded: #@ base64.encode(data.values.source.url)
  known: #@ data.values.source.name`;
  const made = '«made from fetch.url, fetch.revision»';
  expect(sinkWith(rest).stamped?.spec).toEqual({ url: 'at «fetch.url»', short: made, encoded: made, known: 'in' });
});

test.each([
  'json.decode(data.values.source.url)',
  'data.values.source.revision.split("@")[1]',
  'data.values.source.url.field',
])('%s is not evaluated, since the real value may well do', (expression) => {
  expect(sinkWith(`spec: #@ ${expression}`).state).toBe('not-evaluated');
});

test.each([
  'data.values.source.url + data.values.params.nope',
  'data.values.source.url + nope',
  'data.values.source.url +',
  '1 // 0',
])('%s fails whatever the real value is', (expression) => {
  expect(sinkWith(`spec: #@ ${expression}`).problem).toMatchObject({ kind: 'ytt', line: 8 });
});

test('a failure for want of an input follows from the resource that owes it', () => {
  expect(sinkWith('spec: #@ data.values.source.url', { assume: false }).problem).toMatchObject({
    kind: 'ytt',
    follows: 'fetch',
  });
});

test('output that is no object fails', () => {
  expect(sinkWith('- 1', { head: '' }).problem?.kind).toBe('no-object');
});

test('ytt is stopped at the time limit', () => {
  const endless = '#@ for i in range(2000000000):\n#@ for j in range(2000000000):\n#@ x = j\n#@ end\n#@ end';
  expect(sinkWith(endless).problem).toMatchObject({ kind: 'ytt', stderr: expect.stringContaining('signal: killed') });
});
