import { Testing } from 'cdk8s';
import { Platform } from './platform';
import { plan } from 'cdk8s-cartographer';

test('the manifests have not changed', () => {
  const app = Testing.app();
  new Platform(app, 'platform');
  expect(app.synthYaml()).toMatchSnapshot();
});

test("the Workload's builder beats the chain's", () => {
  const manifests = Testing.synth(new Platform(Testing.app(), 'platform'));
  expect(plan(manifests).owner('cart').resource('image').stamped).toMatchObject({
    spec: { tag: 'registry.example.com/shop/cart', builder: { name: 'go' } },
  });
});

test("the app gets all its files, through Flux's network policy, and may read them", () => {
  const manifests = Testing.synth(new Platform(Testing.app(), 'platform'));
  const cart = plan(manifests).owner('cart');
  expect(cart.resource('fetch').stamped).toMatchObject({ spec: { ignore: '/.git/' } });
  expect(cart.resource('run').stamped).toMatchObject({
    spec: { template: { spec: { securityContext: { runAsUser: 1001 } } } },
  });
  expect(manifests.map(({ kind }) => kind)).toEqual(
    expect.arrayContaining(['Namespace', 'ServiceAccount', 'RoleBinding', 'NetworkPolicy']),
  );
});
