import { Testing } from 'cdk8s';
import { Platform } from './platform';
import { plan } from 'cdk8s-cartographer';

const planned = plan(Testing.synth(new Platform(Testing.app(), 'platform')));

test('each environment deploys its own folder to its own namespace', () => {
  for (const environment of ['dev', 'staging', 'production']) {
    expect(planned.owner(`cart.${environment}`).resource('deploy').stamped?.spec).toMatchObject({
      fetch: [{ http: { subPath: `config/${environment}/cart` } }],
      defaultNamespace: `shop-${environment}`,
    });
  }
});

test('only staging writes to production, after its test and its soak', () => {
  const resources = planned.owners.flatMap((owner) => owner.resources.map(({ name }) => `${owner.name} ${name}`));
  expect(resources.filter((name) => /(write|promote)-production/.test(name))).toEqual([
    'cart.staging promote-production',
  ]);
  const staging = planned.owner('cart.staging');
  expect(staging.resource('gate').inputs).toContainEqual(expect.objectContaining({ name: 'passed', from: 'soak' }));
  expect(staging.resource('soak').inputs).toContainEqual(expect.objectContaining({ from: 'verify' }));
});
