import fc from 'fast-check';
import { LiveView } from '../../../src/cli/live-view';
import { mergePatch } from '../../../src/cluster/applying';
import { admits } from '../../../src/cluster/doctor/network';
import { sourceOf } from '../../../src/cluster/flow/runs';
import { safe, withoutValuesOf } from '../../../src/cluster/screen/redact';
import { wrap } from '../../../src/cluster/screen/screen';
import { Wait } from '../../../src/cluster/status/follow';

const object = (fields: object): any => ({ apiVersion: 'v1', kind: 'Any', metadata: {}, ...fields });

test('no text keeps a control character but the line break', () => {
  const units = fc.oneof(
    fc.integer({ min: 0, max: 0xa0 }).map(String.fromCharCode),
    fc.constantFrom('\x1b[', '\x1b]0;'),
  );
  fc.assert(
    fc.property(fc.string({ unit: units }), (text) => !/[^\P{Cc}\n]/u.test(safe({ list: [text] }).list[0])),
    { seed: 1 },
  );
});

test.each([
  ['Authorization: Bearer abc.def', 'Authorization: Bearer «secret»'],
  ['GET /x?access_token=abcdef&page=2', 'GET /x?access_token=«secret»&page=2'],
  ['--password=… --token=…abc', '--password=… --token=«secret»'],
  ['ssh://git@git.example.com/shop/cart.git', 'ssh://git@git.example.com/shop/cart.git'],
  ['secrets "git" not found for the account', 'secrets "git" not found for the account'],
])('%s is shown as %s', (text, shown) => expect(safe(text)).toBe(shown));

test("a Secret's value is hidden as it is, in base64, in a URL and inside a Docker configuration", () => {
  const config = Buffer.from('{"auths":{"r":{"password":"in side"}}}').toString('base64');
  const secret = object({ data: { config }, stringData: { token: 'a/b+c' } });
  expect(withoutValuesOf([secret], 'a/b+c YS9iK2M= a%2Fb%2Bc in side')).toBe('«secret» «secret» «secret» «secret»');
});

test('wrapping keeps a URL and a command whole', () => {
  const text = 'Merge https://example.com/a/long/address now\n$ kubectl get pods --all-namespaces';
  expect(wrap({ columns: 20, colour: false }, text, '  ')).toEqual([
    '  Merge',
    '  https://example.com/a/long/address',
    '  now',
    '  $ kubectl get pods --all-namespaces',
  ]);
});

test("an apply removes what the last one set, and keeps others' labels", () => {
  const last = { metadata: { labels: { old: 'x' } }, spec: { gone: 1, kept: 1 } };
  expect(mergePatch(last, { metadata: {}, spec: { kept: 2 } })).toEqual({
    metadata: { labels: { old: null } },
    spec: { gone: null, kept: 2 },
  });
});

test('a run that is given two commits is not said to have built either', () => {
  const run = (...ids: string[]) => object({ spec: { params: ids.map((value) => ({ value })) } });
  const [one, other] = ['a'.repeat(40), 'b'.repeat(40)];
  expect(sourceOf(run(`http://flux/${one}.tar.gz`, `main@sha1:${one}`))).toBe(one);
  expect(sourceOf(run(one, other))).toBeUndefined();
});

test.each([
  [{ from: [{ podSelector: {} }] }, false],
  [{ from: [{ namespaceSelector: {} }], ports: [{ port: 8080 }] }, false],
  [
    { from: [{ namespaceSelector: { matchExpressions: [{ key: 'team', operator: 'NotIn', values: ['shop'] }] } }] },
    false,
  ],
  [{ from: [{ namespaceSelector: { matchLabels: { team: 'shop' } } }], ports: [{ port: 9090 }] }, true],
  [{}, true],
])('the ingress rule %j admits a download: %s', (rule, expected) => {
  expect(admits(object({ spec: { ingress: [rule] } }), { team: 'shop' })).toBe(expected);
});

test('a wait outlasts a failure that passes, and does not end on an old report', () => {
  const report = (state: string): any => ({ owners: [{ name: 'cart', state }] });
  const wait = new Wait(100_000);
  const moments = [
    ['failed', 0],
    ['working', 5000],
    ['failed', 11_000],
    ['failed', 22_000],
  ] as const;
  expect(moments.map(([state, time]) => wait.ending(report(state), true, time))).toEqual([
    undefined,
    undefined,
    undefined,
    'failed',
  ]);
  expect(wait.ending(report('ready'), false, 100_000)).toBe('timeout');
});

test('a redraw erases the rows that it took, wrapped ones too, and fits the height', () => {
  const written: string[] = [];
  const view = new LiveView({ isTTY: true, rows: 5, columns: 20, write: (text: string) => written.push(text) } as any);
  for (const text of [`${'x'.repeat(30)}\ny\n`, '1\n2\n3\n4\n5\n', '1\n2\n3\n4\n5\n']) view.redraw(text);
  expect(written[1]).toBe('\r\x1b[3A\x1b[J1\n2\n3\n… and 2 more lines\n');
  expect(written).toHaveLength(2);
});
