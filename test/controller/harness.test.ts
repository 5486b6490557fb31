import { useController } from './harness/controller';
import { allowStamping, createNamespaces } from '../cluster/harness/accounts';
import { conditionOf, nameOf } from '../cluster/harness/client';
import { manifestsIn } from '../cluster/harness/files';
import { sharedData } from '../support/paths';

const cluster = useController();
const platform = manifestsIn(sharedData('mistakes', 'base.yaml'));

beforeEach(async () => {
  await cluster.clear();
  await createNamespaces(cluster.client, ['shop', 'prod']);
});

async function readiness(...players: Parameters<typeof cluster.settle>) {
  const { settled, owners } = await cluster.settle(...players);
  expect(settled).toBe(true);
  return Object.fromEntries(owners.map((owner) => [nameOf(owner), conditionOf(owner, 'Ready')]));
}

test('an account with no role can stamp nothing', async () => {
  await cluster.client.apply(...platform);

  expect((await readiness())['Workload shop/cart']).toMatchObject({
    status: 'False',
    message: expect.stringContaining('User "system:serviceaccount:shop:default" cannot get resource "gitrepositories"'),
  });
});

test('owners wait for outputs until the players write them', async () => {
  for (const namespace of ['shop', 'prod']) await allowStamping(cluster.client, { namespace, name: 'default' });
  await cluster.client.apply(...platform);

  expect((await readiness([]))['Workload shop/cart']).toMatchObject({ reason: 'MissingValueAtPath' });
  expect(await readiness()).toMatchObject({
    'Workload shop/cart': { status: 'True' },
    'Deliverable prod/cart': { status: 'True' },
  });
});

test('the controller runs ytt', async () => {
  const apiVersion = 'carto.run/v1alpha1';
  const ytt = [
    '#@ load("@ytt:data", "data")',
    'apiVersion: v1',
    'kind: ConfigMap',
    'metadata:',
    '  name: #@ "-".join([data.values.workload.metadata.name] * 2)',
  ].join('\n');
  const resources = [{ name: 'twice', templateRef: { kind: 'ClusterTemplate', name: 'twice' } }];
  await allowStamping(cluster.client, { namespace: 'shop', name: 'default' });
  await cluster.client.apply(
    { apiVersion, kind: 'ClusterTemplate', metadata: { name: 'twice' }, spec: { ytt } },
    { apiVersion, kind: 'ClusterSupplyChain', metadata: { name: 'web' }, spec: { selector: { a: 'b' }, resources } },
    { apiVersion, kind: 'Workload', metadata: { name: 'cart', namespace: 'shop', labels: { a: 'b' } }, spec: {} },
  );
  await cluster.settle();

  expect((await cluster.objects()).map(nameOf)).toContain('ConfigMap shop/cart-cart');
});
