import fc from 'fast-check';
import { byUtf8 } from '../../../src/templating/expression/value';

test("keys sort by their bytes as Go's do, where JavaScript's order differs too", () => {
  const key = fc.string({ unit: fc.constantFrom('a', 'B', 'é', '\ud7ff', '\uff01', '😀', '🎉'), maxLength: 3 });
  fc.assert(
    fc.property(key, key, (one, other) => {
      expect(Math.sign(byUtf8(one, other))).toBe(Buffer.compare(Buffer.from(one), Buffer.from(other)));
    }),
    { seed: 1, numRuns: 500 },
  );
});
