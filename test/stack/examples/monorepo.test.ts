import { sourceOf } from './examples';
import { lifeOf } from './life';
import { useStack } from '../harness/stack';
import { runningImage, untilCalm, untilRunning } from '../harness/user';

const stack = useStack();

lifeOf(stack, 'monorepo', () => {
  test('a commit builds and deploys only the module that it touches', async () => {
    const storefront = await runningImage(stack, 'shop', 'storefront');
    sourceOf(stack, 'shop').commit({ 'orders/version': '2' });
    await untilRunning(stack, 'shop/orders', '2', 'orders/version');
    await untilCalm(stack);
    expect(stack.kpack.builds.map(({ image }) => image).sort()).toEqual(['orders', 'orders', 'storefront']);
    expect(await runningImage(stack, 'shop', 'storefront')).toBe(storefront);
  });
});
