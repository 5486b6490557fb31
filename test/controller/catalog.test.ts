import { useController } from './harness/controller';
import { commit, newRepository } from '../catalog/monorepo';
import { IMAGE, REGISTRY, manifestsOf, newChart, paramsOf, withGate } from '../catalog/platform';
import { conditionOf, type LiveObject } from '../cluster/harness/client';
import { PLAYERS, gitStatus, type Player } from '../cluster/harness/players';
import { runTask } from '../support/task-runner';
import { DeveloperNamespace, Workload, overridable } from 'cdk8s-cartographer';
import { kappDelivery, scanningChain, workloadType } from 'cdk8s-cartographer/catalog';

const cluster = useController();
const repository = newRepository();

/** Flux's CRD takes no file:// URL, so Git is told to read the local repository in place of this one. */
const URL = 'https://git.example.com/shop.git';
const REDIRECT = {
  GIT_CONFIG_COUNT: '1',
  GIT_CONFIG_KEY_0: `url.file://${repository.path}.insteadOf`,
  GIT_CONFIG_VALUE_0: URL,
};

const KINDS = {
  git: { apiVersion: 'source.toolkit.fluxcd.io/v1', kind: 'GitRepository' },
  run: { apiVersion: 'tekton.dev/v1', kind: 'TaskRun' },
  image: { apiVersion: 'kpack.io/v1alpha2', kind: 'Image' },
  app: { apiVersion: 'kappctrl.k14s.io/v1alpha1', kind: 'App' },
  config: { apiVersion: 'v1', kind: 'ConfigMap' },
  workload: { apiVersion: 'carto.run/v1alpha1', kind: 'Workload' },
  deliverable: { apiVersion: 'carto.run/v1alpha1', kind: 'Deliverable' },
};
const get = async (kind: keyof typeof KINDS, name: string): Promise<any> =>
  cluster.client.get({ ...KINDS[kind], metadata: { name, namespace: 'shop' } });
const componentOf = ({ metadata }: LiveObject) => metadata.labels?.['app.kubernetes.io/component'];

/** Flux follows the real repository, the gate's Task is really run, and what is `failing` fails. */
function players(failing?: string): Player[] {
  return PLAYERS.map((player) => ({
    ...player,
    status: async (object, client) => {
      const component = componentOf(object);
      if (object.kind === 'GitRepository') return gitStatus(object, object.spec.ref.commit ?? repository.tips().main);
      if (component === 'change') return (await runTask(object, { env: REDIRECT })).status;
      if (!failing || component !== failing) return player.status(object, client);
      if (object.kind === 'App') return { conditions: [{ type: 'ReconcileFailed', status: 'True' }] };
      return { conditions: [{ type: 'Succeeded', status: 'False', reason: 'Failed' }], podName: 'pod' };
    },
  }));
}

async function push(files: Record<string, string>, failing?: string) {
  // The controller orders runs by their creation time, which is in whole seconds.
  await new Promise((resolve) => setTimeout(resolve, 1000));
  const pushed = commit(repository, files);
  for (const name of ['cart', 'till']) {
    const source = await get('git', name);
    await cluster.client.writeStatus(source, gitStatus(source, pushed));
  }
  await cluster.settle(players(failing));
  return pushed;
}

/** How far each revision of an app has come. */
async function progressOf(name: string) {
  const runs = await cluster.client.list(KINDS.run, 'shop');
  const tests = runs.filter((run) => run.metadata.generateName === `${name}-test-`);
  return {
    tested: tests.map((run) => paramsOf(run).revision).sort(),
    built: (await get('image', name)).spec.source.blob.url,
    config: (await get('config', `${name}.config`)).data,
    deployed: (await get('app', name)).spec.fetch[0].http.url,
  };
}

const readiness = async (kind: 'workload' | 'deliverable', name: string) =>
  conditionOf(await get(kind, name), 'Ready')?.status;

beforeAll(async () => {
  commit(repository, { 'cart/app': '1', 'till/app': '1' });
  const chart = newChart();
  const supplyChain = scanningChain(chart, 'web', {
    registry: REGISTRY,
    params: { test_image: overridable('node:22'), test_command: overridable('npm test') },
    resources: withGate(chart),
  });
  new DeveloperNamespace(chart, 'shop', { blueprints: [supplyChain, kappDelivery(chart, 'delivery')] });
  const git = { url: URL, ref: { branch: 'main' } };
  const apps = {
    cart: { source: { git, subPath: 'cart' } },
    till: { source: { git, subPath: 'till' } },
    uploaded: { source: { image: 'registry.example.com/source/uploaded:1' } },
    vendor: { image: IMAGE },
  };
  for (const [name, spec] of Object.entries(apps)) {
    new Workload(chart, name, { supplyChain, namespace: 'shop', labels: workloadType('server'), ...spec } as never);
  }
  await cluster.client.apply(...manifestsOf(chart));
  await cluster.settle(players());
}, 300_000);

test('a Workload with any kind of source becomes Ready, and so does its Deliverable', async () => {
  for (const name of ['cart', 'till', 'uploaded', 'vendor']) {
    expect([name, await readiness('workload', name), await readiness('deliverable', name)]).toEqual([
      name,
      'True',
      'True',
    ]);
  }
});

test('a commit tests, builds and deploys the module that it touches, and no other', async () => {
  const [cart, till] = [await progressOf('cart'), await progressOf('till')];

  const pushed = await push({ 'cart/app': '2' });

  expect(await progressOf('till')).toEqual(till);
  expect(await progressOf('cart')).toEqual({
    tested: [...cart.tested, `main@sha1:${pushed}`].sort(),
    built: expect.stringContaining(pushed),
    config: expect.not.objectContaining(cart.config),
    deployed: expect.not.stringContaining(cart.deployed),
  });
});

test('a commit whose tests fail is not built, even after a commit to another module', async () => {
  const before = await progressOf('cart');

  const pushed = await push({ 'cart/app': '3' }, 'test');
  await push({ 'till/app': '2' });

  expect(await progressOf('cart')).toEqual({ ...before, tested: [...before.tested, `main@sha1:${pushed}`].sort() });
  expect([await readiness('workload', 'cart'), await readiness('workload', 'till')]).toEqual(['False', 'True']);
});

test('an image whose scan fails is not published', async () => {
  const { config, deployed } = await progressOf('cart');

  const pushed = await push({ 'cart/app': '4' }, 'scan');

  expect(await progressOf('cart')).toMatchObject({ built: expect.stringContaining(pushed), config, deployed });
  expect(await readiness('workload', 'cart')).toBe('False');
});

test('a failed deployment shows on the Deliverable, and the next good commit mends all', async () => {
  await push({ 'cart/app': '5' }, 'deploy');
  expect(await readiness('deliverable', 'cart')).toBe('False');

  await push({ 'cart/app': '6' });
  expect([await readiness('workload', 'cart'), await readiness('deliverable', 'cart')]).toEqual(['True', 'True']);
});
