import { join } from 'node:path';
import { Stack as PulumiStack } from './stack';
import { nameOf } from '../cluster/harness/client';
import { NAMESPACE } from '../cluster/harness/namespaces';
import { useStack } from '../stack/harness/stack';
import { untilEmpty } from '../stack/harness/user';

const stack = useStack();
const OWNERS = ['kapp-a', 'kapp-b', 'flux-a', 'flux-b'];
const JOBS_ROLE = {
  apiVersion: 'rbac.authorization.k8s.io/v1',
  kind: 'ClusterRole',
  metadata: { name: 'cleanup.jobs.batch' },
};

let pulumi: PulumiStack;
let namespaces: string[];

const up = (owners: string[], coversJobs: boolean) =>
  pulumi.run('up', { owners: { value: owners.join() }, coversJobs: { value: String(coversJobs) } });
const named = async (pattern: RegExp) => (await stack.objects()).map(nameOf).filter((name) => pattern.test(name));

// These tests are the steps of one stack's life, in order.
test('one up deploys with kapp and with Flux', async () => {
  const service = (name: string) => ({
    apiVersion: 'v1',
    kind: 'Service',
    metadata: { name },
    spec: { ports: [{ port: 80 }] },
  });
  const files = OWNERS.map((name) => [`${name}/service.yaml`, JSON.stringify(service(name))]);
  stack.git.repository('https://git.example.com/shop/gitops.git', { open: true }).commit(Object.fromEntries(files));
  namespaces = (await stack.client.list(NAMESPACE)).map(({ metadata }) => metadata.name);
  pulumi = new PulumiStack(stack, 'deletion', join(__dirname, 'deletion-program.ts'));

  await up(OWNERS, true);

  expect(await named(/^Service /)).toHaveLength(4);
});

test('removing an owner removes what it deployed, and a dropped kind stays covered', async () => {
  await up(['kapp-a', 'flux-a'], false);

  await stack.until('the removed owners to leave nothing', async () => (await named(/(kapp|flux)-b/)).length === 0);
  expect(await named(/^Service /)).toHaveLength(2);
  expect(await stack.client.get(JOBS_ROLE)).toBeDefined();
});

test('that kind can come back', async () => {
  expect((await up(['kapp-a', 'flux-a'], true)).steps).toEqual(['create ClusterRolePatch']);
});

test('destroy ends when all has gone', async () => {
  await pulumi.run('destroy');

  expect(await named(/(kapp|flux)-a/)).toEqual([]);
  await untilEmpty(stack, namespaces);
});
