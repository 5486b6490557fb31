import { Testing } from 'cdk8s';
import { parse } from 'yaml';
import { planned, platform, REPOSITORY, SMOKE_TEST } from './platform';
import { planToJson } from '../../src/plan';
import { WeavePipeline, core, fixed, overridable, plan, text, type Plan } from 'cdk8s-cartographer';

const spec = (whole: Plan, owner: string): any => whole.owner(owner).manifest.spec;
const placeOf = ({ source }: any) => `${source.git.url} ${source.git.ref.branch} ${source.subPath}`;
const titles = (objects: readonly any[]) =>
  objects.map(
    ({ kind, metadata }) =>
      `${kind} ${[metadata.namespace, metadata.name ?? metadata.generateName].filter(Boolean).join('/')}`,
  );
const resources = (whole: Plan, owner: string) => whole.owner(owner).resources.map(({ name }) => name);
const SERVER = 'https://git.example.com/shop';

test("names and paths are stable, because they are users' data", () => {
  const { workload, manifests } = platform((list) =>
    list.add('dev', { verify: SMOKE_TEST, soak: '5m' }).add('prod', { targets: { eu: {} }, strategy: 'pull-request' }),
  );
  workload('cart');
  const all = manifests();
  const whole = plan(all);
  expect(titles(all).filter((title) => /shop[.-]/.test(title))).toMatchSnapshot();
  expect(titles(whole.owners.flatMap(({ stamped }) => stamped))).toMatchSnapshot();
  expect(spec(whole, 'cart.dev').params).toMatchObject([
    { name: 'gitops_ssh_secret', value: 'git' },
    {
      name: 'promote_to',
      value: { prod: { folder: 'config/prod/cart', pullRequest: { branch: 'promote/prod/cart' } } },
    },
  ]);
});

describe('layouts', () => {
  test('each environment has a folder, a branch or a repository, and may say so itself', () => {
    const whole = planned(
      (list) =>
        list
          .add('a')
          .add('b', { layout: 'folder', folder: 'clusters/b' })
          .add('c', { layout: 'repository' })
          .add('d', {
            repository: { server: 'https://dev.azure.com/', host: 'azure', owner: 'org/project', branch: 'live' },
          }),
      { layout: 'branch' },
    );
    expect(['a', 'b', 'c', 'd'].map((name) => placeOf(spec(whole, `cart.${name}`)))).toEqual([
      `${SERVER}/gitops.git a config/a/cart`,
      `${SERVER}/gitops.git main clusters/b/cart`,
      `${SERVER}/gitops-c.git main config/c/cart`,
      'https://dev.azure.com/org/project/_git/gitops live config/d/cart',
    ]);
  });

  test("a Workload's gitops params override the promotion's repository, and not an environment's own", () => {
    const { workload, manifests } = platform((list) =>
      list.add('dev').add('prod', { repository: { name: 'live', branch: 'main' } }),
    );
    workload('cart', {
      params: { gitops_repository_name: 'team', gitops_branch: 'trunk', gitops_repository_owner: '' },
    });
    const whole = plan(manifests());
    expect(placeOf(spec(whole, 'cart.dev'))).toBe(`${SERVER}/team.git trunk config/dev/cart`);
    expect(placeOf(spec(whole, 'cart.prod'))).toBe(`${SERVER}/live.git main config/prod/cart`);
  });
});

describe('order', () => {
  test('by default the chain writes the first environment, and each promotes to the next', () => {
    const whole = planned((list) => list.add('dev').add('staging').add('prod'));
    expect(resources(whole, 'cart').filter((name) => name.includes('write'))).toEqual(['publish-write-dev']);
    expect(resources(whole, 'cart.staging')).toEqual([
      'fetch',
      'release',
      'deploy',
      'arrival',
      'gate',
      'scripts',
      'promote-prod',
    ]);
    expect(resources(whole, 'cart.prod')).toEqual(['fetch', 'release', 'deploy']);
  });

  test('in a fan-out the chain writes them all', () => {
    const whole = planned((list) => list.add('dev').add('prod', { strategy: 'pull-request' }), { order: 'fan-out' });
    const writers = whole.owner('cart').stamped.filter(({ kind }) => kind === 'TaskRun');
    expect(writers.map(({ metadata }) => metadata.generateName)).toEqual(['cart-write-dev-', 'cart-write-prod-']);
  });

  test('a verification is given the params that it declares', () => {
    const whole = planned((list) => list.add('dev', { verify: SMOKE_TEST, targets: { eu: { namespace: 'europe' } } }));
    expect(whole.owner('cart.dev.eu').resource('verify').stamped?.spec).toMatchObject({
      params: [
        { name: 'workload', value: 'cart' },
        { name: 'namespace', value: 'europe' },
      ],
    });
  });
});

describe('overlays', () => {
  const overlayOf = (whole: Plan, owner: string) =>
    JSON.parse((whole.owner(owner).resource('release').stamped?.data as any)['overlay.json']);

  test("later ones win, a target's come last, and one for some apps leaves the others alone", () => {
    const { workload, manifests } = platform((list) =>
      list
        .add('prod', { targets: { eu: {}, us: {} } })
        .overlay('prod/eu', { env: { REGION: 'eu' }, resources: { limits: { cpu: '2' } } })
        .overlay('prod', { replicas: 2, env: { REGION: 'any' }, resources: { limits: { memory: '1Gi' } } })
        .overlay('prod', ({ name }) => ({ apps: ['cart'], replicas: 0, env: { SELF: name } })),
    );
    workload('cart');
    workload('orders');
    const whole = plan(manifests());
    expect(overlayOf(whole, 'cart.prod.eu')).toMatchObject({
      replicas: 0,
      env: [
        { name: 'REGION', value: 'eu' },
        { name: 'SELF', value: 'cart' },
      ],
      resources: { limits: { cpu: '2', memory: '1Gi' } },
    });
    expect(overlayOf(whole, 'orders.prod.us')).toMatchObject({ replicas: 2, env: [{ name: 'REGION', value: 'any' }] });
  });

  test("a target's account may deploy their kinds, in its own namespace only", () => {
    const { manifests } = platform((list) =>
      list
        .add('dev')
        .add('prod')
        .overlay('prod', ({ name }) => ({ objects: [core.ingress({ metadata: { name } })] })),
    );
    const may = (resource: string) =>
      titles(
        manifests().filter(
          ({ kind, metadata, rules }) =>
            kind === 'Role' &&
            metadata.name !== 'cartographer' &&
            rules.some((rule: any) => rule.resources.includes(resource)),
        ),
      );
    expect(may('ingresses')).toEqual(['Role shop-prod/shop.prod.deploys']);
    expect(may('deployments')).toEqual(['Role shop-dev/shop.dev.deploys', 'Role shop-prod/shop.prod.deploys']);
  });
});

describe('separate clusters', () => {
  const separate = (params = {}) =>
    platform(
      (list, cluster) =>
        list
          .add('dev')
          .add('staging', { cluster: cluster('test') })
          .add('prod', {
            namespace: 'live',
            targets: { eu: { cluster: cluster('eu') }, us: { cluster: cluster('us') } },
          }),
      {},
      params,
    );

  test('each chart has all that its target needs, and nothing of the others', () => {
    const { app, promotion, workload } = separate();
    promotion.addDeliverables(workload('cart'));
    const warn = jest.spyOn(console, 'warn');
    const own = Testing.synth(app.charts.find(({ node }) => node.id === 'eu')!);
    expect(warn).not.toHaveBeenCalled();
    expect(titles(own).filter((title) => !title.includes('prod.eu'))).toEqual([]);
    expect(plan(own).owners).toMatchObject([{ name: 'cart.prod.eu', namespace: 'live', ready: { status: 'True' } }]);
  });

  test("the Deliverable in a chart is the one that is handed over, with the chain's and the Workload's params", () => {
    const { promotion, workload, manifests } = separate({
      gitops_branch: fixed('live'),
      gitops_user_name: overridable('bot'),
      gitops_repository_name: overridable('lost'),
    });
    promotion.addDeliverables(
      workload('cart', { params: { gitops_repository_name: 'team.git', gitops_server_kind: 'azure' } }),
    );
    const all = manifests();
    const handed: any = plan(all).owner('cart').resource('publish-deliver-staging').stamped;
    expect(handed.metadata.name).toBe('cart-deliverable-staging');
    expect(all.find(({ metadata }) => metadata.name === 'cart.staging')).toEqual(parse(handed.data.deliverable));
    expect(placeOf(parse(handed.data.deliverable).spec)).toBe(`${SERVER}/_git/team live config/staging/cart`);
  });

  test('the plan shows what is deployed there, even with no Deliverable in the input', () => {
    const { workload, manifests } = separate();
    workload('cart');
    expect((planToJson(plan(manifests())) as any).owners[0].environments[2].targets).toMatchObject([
      { name: 'eu', cluster: 'eu', namespace: 'live', deployed: [{ kind: 'Deployment' }, { kind: 'Service' }] },
      { name: 'us', cluster: 'us' },
    ]);
  });
});

describe('a Weave GitOps Pipeline', () => {
  const appRef = { apiVersion: 'helm.toolkit.fluxcd.io/v2', kind: 'HelmRelease', name: 'cart' };

  test('has the same path', () => {
    const { chart, promotion } = platform((list, cluster) =>
      list
        .add('dev')
        .add('staging')
        .add('prod', { strategy: 'pull-request', layout: 'branch', namespace: 'live', cluster: cluster('eu') }),
    );
    expect(
      new WeavePipeline(chart, 'cart', { promotion, appRef, manual: true, clusterNamespace: 'fleet' }).toJson().spec,
    ).toEqual({
      appRef,
      environments: [
        { name: 'dev', targets: [{ namespace: 'shop-dev' }] },
        {
          name: 'staging',
          targets: [{ namespace: 'shop-staging' }],
          promotion: { manual: true, strategy: { notification: {} } },
        },
        {
          name: 'prod',
          targets: [{ namespace: 'live', clusterRef: { kind: 'GitopsCluster', name: 'eu', namespace: 'fleet' } }],
          promotion: {
            manual: true,
            strategy: {
              'pull-request': {
                type: 'github',
                url: `${SERVER}/gitops.git`,
                baseBranch: 'prod',
                secretRef: { name: 'git' },
              },
            },
          },
        },
      ],
    });
  });

  test('refuses a host that it cannot describe', () => {
    const repository = { ...REPOSITORY, host: 'gitea' };
    const { chart, promotion } = platform((list) => list.add('dev').add('prod', { strategy: 'pull-request' }), {
      repository,
    });
    expect(() => new WeavePipeline(chart, 'cart', { promotion, appRef })).toThrow(
      "'prod' takes pull requests on gitea",
    );
  });
});

describe('the synth refuses', () => {
  test('two Workloads that write to one folder, or that deploy one app from two repositories', () => {
    const synth = (params: object) => {
      const { workload, manifests } = platform((list) => list.add('dev'), { namespaces: ['shop', 'other'] });
      workload('cart');
      workload('cart', { namespace: 'other', params });
      return manifests();
    };
    expect(() => synth({})).toThrow(
      /path-collision[^]*shop\/cart.* and .*other\/cart.* both write to config\/dev\/cart on branch main/,
    );
    expect(() => synth({ gitops_repository_name: 'other' })).toThrow(
      "both deploy an app called 'cart' to namespace shop-dev",
    );
    expect(() => synth({})).toThrow('The app has a mistake,');
  });

  test("two Workloads that deploy one overlay's object", () => {
    const synth = (named: (name: any) => any) => {
      const { workload, manifests } = platform((list) =>
        list
          .add('dev')
          .overlay('dev', ({ name }) => ({ objects: [core.configMap({ metadata: { name: named(name) } })] })),
      );
      ['cart', 'orders'].forEach((name) => workload(name));
      return manifests();
    };
    expect(() => synth(() => 'flags')).toThrow("both deploy the ConfigMap 'flags' of an overlay to namespace shop-dev");
    expect(synth((name) => text`${name}-flags`)).not.toHaveLength(0);
  });

  test('a Workload in a namespace that has no accounts', () => {
    const { workload, manifests } = platform((list) => list.add('dev'));
    workload('cart', { namespace: 'other' });
    expect(manifests).toThrow("Promotion 'shop' has no accounts in namespace other.");
  });

  const secret = { apiVersion: 'v1', kind: 'Secret', metadata: { name: 'key' } };
  test.each<[string, (list: any) => unknown]>([
    [
      "Environments 'a' and 'b' both write to config/a on branch main",
      (list) => list.add('a').add('b', { folder: 'config/a' }),
    ],
    ['One folder cannot be inside the other', (list) => list.add('a').add('b', { folder: 'config' })],
    [
      "'a/x' and 'a/y' both deploy to namespace one",
      (list) => list.add('a', { namespace: 'one', targets: { x: {}, y: {} } }),
    ],
    ['not a plain path', (list) => list.add('a', { folder: 'config/../.git' })],
    ["'Prod' is not a valid name for an environment", (list) => list.add('Prod')],
    ["'e.u' is not a valid name for a target", (list) => list.add('a', { targets: { 'e.u': {} } })],
    ['has no target', (list) => list.add('a', { targets: {} })],
    ["'1 day' is not a time to soak for", (list) => list.add('a', { soak: '1 day' })],
    ["Did you mean 'verify'?", (list) => list.add('a', { verfy: SMOKE_TEST })],
    ["Did you mean 'pull-request'?", (list) => list.add('a', { strategy: 'pullRequest' })],
    ["but its strategy is 'commit'", (list) => list.add('a', { pullRequest: { title: 'Ship it' } })],
    [
      'hold no password or token',
      (list) => list.add('a', { repository: { server: 'https://bot:hunter2@git.example.com' } }),
    ],
    ['not a valid name for a branch', (list) => list.add('a', { repository: { branch: 'a..b' } })],
    ["'cluster' must be a chart", (list) => list.add('a', { cluster: 'europe' })],
    ['at least one environment', (list) => list],
    ['cannot hold a Secret', (list) => list.add('a').overlay('a', { objects: [secret] })],
    ["Variable 'PORT' must be a string", (list) => list.add('a').overlay('a', { env: { PORT: 80 } })],
    ["'replicas' cannot be -1", (list) => list.add('a').overlay('a', { replicas: -1 })],
    ['at most one *', (list) => list.add('a', { refs: { main: ['*.*'] } })],
    [
      "'b' does not accept refs/heads/*, which 'a' would promote",
      (list) => list.add('a').add('b', { refs: { main: ['main'] } }),
    ],
    [
      "'c' does not accept refs/tags/*, which 'a' would promote",
      (list) =>
        list
          .add('a', { refs: { main: ['v*', 'refs/tags/*'] } })
          .add('b')
          .add('c', { refs: { main: ['*', 'refs/tags/v*'] } }),
    ],
    [
      "gets revisions from both 'a' and 'b'",
      (list) =>
        list
          .add('a', { refs: { main: ['main'] } })
          .add('b', { after: [] })
          .add('c', { after: ['a', 'b'] }),
    ],
    ["Environment 'b' takes copies", (list) => list.add('a').add('b', { refs: { copies: ['*'] } })],
  ])('%s', (message, environments) => {
    expect(() => platform(environments)).toThrow(message);
    expect(() => platform(environments)).toThrow(/^test.promotion.promotion\.test\.ts:\d+|^test.promotion.platform/);
    expect(() => platform(environments)).not.toThrow('hunter2');
  });
});

test('an SSH address of Azure DevOps has no _git', () => {
  const repository = { ...REPOSITORY, server: 'ssh://git@ssh.dev.azure.com/v3', host: 'azure', owner: 'org/project' };
  const whole = planned((list) => list.add('dev'), { repository });

  expect(spec(whole, 'cart.dev').source.git.url).toBe('ssh://git@ssh.dev.azure.com/v3/org/project/gitops');
});
