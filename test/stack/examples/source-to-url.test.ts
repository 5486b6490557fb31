import { setTimeout as sleep } from 'node:timers/promises';
import { sourceOf } from './examples';
import { lifeOf } from './life';
import { conditionOf } from '../../cluster/harness/client';
import { useStack } from '../harness/stack';
import { untilAllReady, untilCalm, untilRunning } from '../harness/user';

const stack = useStack();

const RUN = { apiVersion: 'tekton.dev/v1', kind: 'TaskRun' };

lifeOf(stack, 'source-to-url', () => {
  test('ten commits in quick succession, one of them failing, end with the newest good one deployed', async () => {
    const source = sourceOf(stack, 'storefront');
    const commit = (version: number, test: string) => source.commit({ version: String(version), 'test.sh': test });
    // Flux looks once a minute, so this goes on until it has seen at least one of them.
    for (let version = 2; version < 10; version++) {
      commit(version, 'exit 0');
      await sleep(8000);
    }
    commit(10, 'exit 1');
    await stack.until('the tests of commit 10 to fail', async () =>
      (await stack.client.list(RUN)).some((run) => conditionOf(run, 'Succeeded')?.status === 'False'),
    );
    commit(11, 'exit 0');

    await untilRunning(stack, 'shop/storefront', '11');
    await untilAllReady(stack, 6);
    await untilCalm(stack);
    const tags = (await stack.registry.crane(['ls', '--full-ref', 'registry.example.com/apps/storefront-shop'])).split(
      '\n',
    );
    const built = await Promise.all(tags.map((tag) => stack.registry.fileIn(tag, 'version')));
    expect(built).toContain('11');
    expect(built).not.toContain('10');
    expect(stack.kpack.builds.filter(({ error }) => error)).toEqual([]);
  });
});
