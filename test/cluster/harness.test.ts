import { allowStamping, createNamespaces } from './harness/accounts';
import { Client, conditionOf, nameOf } from './harness/client';
import { useCluster } from './harness/cluster';
import { play } from './harness/players';
import type { JsonObject } from '../../src/manifests/json';

const cluster = useCluster();

const object = (apiVersion: string, kind: string, spec: JsonObject) => ({
  apiVersion,
  kind,
  metadata: { name: 'cart', namespace: 'shop' },
  spec,
});
const image = (spec: JsonObject) =>
  object('kpack.io/v1alpha2', 'Image', { tag: 'r.example.com/cart', source: {}, ...spec });
const flux = (kind: string, url: string) => object('source.toolkit.fluxcd.io/v1', kind, { interval: '1m', url });
const steps = [{ name: 'test', image: 'tester' }];

beforeEach(async () => {
  await cluster.clear();
  await createNamespaces(cluster.client, ['shop']);
});

test.each([
  ['a published CRD', object('carto.run/v1alpha1', 'Workload', { imgae: 'cart' }), 'spec.imgae'],
  ["kpack's OpenAPI file", image({ builder: { nmae: 'base' } }), 'spec.builder.nmae'],
])('a field that is not in %s is refused', async (_, manifest, field) => {
  await expect(cluster.client.apply(manifest)).rejects.toThrow(`unknown field "${field}"`);
});

test('an account can stamp only the kinds that it is allowed', async () => {
  await allowStamping(cluster.client, { namespace: 'shop', name: 'builder' }, { kinds: [image({})] });
  const builder = new Client(await cluster.client.endpointFor('shop', 'builder'));

  await expect(builder.apply(image({}))).resolves.toHaveLength(1);
  await expect(builder.apply(flux('GitRepository', 'https://git.example.com/a'))).rejects.toThrow('forbidden');
});

test('each player writes a status that its CRD accepts, once for each spec', async () => {
  const pod = { spec: { containers: [{ name: 'app', image: 'cart' }] } };
  const labels = { app: 'cart' };
  const objects = await cluster.client.apply(
    flux('GitRepository', 'https://git.example.com/a'),
    flux('OCIRepository', 'oci://r.example.com/a'),
    object('kustomize.toolkit.fluxcd.io/v1', 'Kustomization', {
      interval: '1m',
      prune: true,
      sourceRef: { kind: 'GitRepository', name: 'cart' },
    }),
    image({}),
    object('kappctrl.k14s.io/v1alpha1', 'App', {}),
    object('serving.knative.dev/v1', 'Service', { template: pod }),
    object('servicebinding.io/v1', 'ServiceBinding', {
      service: { apiVersion: 'v1', kind: 'Secret', name: 'db' },
      workload: { apiVersion: 'apps/v1', kind: 'Deployment', name: 'cart' },
    }),
    object('tekton.dev/v1', 'TaskRun', { taskSpec: { steps, results: [{ name: 'url' }] } }),
    object('tekton.dev/v1', 'PipelineRun', { pipelineSpec: { results: [{ name: 'url' }] } }),
    object('apps/v1', 'Deployment', { selector: { matchLabels: labels }, template: { metadata: { labels }, ...pod } }),
  );

  expect(await play(cluster.client)).toBe(objects.length);
  expect(await play(cluster.client)).toBe(0);
  for (const played of objects) {
    const { status } = (await cluster.client.get(played))!;
    expect([nameOf(played), status.conditions[0].status]).toEqual([nameOf(played), 'True']);
  }
  await cluster.client.apply(image({ serviceAccountName: 'builder' }));
  expect(await play(cluster.client)).toBe(1);
});

test.each([
  ['CouldntGetTask', { taskRef: { name: 'absent' } }],
  ['TaskRunValidationFailed', { taskSpec: { steps, params: [{ name: 'url' }] } }],
  ['TaskRunValidationFailed', { taskSpec: { steps, workspaces: [{ name: 'code' }] } }],
])('a run that Tekton would not start fails with %s', async (reason, spec) => {
  const [run] = await cluster.client.apply(object('tekton.dev/v1', 'TaskRun', spec));
  await play(cluster.client);

  expect(conditionOf((await cluster.client.get(run))!, 'Succeeded')).toMatchObject({ status: 'False', reason });
});
