import fc from 'fast-check';
import { changedLines } from '../../src/diff/lines';

test('lines that stay between two edits are left out', () => {
  expect(changedLines('a\nb\nc\nd', 'x\nb\nc\nd\ny')).toEqual([
    ['-', 'a'],
    ['+', 'x'],
    ['+', 'y'],
  ]);
});

test('the old lines and the added ones are the new lines and the removed ones', () => {
  const lines = fc.array(fc.constantFrom('a', 'b', 'c', ''), { minLength: 1 });
  fc.assert(
    fc.property(lines, lines, (before, after) => {
      const changed = changedLines(before.join('\n'), after.join('\n'));
      const signed = (wanted: string) => changed.filter(([sign]) => sign === wanted).map(([, text]) => text);
      expect([...before, ...signed('+')].sort()).toEqual([...after, ...signed('-')].sort());
      expect(changed.length === 0).toBe(before.join() === after.join());
    }),
    { seed: 1 },
  );
});
