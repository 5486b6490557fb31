import { platform } from './platform';
import { plan } from '../../src/plan';

test.each([
  ['kapp', 'noopDelete', true],
  ['flux', 'deletionPolicy', 'Orphan'],
] as const)('with %s, only a protected environment outlives its Deliverable', (deployer, field, value) => {
  const { workload, manifests } = platform((list) => list.add('dev').add('production', { protect: true }), {
    deployer,
  });
  workload('cart');
  const objects = manifests();
  const planned = plan(objects);
  const deployerOf = (name: string) => planned.owner(`Deliverable/shop/cart.${name}`).resource('deploy').stamped!.spec;
  const kept = objects.filter(({ metadata }) => metadata.annotations?.['cdk8s-cartographer/keep']);

  expect(deployerOf('dev')).not.toHaveProperty(field);
  expect(deployerOf('production')).toHaveProperty(field, value);
  expect(kept.map(({ kind, metadata }) => `${kind} ${metadata.namespace ?? metadata.name}`).sort()).toEqual([
    'Namespace shop-production',
    'ServiceAccount shop-production',
  ]);
});
