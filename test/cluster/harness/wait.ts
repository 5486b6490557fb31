import { setTimeout as sleep } from 'node:timers/promises';

/** Asks until the answer is truthy, and returns it. `what` finishes the sentence "Timed out waiting for". */
export async function waitFor<T>(what: string, ask: () => Promise<T>, timeout = 90_000, longestPause = 250) {
  const deadline = Date.now() + timeout;
  for (let pause = 10; ; pause = Math.min(pause * 1.5, longestPause)) {
    const answer = await ask();
    if (answer) return answer;
    if (Date.now() > deadline) throw new Error(`Timed out waiting for ${what}.`);
    await sleep(pause);
  }
}

/** Repeats a chore until the work is over, and returns the work's result. */
export async function meanwhile<T>(work: Promise<T>, chore: () => Promise<unknown>) {
  const over = work.then(
    () => true,
    () => true,
  );
  while (!(await Promise.race([over, sleep(200, false)]))) await chore();
  return work;
}
