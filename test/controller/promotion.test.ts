import { useController } from './harness/controller';
import { createNamespaces } from '../cluster/harness/accounts';
import { namespacesOf } from '../cluster/harness/files';
import { promotionScenarios } from '../promotion/world/scenarios';

const cluster = useController();

const isOwner = ({ kind }: any) => Number(kind === 'Workload' || kind === 'Deliverable');

// The accounts have only the roles that the promotion makes.
promotionScenarios(async () => {
  await cluster.clear();
  const { client } = cluster;
  return {
    objects: () => cluster.objects(),
    apply: async (...manifests) => {
      await createNamespaces(client, namespacesOf(manifests));
      await client.apply(...manifests.toSorted((one, other) => isOwner(one) - isOwner(other)));
    },
    delete: (object) => client.delete(object),
    writeStatus: (object, status) => client.writeStatus(object, status),
    reconcile: async () => expect(await cluster.settle([])).toMatchObject({ settled: true }),
  };
});
