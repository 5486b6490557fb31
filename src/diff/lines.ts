/** Above this many pairs of lines, a changed stretch is shown as removed and added whole. */
const MOST_PAIRS = 250_000;

/** Both lists without the items that they start and end with alike. */
export function withoutCommonEnds(before: readonly string[], after: readonly string[]): [string[], string[]] {
  const shorter = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < shorter && before[start] === after[start]) start++;
  while (end < shorter - start && before.at(-1 - end) === after.at(-1 - end)) end++;
  return [before.slice(start, before.length - end), after.slice(start, after.length - end)];
}

export type ChangedLine = readonly [sign: '-' | '+', text: string];

/** The lines to remove and to add, in order, around a longest common subsequence. */
export function changedLines(before: string, after: string): ChangedLine[] {
  const [old, next] = withoutCommonEnds(before.split('\n'), after.split('\n'));
  if (old.length * next.length > MOST_PAIRS) {
    return [...old.map((line) => ['-', line] as const), ...next.map((line) => ['+', line] as const)];
  }
  const common = Array.from({ length: old.length + 1 }, () => new Uint32Array(next.length + 1));
  for (let row = old.length - 1; row >= 0; row--) {
    for (let column = next.length - 1; column >= 0; column--) {
      common[row][column] =
        old[row] === next[column]
          ? common[row + 1][column + 1] + 1
          : Math.max(common[row + 1][column], common[row][column + 1]);
    }
  }
  const lines: ChangedLine[] = [];
  for (let row = 0, column = 0; row < old.length || column < next.length;) {
    if (old[row] === next[column]) [row, column] = [row + 1, column + 1];
    else if (row < old.length && common[row][column] === common[row + 1][column]) lines.push(['-', old[row++]]);
    else lines.push(['+', next[column++]]);
  }
  return lines;
}
