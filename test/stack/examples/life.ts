import { setTimeout as sleep } from 'node:timers/promises';
import { EXAMPLES, prepare } from './examples';
import { synthesize } from '../../cluster/harness/platforms';
import { folderWith } from '../../support/folders';
import { MINUTE, type Stack } from '../harness/stack';
import { generations, removeAll, untilAllReady, untilCalm } from '../harness/user';

/** Apps share a GitOps repository, and each sees the others' commits only at its own next poll. */
async function untilAllHaveFetched(stack: Stack, url?: string) {
  if (url === undefined) return;
  await stack.until('every source to fetch the last commit', async () => {
    const tips = stack.git.repository(url).tips();
    const sources = await stack.client.list({ apiVersion: 'source.toolkit.fluxcd.io/v1', kind: 'GitRepository' });
    // One that keeps only its own folder has no new artifact for another's commit.
    const whole = sources.filter(({ spec }) => spec.url === url && !spec.ignore?.startsWith('/*'));
    return whole.every(({ spec, status }) => status?.artifact?.revision.endsWith(tips[spec.ref.branch]));
  });
}

/** An example from an empty cluster to an empty cluster. `whileItRuns` declares the tests that come in between. */
export function lifeOf(stack: Stack, name: string, whileItRuns = () => {}) {
  describe(`examples/${name}`, () => {
    const dist = synthesize(`examples/${name}`, folderWith({}));

    test('one apply takes it from a commit to Ready', async () => {
      expect(await stack.objects()).toEqual([]);
      await stack.apply(dist, ...(await prepare(stack, name, dist)));
      await EXAMPLES[name].arrive?.(stack);
      await untilAllReady(stack, EXAMPLES[name].owners);
    });

    whileItRuns();

    test('a quiet minute starts no run and changes no generation', async () => {
      await untilCalm(stack);
      await untilAllHaveFetched(stack, EXAMPLES[name].gitops);
      await untilCalm(stack);
      const before = await generations(stack);
      await sleep(MINUTE);
      expect(await generations(stack)).toEqual(before);
    });

    test('deleting it leaves nothing', async () => {
      expect(await removeAll(stack, dist)).toEqual([]);
    });
  });
}
