import { mergeRequest, sourceOf } from './examples';
import { lifeOf } from './life';
import { conditionOf } from '../../cluster/harness/client';
import { useStack } from '../harness/stack';
import { runningImage, untilAllReady, untilRunning } from '../harness/user';

const stack = useStack();

lifeOf(stack, 'promotion', () => {
  test('a second commit goes through every gate, and reaches production only by its pull request', async () => {
    const first = await runningImage(stack, 'shop-production', 'cart');
    sourceOf(stack, 'cart').commit({ version: '2' });
    for (const namespace of ['shop-dev', 'shop-staging']) await untilRunning(stack, `${namespace}/cart`, '2');
    const { pulls } = stack.git.host('github.example.com');
    await stack.until('a second pull request', async () => pulls.length === 2);

    const second = await runningImage(stack, 'shop-staging', 'cart');
    const runs = await stack.client.list({ apiVersion: 'tekton.dev/v1', kind: 'TaskRun' });
    const passed = (trial: string) =>
      runs.filter(
        (run) =>
          run.metadata.name.startsWith(`cart-staging-${trial}`) && conditionOf(run, 'Succeeded')?.status === 'True',
      );
    // The Service answers with the image that it runs, so each verification is seen to have tried its own revision.
    expect(
      passed('verify')
        .map((run) => stack.kubelet.logsOf(run).includes(second!))
        .sort(),
    ).toEqual([false, true]);
    expect(passed('soak')).toHaveLength(2);
    expect(await runningImage(stack, 'shop-production', 'cart')).toBe(first);

    await mergeRequest(stack, 'github.example.com', 'rebase');
    await untilRunning(stack, 'shop-production/cart', '2');
    await untilAllReady(stack, 4);
  });
});
