import { PULUMI_TIMEOUT, Stack } from './stack';
import { readPaths } from '../../src/reader';
import { nameOf } from '../cluster/harness/client';
import { useCluster } from '../cluster/harness/cluster';
import { NAMESPACE, releaseNamespaces } from '../cluster/harness/namespaces';
import { synthesize } from '../cluster/harness/platforms';
import { meanwhile } from '../cluster/harness/wait';

jest.setTimeout(PULUMI_TIMEOUT);

const cluster = useCluster();
const CHAIN = { apiVersion: 'carto.run/v1alpha1', kind: 'ClusterSupplyChain', metadata: { name: 'images' } };
const WORKLOAD = { apiVersion: 'carto.run/v1alpha1', kind: 'Workload', metadata: { name: 'cart', namespace: 'shop' } };
const OTHER_REGISTRY = { registry: { value: 'other.example.com' } };
const TOKEN = 'not-for-the-state-file';

const versions = async () =>
  Object.fromEntries(
    (await cluster.objects()).map((object) => [nameOf(object), [object.metadata.uid, object.metadata.resourceVersion]]),
  );

// These tests are the steps of one stack's life, in order.
describe('examples/pulumi', () => {
  let stack: Stack;
  beforeAll(() => void (stack = new Stack(cluster, 'example')));

  test('up creates the objects that cdk8s synthesizes, each after what it needs', async () => {
    const manifests = readPaths([synthesize('examples/pulumi', cluster.folder)]).objects.map(
      ({ manifest }) => manifest,
    );

    const { steps } = await stack.run('up');

    expect([...steps].sort()).toEqual(manifests.map(({ kind }) => `create ${kind}`).sort());
    expect(steps.slice(-2)).toEqual(['create ClusterSupplyChain', 'create Workload']);
    for (const manifest of manifests) {
      // The API server leaves an empty API group out.
      const stored = JSON.parse(
        JSON.stringify(manifest, (key, value) => (key === 'apiGroup' && !value ? undefined : value)),
      );
      expect(await cluster.client.get(manifest)).toMatchObject(stored);
    }
  });

  test('a second preview shows no change', async () => {
    expect((await stack.run('preview')).steps).toEqual([]);
  });

  test('nor does one that has read the status that a controller wrote', async () => {
    await cluster.client.writeStatus(WORKLOAD, { observedGeneration: 1, supplyChainRef: { name: 'images' } });
    await stack.run('refresh');

    expect(stack.state()).toContain('supplyChainRef');
    expect((await stack.run('preview')).steps).toEqual([]);
  });

  test('changing one param updates one object and replaces none', async () => {
    const before = await versions();
    const [uid] = before[nameOf(CHAIN)];

    const { steps } = await stack.run('up', OTHER_REGISTRY);

    expect(steps).toEqual(['update ClusterSupplyChain']);
    expect(await versions()).toEqual({ ...before, [nameOf(CHAIN)]: [uid, expect.any(String)] });
    expect((await cluster.client.get(CHAIN))?.spec.params).toEqual([
      { name: 'registry', value: 'other.example.com/shop' },
    ]);
  });

  test('a secret reaches the cluster, but not the output or the state', async () => {
    const url = `https://${TOKEN}@git.example.com/shop/cart.git`;

    const { steps, output } = await stack.run('up', { ...OTHER_REGISTRY, repository: { value: url, secret: true } });

    expect(steps).toEqual(['update Workload']);
    expect((await cluster.client.get(WORKLOAD))?.spec.source.git.url).toBe(url);
    expect(output).toContain('[secret]');
    expect(output + stack.state()).not.toContain(TOKEN);
  });

  test('destroy deletes the owner first, and leaves nothing', async () => {
    const { steps } = await meanwhile(stack.run('destroy'), () => releaseNamespaces(cluster));

    expect(steps.slice(0, 2)).toEqual(['delete Workload', 'delete ClusterSupplyChain']);
    expect(await cluster.objects()).toEqual([]);
    expect((await cluster.client.list(NAMESPACE)).map(nameOf)).not.toContain('Namespace shop');
  });
});
