// The gate, with the plan as the controller and no script run. The conformance tests run the scripts too.
import { orderOf, platform, SMOKE_TEST } from './platform';
import { PlannedCluster } from './world/planned-cluster';

const met = (type: string, status = 'True') => ({ conditions: [{ type, status }] });

async function staging(deployer: 'kapp' | 'flux') {
  const { workload, promotion, manifests } = platform(
    (list, cluster) =>
      list.add('staging', { cluster: cluster('run'), verify: SMOKE_TEST, soak: '1h' }).add('production'),
    { deployer },
  );
  promotion.addDeliverables(workload('cart'));
  const cluster = new PlannedCluster();
  await cluster.apply(...manifests().filter(({ kind }) => kind !== 'Workload'));
  await cluster.reconcile();

  const all = async (kind: string, prefix = '') =>
    (await cluster.objects()).filter((each) => each.kind === kind && each.metadata.name.startsWith(prefix));
  const report = async (object: any, status: object) => {
    await cluster.writeStatus(object, { observedGeneration: object.metadata.generation, ...status });
    await cluster.reconcile();
  };
  let commits = 0;
  const stage = {
    fetch: async (digest: string) => {
      const artifact = { url: `http://flux/${++commits}`, revision: `main@sha1:${commits}`, digest };
      await report((await all('GitRepository'))[0], { ...met('Ready'), artifact });
    },
    deploy: async (healthy = true) => {
      if (deployer === 'kapp') {
        return report((await all('App'))[0], met(healthy ? 'ReconcileSucceeded' : 'ReconcileFailed'));
      }
      const applied = healthy ? { lastAppliedRevision: `main@sha1:${commits}` } : {};
      return report((await all('Kustomization'))[0], { ...met('Ready', healthy ? 'True' : 'False'), ...applied });
    },
    end: async (run: string, status = 'True', index = -1) =>
      report((await all('TaskRun', `cart-staging-${run}`)).at(index), met('Succeeded', status)),
    pass: async (digest: string) => {
      await stage.fetch(digest);
      await stage.deploy();
      await stage.end('verify');
      await stage.end('soak');
    },
    runs: async () => (await all('TaskRun')).map(({ metadata }) => metadata.name.split('-')[2]),
    promoted: async () => (await all('TaskRun', 'cart-staging-promote')).map((run) => orderOf(run).source.arrival.url),
    ready: () => cluster.plan().owner('cart.staging').ready,
  };
  return stage;
}

describe.each(['kapp', 'flux'] as const)('with %s', (deployer) => {
  test('a revision is deployed, verified, soaked and promoted, in that order', async () => {
    const stage = await staging(deployer);
    await stage.fetch('one');
    await stage.deploy(false);
    expect(await stage.runs()).toEqual([]);
    await stage.deploy();
    expect(await stage.runs()).toEqual(['verify']);
    await stage.end('verify');
    expect(await stage.runs()).toEqual(['verify', 'soak']);
    await stage.end('soak');
    expect(await stage.promoted()).toEqual(['one']);
  });

  test('nothing is promoted while the deployment that has passed is unhealthy', async () => {
    const stage = await staging(deployer);
    await stage.fetch('one');
    await stage.deploy();
    await stage.end('verify');
    await stage.deploy(false);
    await stage.end('soak');
    expect(await stage.promoted()).toEqual([]);
    await stage.deploy();
    expect(await stage.promoted()).toEqual(['one']);
  });

  test("an earlier revision's health and success do not count for the next", async () => {
    const stage = await staging(deployer);
    await stage.pass('one');
    await stage.fetch('two');
    expect(await stage.runs()).toEqual(['verify', 'soak', 'promote']);
    await stage.deploy();
    expect(stage.ready()).toMatchObject({ status: 'Unknown' });
    await stage.end('verify', 'False');
    expect(await stage.runs()).toEqual(['verify', 'soak', 'promote', 'verify']);
    expect(stage.ready()).toMatchObject({ status: 'False' });
  });

  test('a soak that ends after another revision has come promotes neither', async () => {
    const stage = await staging(deployer);
    await stage.fetch('one');
    await stage.deploy();
    await stage.end('verify');
    await stage.fetch('two');
    await stage.deploy();
    await stage.end('verify');
    await stage.end('soak', 'True', 0);
    expect(await stage.promoted()).toEqual([]);
    await stage.end('soak');
    expect(await stage.promoted()).toEqual(['two']);
  });

  test('a revision that comes back starts again', async () => {
    const stage = await staging(deployer);
    await stage.fetch('one');
    await stage.deploy();
    await stage.end('verify');
    await stage.fetch('two');
    await stage.fetch('one');
    await stage.deploy();
    await stage.end('soak');
    expect(await stage.runs()).toEqual(['verify', 'soak', 'verify']);
  });

  test('a commit that leaves the folder alone starts no run', async () => {
    const stage = await staging(deployer);
    await stage.pass('one');
    await stage.fetch('one');
    await stage.deploy();
    expect(await stage.runs()).toEqual(['verify', 'soak', 'promote']);
  });
});
