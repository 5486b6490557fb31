// What promotions do from end to end. The same tests run with the plan as the controller, and with the real one.
import { Testing } from 'cdk8s';
import { parse } from 'yaml';
import type { Stage } from './planned-cluster';
import { World } from './world';
import { Platform as Branches } from '../../../examples/branch-environments/platform';
import { Platform as Example } from '../../../examples/promotion/platform';
import { GitHost, type HostKind } from '../../support/git-host';
import { serve } from '../../support/loopback';
import { platform, REPOSITORY, SMOKE_TEST } from '../platform';

const LONG = 900_000;

const imageIn = (files: Record<string, string>) =>
  parse(files['deployment.yaml']).spec.template.spec.containers[0].image;

export function promotionScenarios(emptyStage: () => Promise<Stage>) {
  async function start(manifests: (server: string) => any[], kind: HostKind = 'github') {
    const host = await GitHost.start(kind);
    const world = new World(await emptyStage(), host);
    const repository = host.repository('shop/gitops');
    await world.stage.apply(...manifests(host.origin));
    const folder = (path: string, branch = 'main', from = repository): Record<string, string> =>
      Object.fromEntries(
        Object.entries(branch in from.tips() ? from.files(branch) : {})
          .filter(([name]) => name.startsWith(`config/${path}/`))
          .map(([name, text]) => [name.slice(`config/${path}/`.length), text]),
      );
    return { world, host, repository, folder };
  }

  const withCart =
    (environments: Parameters<typeof platform>[0], props = {}) =>
    (server: string) => {
      const { workload, manifests, promotion } = platform(environments, {
        ...props,
        repository: { ...REPOSITORY, server },
      });
      promotion.addDeliverables(workload('cart'));
      return manifests();
    };

  describe('examples/promotion', () => {
    let it: Awaited<ReturnType<typeof start>>;
    const expectNothingForProduction = (pulls = 0, files = {}) => {
      expect(it.world.outcomes('cart-staging-promote')).toHaveLength(pulls);
      expect(it.host.pulls).toHaveLength(pulls);
      expect(it.folder('production/cart')).toEqual(files);
    };

    test(
      'a change reaches staging, and goes no further while that is unhealthy',
      async () => {
        it = await start((server) => Testing.synth(new Example(Testing.app(), 'platform', server)));
        it.world.unhealthy.add('cart.staging');
        it.world.held.add('cart-staging-verify').add('cart-staging-soak');
        await it.world.settle();

        expect(Object.keys(it.folder('dev/cart'))).toEqual(['.revision', 'deployment.yaml', 'service.yaml']);
        expect(it.folder('staging/cart')).toEqual(it.folder('dev/cart'));
        expect(await it.world.find('TaskRun', 'cart-staging')).toEqual([]);
        expectNothingForProduction();
      },
      LONG,
    );

    test(
      'nor while its verification runs, or has failed',
      async () => {
        it.world.unhealthy.clear();
        await it.world.settle();
        expect(await it.world.find('TaskRun', 'cart-staging')).toHaveLength(1);
        expectNothingForProduction();

        it.world.held.delete('cart-staging-verify');
        it.world.failing.add('cart-staging-verify');
        await it.world.settle();
        expect(it.world.outcomes('cart-staging')).toEqual([expect.stringContaining('exited with code 1')]);
        expectNothingForProduction();
      },
      LONG,
    );

    test(
      'nor while it soaks, once a deleted verification has run again',
      async () => {
        it.world.failing.clear();
        await it.world.stage.delete((await it.world.find('TaskRun', 'cart-staging-verify'))[0]);
        await it.world.settle();

        expect(it.world.outcomes('cart-staging-verify').at(-1)).toBe('passed');
        expect(await it.world.find('TaskRun', 'cart-staging-soak')).toMatchObject([
          { spec: { taskSpec: { steps: [{ command: ['sleep', '1800'] }] } } },
        ]);
        expectNothingForProduction();
      },
      LONG,
    );

    test(
      'nor if staging is unhealthy when the soak ends',
      async () => {
        it.world.unhealthy.add('cart.staging');
        it.world.held.clear();
        await it.world.settle();

        expect(it.world.outcomes('cart-staging-soak')).toEqual(['passed']);
        expectNothingForProduction();
      },
      LONG,
    );

    test(
      'nor if staging is on another revision than the one that passed',
      async () => {
        const passed = it.folder('staging/cart');
        it.world.held.add('cart-staging-verify');
        await it.world.pushSource();
        it.world.unhealthy.clear();
        await it.world.settle();

        expect(imageIn(it.folder('staging/cart'))).not.toBe(imageIn(passed));
        expectNothingForProduction();
      },
      LONG,
    );

    test(
      'then it is proposed, and production has nothing until the pull request is merged',
      async () => {
        it.world.held.clear();
        await it.world.settle();

        expect(it.world.outcomes('cart-staging-promote')).toEqual(['proposed']);
        expect(it.host.pulls).toMatchObject([
          { head: 'promote/production/cart', base: 'main', title: 'Promote cart to production' },
        ]);
        expectNothingForProduction(1);
        expect(it.world.deployed.has('cart.production')).toBe(false);

        it.host.merge(it.host.pulls[0], 'squash');
        await it.world.settle();
        expect(it.folder('production/cart')).toEqual(it.folder('dev/cart'));
        expect(it.folder('staging/cart')).toEqual(it.folder('dev/cart'));
      },
      LONG,
    );

    test('the overlays differ as declared', () => {
      const summary = (environment: string) => {
        const objects = it.world.deployed.get(`cart.${environment}`)!;
        const { replicas, template } = objects.find(({ kind }) => kind === 'Deployment').spec;
        const { image, env, resources } = template.spec.containers[0];
        const names = objects.map(({ kind, metadata }) => `${kind} ${metadata.namespace}/${metadata.name}`);
        return { image, replicas, env, resources, names };
      };
      const image = imageIn(it.folder('dev/cart'));
      const info = { name: 'LOG_LEVEL', value: 'info' };
      expect(['dev', 'staging', 'production'].map(summary)).toEqual([
        { image, env: [{ ...info, value: 'debug' }], names: ['Deployment shop-dev/cart', 'Service shop-dev/cart'] },
        { image, replicas: 2, env: [info], names: ['Deployment shop-staging/cart', 'Service shop-staging/cart'] },
        {
          image,
          replicas: 5,
          env: [info, { name: 'DATABASE_URL', valueFrom: { secretKeyRef: { name: 'database', key: 'url' } } }],
          resources: { limits: { memory: '1Gi' } },
          names: [
            'Deployment shop-production/cart',
            'Service shop-production/cart',
            'ConfigMap shop-production/cart-flags',
          ],
        },
      ]);
    });

    test(
      "somebody else's commit to the repository starts no run",
      async () => {
        const runs = await it.world.find('TaskRun', '');
        it.repository.commit({ 'README.md': 'Environments', 'config/staging/orders/app.yaml': '{}' });
        await it.world.settle();
        expect(await it.world.find('TaskRun', '')).toHaveLength(runs.length);
      },
      LONG,
    );

    test(
      'while the chain has no image, every environment keeps what it has',
      async () => {
        const uids = async () =>
          [...(await it.world.find('Deliverable', '')), ...(await it.world.find('App', ''))].map(
            ({ metadata }) => metadata.uid,
          );
        const before = await uids();
        it.world.held.add('image');
        await it.world.stage.delete((await it.world.find('Image', 'cart'))[0]);
        await it.world.settle();
        expect(before).toHaveLength(6);
        expect(await uids()).toEqual(before);
        it.world.held.clear();
      },
      LONG,
    );

    test(
      'a hotfix is a copy of the folder, which the promotion then finds in place',
      async () => {
        it.world.held.add('cart-staging-soak');
        await it.world.pushSource();
        const fix = Object.entries(it.folder('staging/cart')).map(([name, text]) => [
          `config/production/cart/${name}`,
          text,
        ]);
        it.repository.commit(Object.fromEntries(fix));
        it.world.held.clear();
        await it.world.settle();

        expect(it.world.deployed.get('cart.production')![0].spec.template.spec.containers[0].image).toBe(
          imageIn(it.folder('dev/cart')),
        );
        expect(it.world.outcomes('cart-staging-promote')).toEqual(['proposed', 'unchanged']);
      },
      LONG,
    );

    test(
      'a revert rolls production back, and stands even if the promoter runs again',
      async () => {
        const fixed = imageIn(it.folder('production/cart'));
        it.repository.revert();
        for (const run of await it.world.find('TaskRun', 'cart-staging-promote')) await it.world.stage.delete(run);
        await it.world.settle();

        expect(it.world.outcomes('cart-staging-promote')).toEqual(['proposed', 'unchanged', 'unchanged']);
        expect(it.world.deployed.get('cart.production')![0].spec.template.spec.containers[0].image).not.toBe(fixed);
        expect(it.host.pulls).toHaveLength(1);
      },
      LONG,
    );
  });

  test(
    'a promoter that starts late writes nothing if its environment has moved on',
    async () => {
      const { world, folder } = await start(
        withCart((list) => list.add('dev').add('production'), { deployer: 'flux' }),
      );
      world.held.add('cart-dev-promote');
      await world.settle();
      world.unhealthy.add('cart.dev');
      await world.pushSource();
      world.held.clear();
      await world.settle();
      expect(world.outcomes('cart-dev-promote')).toEqual(['superseded']);
      expect(folder('production/cart')).toEqual({});

      // This time the gate has moved on too, to a revision that is deployed.
      world.held.add('cart-dev-promote');
      world.unhealthy.clear();
      await world.settle();
      await world.pushSource();
      world.held.clear();
      await world.settle();
      expect(world.outcomes('cart-dev-promote').sort()).toEqual(['committed', 'superseded', 'superseded']);
      expect(folder('production/cart')).toEqual(folder('dev/cart'));
    },
    LONG,
  );

  test(
    'merge, squash and rebase each ship the revision that was approved',
    async () => {
      const { world, host, folder } = await start(
        withCart((list) => list.add('dev').add('production', { strategy: 'pull-request' })),
      );
      await world.settle();
      // Each new revision moves the base, since dev's folder is on it too.
      for (const how of ['rebase', 'squash', 'rebase', 'merge'] as const) {
        await world.pushSource();
        host.merge(host.pulls.at(-1)!, how);
        expect(folder('production/cart')).toEqual(folder('dev/cart'));
      }
      await world.settle();

      expect(world.outcomes('cart-dev-promote')).toEqual(Array(5).fill('proposed'));
      expect(JSON.stringify(world.deployed.get('cart.production'))).toContain(imageIn(folder('dev/cart')));
    },
    LONG,
  );

  test(
    'a folder that was edited by hand is deployed, and not promoted',
    async () => {
      const { world, repository, folder } = await start(withCart((list) => list.add('dev').add('production')));
      await world.settle();
      const promoted = folder('production/cart');
      repository.commit({ 'config/dev/cart/extra.yaml': 'apiVersion: v1\nkind: ConfigMap\nmetadata: {name: extra}\n' });
      await world.settle();

      expect(world.outcomes('cart-dev-promote')).toEqual([
        'committed',
        expect.stringContaining('was edited after it was published'),
      ]);
      expect(folder('production/cart')).toEqual(promoted);
    },
    LONG,
  );

  test(
    'all targets of all upstreams must pass, across branches, repositories and clusters',
    async () => {
      const { world, host, folder } = await start(
        withCart((list, cluster) =>
          list
            .add('qa', {
              layout: 'branch',
              targets: { eu: { cluster: cluster('eu') }, us: { cluster: cluster('us') } },
            })
            .add('load', { after: [] })
            .add('production', { after: ['qa', 'load'], layout: 'repository' }),
        ),
      );
      const production = host.repository('shop/gitops-production');
      world.unhealthy.add('cart.qa.us');
      await world.settle();
      expect([...world.outcomes('cart-qa-eu-promote'), ...world.outcomes('cart-load-promote')]).toEqual([
        'waiting',
        'waiting',
      ]);

      // Each has now passed something, but not the same thing.
      world.unhealthy.add('cart.load');
      await world.pushSource();
      world.unhealthy.delete('cart.qa.us');
      await world.settle();
      expect(world.outcomes('cart-qa-us-promote')).toEqual(['waiting']);
      expect(Object.keys(production.tips())).toEqual(['promotion-records']);

      world.unhealthy.clear();
      await world.settle();
      expect(world.outcomes('cart-load-promote')).toEqual(['waiting', 'committed']);
      expect(folder('production/cart', 'main', production)).toEqual(folder('qa/cart', 'qa'));
      expect(world.deployed.has('cart.production')).toBe(true);
    },
    LONG,
  );

  test(
    'any one upstream is enough if the environment says so, and a webhook gets its files',
    async () => {
      const receiver = await serve(() => ({ status: 202 }));
      const { world, folder } = await start(
        withCart(
          (list) =>
            list
              .add('blue', { verify: SMOKE_TEST })
              .add('green', { verify: SMOKE_TEST })
              .add('production', {
                after: ['blue', 'green'],
                waitFor: 'any',
                strategy: 'webhook',
                webhook: { secret: 'hook' },
              }),
          { order: 'fan-out' },
        ),
      );
      const metadata = { name: 'hook', namespace: 'shop' };
      await world.stage.apply({ apiVersion: 'v1', kind: 'Secret', metadata, stringData: { address: receiver.origin } });
      world.failing.add('cart-blue-verify');
      await world.settle();

      const { '.revision': _, ...files } = folder('green/cart');
      expect(receiver.requests.map(({ body }) => JSON.parse(body.toString()))).toMatchObject([
        { workload: 'shop/cart', files, details: { environment: 'production', folder: 'config/production/cart' } },
      ]);
      expect(folder('production/cart')).toEqual({});
    },
    LONG,
  );

  test(
    'examples/branch-environments deploys copies, promotes only the tag, and removes a copy',
    async () => {
      const synth = (dev: string[]) => (server: string) =>
        Testing.synth(new Branches(Testing.app(), 'platform', { dev, qa: ['refs/tags/1.3.2'] }, server));
      const { world, host, repository, folder } = await start(synth(['develop', 'feature/a']), 'gitlab');
      const folders = () => [...new Set(Object.keys(repository.files()).map((path) => path.replace(/\/[^/]+$/, '')))];
      await world.settle();

      const [copy] = (await world.find('Workload', 'cart--feature-a-')).map(({ metadata }) => metadata.name);
      expect(folders().sort()).toEqual(['config/dev/cart', `config/dev/${copy}`, 'config/qa/cart']);
      expect(host.pulls).toMatchObject([{ head: 'promote/production/cart' }]);
      expect(folder('production/cart', 'promote/production/cart')).toEqual(folder('qa/cart'));
      const names = (deliverable: string) =>
        world.deployed
          .get(deliverable)!
          .map(({ kind, metadata }) => `${kind} ${metadata.namespace}/${metadata.name}`)
          .sort();
      expect(names('cart.dev')).toEqual(['ConfigMap shop-dev/cart-broker', 'Service shop-dev/cart']);
      expect(names(`${copy}.dev`)).toEqual([`Service shop-dev/${copy}`]);
      expect(world.deployed.get(`${copy}.dev`)![0].spec.template.spec.containers[0].env).toEqual([
        { name: 'QUEUE', value: `orders-${copy}` },
        { name: 'BROKER', valueFrom: { configMapKeyRef: { name: 'cart-broker', key: 'url' } } },
      ]);

      await world.stage.delete((await world.find('Workload', copy))[0]);
      await world.stage.apply(...synth(['develop'])(host.origin).filter(({ kind }) => kind === 'Workload'));
      await world.settle();
      expect(world.outcomes('cart-sweep-dev')).toEqual(['unchanged', 'removed']);
      expect(folders()).toEqual(['config/dev/cart', 'config/qa/cart']);
    },
    LONG,
  );
}
