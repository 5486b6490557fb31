import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from './program';
import { folderWith } from '../support/folders';

const HEADER = 'apiVersion: carto.run/v1alpha1\nkind: Workload\nmetadata:\n  name: cart\n';
const JSON_HEADER = '{"apiVersion": "carto.run/v1alpha1", "kind": "Workload", "metadata": {}, "spec": ';
const rows = (count: number, row: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => row(index)).join('\n');

function expectRefusal(folder: string, cause: RegExp) {
  const { status, stderr } = cli(['check', folder], { nodeFlags: ['--max-old-space-size=96'] });
  expect(stderr).toMatch(/^\S+:\d+ {2}error {2}input-limit\n/);
  expect(stderr).toMatch(cause);
  expect(status).toBe(2);
}

test.each([
  [
    'aliases of aliases',
    `${HEADER}a0: &a0 x\n${rows(30, (n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`)}`,
    /Aliases/,
  ],
  ['aliases of a long string', `${HEADER}a: &a ${'x'.repeat(100_000)}\nb: [${'*a,'.repeat(1000)}]`, /Aliases/],
  ['nesting through aliases', `${HEADER}a0: &a0 x\n${rows(300, (n) => `a${n + 1}: &a${n + 1} [*a${n}]`)}`, /nested/],
  ['nested brackets', `${HEADER}spec: ${'['.repeat(100_000)}`, /nested/],
  ['nested blocks', HEADER + rows(500, (n) => `${' '.repeat(n)}a:`), /nested/],
  ['nested JSON', `${JSON_HEADER}${'['.repeat(100_000)}${']'.repeat(100_000)}}`, /nested/],
  ['a huge string', `${HEADER}spec: ${'x'.repeat(9 * 2 ** 20)}`, /8 MiB/],
  ['a long quoted string', `${HEADER}spec: "${'x'.repeat(7 * 2 ** 20)}"`, /memory/],
  ['a huge list', `${HEADER}spec: [${'1,'.repeat(2_000_000)}]`, /tokens|memory/],
  ['a huge JSON list', `${JSON_HEADER}[${'{},'.repeat(2_000_000)}{}]}`, /tokens|memory/],
])('a file with %s is refused under a memory cap', (_, text, cause) => {
  expectRefusal(folderWith({ 'big.yaml': text }), cause);
});

test('a file above the limit is refused without being read', () => {
  const folder = folderWith({ 'big.yaml': HEADER });
  truncateSync(join(folder, 'big.yaml'), 2 ** 30);
  expectRefusal(folder, /256 MiB/);
});
