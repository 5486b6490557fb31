import fc from 'fast-check';
import { blockYaml, slippedYaml } from './yaml-samples';
import { parseSimpleYaml } from '../../src/reader/simple-yaml';
import type { FieldLines } from '../../src/reader/span';
import { parseYaml } from '../../src/reader/yaml-value';

function withLines(value: any, lines: FieldLines): unknown {
  if (typeof value !== 'object' || value === null) return value;
  return [...(lines.get(value) ?? [])].map(([step, line]) => [step, line, withLines(value[step], lines)]);
}

test.each([
  ['well-formed', blockYaml],
  ['damaged', slippedYaml],
])('whatever %s text it takes, it reads with the values and lines of the full parser', (_, texts) => {
  let taken = 0;
  fc.assert(
    fc.property(texts, (text) => {
      const span = { text, line: 7 };
      const [quickLines, lines] = [new Map(), new Map()];
      const quick = parseSimpleYaml(span, quickLines);
      if (quick === undefined) return;
      taken++;
      const full = parseYaml(span, { anchors: new Map(), warnings: [], aliasCharacters: 0, lines });
      expect(quick).toEqual(full);
      expect(withLines(quick, quickLines)).toEqual(withLines(full, lines));
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect(taken).toBeGreaterThan(200);
});

test('it takes what kubectl writes in a dump', () => {
  const text = `- metadata:
    annotations:
      last-applied: |
        {"kind":"Workload"}
    creationTimestamp: "2024-01-01T00:00:00Z"
  status:
    conditions:
    - message: waiting to read value [.status.latestImage] from resource
        [images.kpack.io/cart] in namespace [shop]
      reason: 'it''s: long,
        and folded'
    resources: []
`;
  expect(parseSimpleYaml({ text, line: 1 })).toMatchObject([
    { status: { conditions: [{ reason: "it's: long, and folded" }], resources: [] } },
  ]);
});
