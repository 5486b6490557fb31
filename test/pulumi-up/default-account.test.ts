import { join } from 'node:path';
import { PULUMI_TIMEOUT, Stack } from './stack';
import { useCluster } from '../cluster/harness/cluster';

jest.setTimeout(PULUMI_TIMEOUT);

const cluster = useCluster();
const ACCOUNT = { apiVersion: 'v1', kind: 'ServiceAccount', metadata: { name: 'default', namespace: 'default' } };

test('a default account that the state has under the plain type becomes a patch, and is not replaced', async () => {
  const stack = new Stack(cluster, 'account', join(__dirname, 'default-account-program.ts'));
  await stack.run('up', { asReleased: { value: 'true' }, secret: { value: 'old' } });
  const { uid } = (await cluster.client.get(ACCOUNT))!.metadata;

  const { steps } = await stack.run('up', { asReleased: { value: 'false' }, secret: { value: 'new' } });

  expect(steps).toEqual(['update ServiceAccountPatch']);
  expect(await cluster.client.get(ACCOUNT)).toMatchObject({ metadata: { uid }, secrets: [{ name: 'new' }] });
});
