import { Progress } from '../../src/cli/progress';

/** What a run writes that reports a step at each of these times. */
function written(isTTY: boolean, times: number[]) {
  jest.replaceProperty(process, 'env', { TERM: 'xterm' });
  let [text, now] = ['', 0];
  const progress = new Progress({ isTTY, columns: 20, write: (more) => (text += more) }, () => now);
  for (now of times) progress.update(`at ${now}`);
  progress.clear();
  return text.replaceAll('\r\x1b[K', '|');
}

test('a long run on a terminal shows a step now and then, and wipes it at the end', () => {
  expect(written(true, [10, 600, 610, 800])).toBe('|at 600…|at 800…|');
});

test('a short run and a pipe show nothing', () => {
  expect([written(true, [10, 400]), written(false, [600])]).toEqual(['', '']);
});
