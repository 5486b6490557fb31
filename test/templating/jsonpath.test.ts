import fc from 'fast-check';
import { evaluatePath, findAll, formatSteps, parsePath } from '../../src/templating';
import { awkwardJson } from '../support/arbitraries';

const object = {
  metadata: { labels: { 'app.kubernetes.io/name': 'cart' } },
  spec: { none: null, ports: [80, 443, 8080], ratio: 0.5, later: '«fetch.config»' },
  status: {
    conditions: [
      { type: 'Ready', status: 'True', age: 3 },
      { type: 'Built (twice)', status: 'False', age: 10, reason: 'Broken' },
    ],
  },
};

const read = (path: string, value: any = object) => evaluatePath(parsePath(path), value);

test.each([
  ['spec.ratio', 0.5],
  ['.spec.ratio', 0.5],
  ['{.spec.ratio}', 0.5],
  ['spec.none', null],
  ['spec.ports[1]', 443],
  ['spec.ports[-1]', 8080],
  ['spec.ports[1:2]', 443],
  ['metadata.labels.app\\.kubernetes\\.io/name', 'cart'],
  ["metadata.labels['app\\.kubernetes\\.io/name']", 'cart'],
  ['metadata.labels.*', 'cart'],
  ['..reason', 'Broken'],
  ['status.conditions[?(@.type=="Ready")].status', 'True'],
  ["status.conditions[?(@.type == 'Built (twice)')].status", 'False'],
  ['status.conditions[?(@.age>5)].age', 10],
  ['status.conditions[?(@.reason)].age', 10],
])('%s gives %j', (path, value) => {
  expect(read(path)).toEqual({ value });
});

test.each([
  ['', 'syntax', 'empty jsonpath not allowed'],
  ['metadata.labels["app"]', 'syntax', 'invalid array index "app"'],
  ['spec.ports[0', 'syntax', 'unterminated array'],
  ['a}{.b', 'syntax', 'more queries than expected'],
  ['date)$(b', 'syntax', "unrecognized character in action: U+0028 '('"],
  [' spec.ratio ', 'invalid', 'unrecognized identifier spec'],
  ['spec.ports[3]', 'invalid', 'array index out of bounds: index 3, length 3'],
  ['spec.ratio[0]', 'invalid', 'float64 is not array or slice'],
  ['status.conditions[?(@.age==3.0)]', 'invalid', 'incompatible types for comparison'],
  ['spec.ports[*]', 'many', 'too many results for the query: spec.ports[*]'],
  ["metadata.labels['app.kubernetes.io/name']", 'missing', 'jsonpath returned empty list'],
  ['spec.none.deeper', 'missing', 'jsonpath returned empty list'],
  ['spec.constructor', 'missing', 'jsonpath returned empty list'],
])('%j fails as %s', (path, kind, message) => {
  expect(read(path).failure).toMatchObject({ kind, message: expect.stringContaining(message) });
});

test('a path with no result says where it ran out, and what was there', () => {
  expect(read('status.conditions[0].stauts').failure).toMatchObject({ step: 3, available: ['type', 'status', 'age'] });
});

test('a path into a stand-in gives a stand-in', () => {
  expect(read('spec.later.items[0].name')).toEqual({ value: '«fetch.config.items[0].name»', guessed: true });
  expect(read('list[?(@.name=="a")].value', { list: [{ name: '«x»', value: 1 }] }).value).toBe('«chosen by x»');
});

test('a path is parsed into steps that can be inspected', () => {
  expect(parsePath('a[?(@.b=="c")][*]').steps).toEqual([
    { kind: 'field', name: 'a' },
    { kind: 'filter', left: [{ kind: 'field', name: 'b' }], operator: '==', right: [{ kind: 'literal', value: 'c' }] },
    { kind: 'slice' },
  ]);
});

test.each(['.a\\.b[0][-1][1:][::2][*].*..c', '.a[0,1]', '.a[?(@.b)][?(@.c>=1.0)][?(@.d!="e")]'])(
  '%s is written back as it is',
  (path) => {
    expect(formatSteps(parsePath(path).steps)).toBe(path);
  },
);

test('no text makes parsing or evaluating throw', () => {
  const pieces = [...'.[]{}()?@$*,:\'"\\ \n-01aé=<', '..', '[?(', ')]', '==', 'true', '\\u', '\\777', '«x»'];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 10 }).map((parts) => parts.join(''));
  fc.assert(
    fc.property(text, awkwardJson, (path, value) => {
      const all = findAll(parsePath(path), value);
      expect(read(path, value).failure === undefined).toBe(Array.isArray(all) && all.length === 1);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
