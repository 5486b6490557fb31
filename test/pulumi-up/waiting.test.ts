import { join } from 'node:path';
import { PULUMI_TIMEOUT, Stack } from './stack';
import type { Identity } from '../cluster/harness/client';
import { useCluster } from '../cluster/harness/cluster';
import { meanwhile } from '../cluster/harness/wait';

jest.setTimeout(PULUMI_TIMEOUT);

const cluster = useCluster();
const CHAIN = { apiVersion: 'carto.run/v1alpha1', kind: 'ClusterSupplyChain', metadata: { name: 'images' } };
const WORKLOAD = { apiVersion: 'carto.run/v1alpha1', kind: 'Workload', metadata: { name: 'cart', namespace: 'shop' } };
const IMPATIENT = { timeoutSeconds: { value: '3' } };
const PATIENT = { timeoutSeconds: { value: '300' } };

/** Writes what Cartographer would, once the object exists. Like Cartographer, it gives conditions no generation. */
async function report(identity: Identity, status: 'True' | 'False' | 'Unknown') {
  const object = await cluster.client.get(identity);
  if (!object) return;
  const ready = { type: 'Ready', status, reason: 'Played', message: '', lastTransitionTime: '2024-01-01T00:00:00Z' };
  await cluster.client.writeStatus(object, { observedGeneration: object.metadata.generation, conditions: [ready] });
}

// These tests are the steps of one stack's life, in order.
describe('a stack that waits for Ready', () => {
  let stack: Stack;
  beforeAll(() => void (stack = new Stack(cluster, 'waiting', join(__dirname, 'waiting-program.ts'))));

  test('is previewed while a param is unknown, and creates nothing', async () => {
    const { steps, output } = await stack.run('preview', IMPATIENT);

    expect(steps).toEqual(expect.arrayContaining(['create ClusterSupplyChain', 'create Workload']));
    expect(output).toMatch(/value\s*: \[unknown\]/);
    expect(await cluster.objects()).toEqual([]);
  });

  test('makes no Workload while its chain is not Ready', async () => {
    const up = meanwhile(stack.run('up', IMPATIENT), () => report(CHAIN, 'False'));

    await expect(up).rejects.toThrow(/ClusterSupplyChain.*timed out/is);
    expect(await cluster.client.get(CHAIN)).toBeDefined();
    expect(await cluster.client.get(WORKLOAD)).toBeUndefined();
  });

  test('fails while the Workload is not Ready', async () => {
    await report(CHAIN, 'True');

    const up = meanwhile(stack.run('up', IMPATIENT), () => report(WORKLOAD, 'Unknown'));

    await expect(up).rejects.toThrow(/Workload.*timed out/is);
    expect(await cluster.client.get(WORKLOAD)).toBeDefined();
  });

  test('succeeds once both are', async () => {
    const up = meanwhile(stack.run('up', PATIENT), () =>
      Promise.all([report(CHAIN, 'True'), report(WORKLOAD, 'True')]),
    );

    expect((await up).steps).toEqual(['update ClusterSupplyChain', 'update Workload']);
  });

  test('does not take the Ready of an earlier spec for that of a new one', async () => {
    const config = { ...IMPATIENT, repository: { value: 'https://git.example.com/shop/other.git' } };

    const up = meanwhile(stack.run('up', config), () => report(CHAIN, 'True'));

    await expect(up).rejects.toThrow(/Workload.*timed out/is);
  });
});
