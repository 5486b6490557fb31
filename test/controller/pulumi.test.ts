import { useController } from './harness/controller';
import { conditionOf } from '../cluster/harness/client';
import { play } from '../cluster/harness/players';
import { meanwhile } from '../cluster/harness/wait';
import { PULUMI_TIMEOUT, Stack } from '../pulumi-up/stack';

jest.setTimeout(PULUMI_TIMEOUT);

const cluster = useController();

test('pulumi up of examples/pulumi ends with its Workload Ready, under the role that it made', async () => {
  const up = new Stack(cluster, 'example').run('up', { waitForReady: { value: 'true' } });

  await meanwhile(up, () => play(cluster.client));

  const [workload] = await cluster.client.list({ apiVersion: 'carto.run/v1alpha1', kind: 'Workload' });
  expect(conditionOf(workload, 'Ready')).toMatchObject({ status: 'True' });
  expect(workload.status.resources[0].outputs[0].preview).toMatch(/^registry\.example\.com\/shop\/cart@sha256:/);
});
