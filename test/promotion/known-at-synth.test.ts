// A promotion synthesizes what its declaration needs, and works out at synth what its own Deliverables cannot change.
import { planned, platform } from './platform';
import { Deliverable, plan } from 'cdk8s-cartographer';

describe('the stored scripts', () => {
  const OPTIONAL = ['await-peers.sh', 'promote.sh', 'pull-request.sh', 'sweep.sh', 'to-git.sh', 'to-webhook.sh'];
  const WEBHOOK = { strategy: 'webhook', webhook: { secret: 'hook' } };

  test.each<[string[], (list: any) => unknown]>([
    [['to-git.sh'], (list) => list.add('dev')],
    [['to-webhook.sh'], (list) => list.add('dev', WEBHOOK)],
    [['promote.sh', 'to-git.sh', 'to-webhook.sh'], (list) => list.add('dev').add('prod', WEBHOOK)],
    [
      ['await-peers.sh', 'promote.sh', 'to-git.sh'],
      (list) => list.add('dev', { targets: { eu: {}, us: {} } }).add('prod'),
    ],
    [
      ['await-peers.sh', 'promote.sh', 'to-git.sh'],
      (list) =>
        list
          .add('dev')
          .add('qa', { after: [] })
          .add('prod', { after: ['dev', 'qa'] }),
    ],
    [
      ['promote.sh', 'to-git.sh'],
      (list) =>
        list
          .add('dev')
          .add('qa', { after: [] })
          .add('prod', { after: ['dev', 'qa'], waitFor: 'any' }),
    ],
    [['pull-request.sh', 'to-git.sh'], (list) => list.add('dev', { strategy: 'pull-request' })],
    [['sweep.sh', 'to-git.sh'], (list) => list.add('dev', { refs: { main: ['main'], copies: ['*'] } })],
  ])('have %j where only those are used, and all that they always source', (used, environments) => {
    const { data } = platform(environments)
      .manifests()
      .find(({ metadata }) => metadata.name === 'shop.scripts').spec.template;
    const sourced = [...JSON.stringify(data).matchAll(/%\/\*\}\/([\w-]+\.sh)/g)].map(([, name]) => name);

    expect(OPTIONAL.filter((name) => name in data)).toEqual(used);
    expect(sourced.filter((name) => !(name in data) && !OPTIONAL.includes(name))).toEqual([]);
  });
});

test('a target with no overlay has no overlay program, and one with only replicas patches no container', () => {
  const whole = planned((list) =>
    list
      .add('dev')
      .add('prod')
      .overlay('prod', { replicas: 2, resources: { limits: {} } }),
  );
  const filesOf = (owner: string): any => whole.owner(owner).resource('release').stamped!.data;

  expect(filesOf('cart.dev')).toBeUndefined();
  expect(filesOf('cart.prod')['overlay.yaml']).toContain('replicas');
  expect(filesOf('cart.prod')['overlay.yaml']).not.toContain('containers');
});

test.each(['kapp', 'flux'] as const)("with %s, the settings hold on the chain's cluster as on another", (deployer) => {
  const { promotion, workload, manifests } = platform(
    (list, cluster) => list.add('near', { protect: true }).add('far', { protect: true, cluster: cluster('far') }),
    { deployer, pollInterval: '20s', deployTimeout: '9m' },
  );
  promotion.addDeliverables(workload('cart'));
  const whole = plan(manifests());
  const specsOf = (name: string) => {
    const specs = ['fetch', 'deploy'].map((resource) => whole.owner(`cart.${name}`).resource(resource).stamped!.spec);
    return JSON.stringify(specs).replaceAll(name, 'ENVIRONMENT').replace(/«.*?»/g, 'UNKNOWN');
  };

  expect(JSON.parse(specsOf('near'))).toEqual(JSON.parse(specsOf('far')));
  expect(specsOf('near')).toMatch(/"interval":"20s".*9m/);
});

describe("a Deliverable that is written by hand on the chain's cluster", () => {
  const withOwn = (props: object) => {
    const built = platform((list) => list.add('dev').add('prod'), { deployer: 'flux' });
    built.workload('cart');
    new Deliverable(built.chart, 'legacy', {
      namespace: 'shop',
      labels: {
        'cdk8s-cartographer/promotion': 'shop',
        'cdk8s-cartographer/environment': 'prod',
        'cdk8s-cartographer/workload': 'legacy',
        'cdk8s-cartographer/app': 'legacy',
        'argocd.argoproj.io/instance': 'platform',
      },
      source: { git: { url: 'https://git.example.com/shop/gitops.git', ref: { branch: 'main' } }, subPath: 'legacy' },
      name: 'legacy',
      ...props,
    });
    return built;
  };

  test('keeps its own params, and does not pass on the label of the tool that applied it', () => {
    const { manifests } = withOwn({ params: { source_credentials_secret: 'reader', deploy_timeout: '30m' } });
    const owner = plan(manifests()).owner('legacy');
    const [fetch, deploy] = ['fetch', 'deploy'].map((name) => owner.resource(name).stamped as any);

    expect(fetch.spec.secretRef).toEqual({ name: 'reader' });
    expect(deploy.spec.timeout).toMatch(/^30m/);
    expect(deploy.metadata.labels).not.toHaveProperty(['argocd.argoproj.io/instance']);
  });

  test("gets a delivery of its own, once, which leaves the chain's Deliverables where they are", () => {
    const warn = jest.spyOn(console, 'warn');
    const { manifests } = withOwn({});
    manifests();
    const [all, warnings] = [manifests(), [...warn.mock.calls]];
    warn.mockRestore();
    const deliveryOf = (name: string) => plan(all).owner(name).resource('deploy').stamped!.metadata.labels!;

    expect(all.filter(({ kind }) => kind === 'ClusterDelivery')).toHaveLength(3);
    expect(deliveryOf('legacy')['carto.run/delivery-name']).toBe('shop.prod.manual');
    expect(deliveryOf('cart.prod')['carto.run/delivery-name']).toBe('shop.prod');
    expect(warnings).toEqual([]);
  });
});

test('a Deliverable that is older than the change to pull requests promotes nothing', () => {
  const withStrategy = (strategy: string) => {
    const { promotion, workload, manifests } = platform((list, cluster) =>
      list.add('staging', { cluster: cluster('far') }).add('prod', { strategy } as {}),
    );
    promotion.addDeliverables(workload('cart'));
    return manifests();
  };
  const isDeliverable = ({ kind }: any) => kind === 'Deliverable';
  const [before, after] = [withStrategy('commit'), withStrategy('pull-request')];
  const promoter = (manifests: any[]) => plan(manifests).owner('cart.staging').resource('promote-prod');
  const stale = promoter([...after.filter((each) => !isDeliverable(each)), ...before.filter(isDeliverable)]);

  expect(promoter(after).stamped).toBeDefined();
  expect(stale.stamped).toBeUndefined();
  expect(JSON.stringify(stale)).toContain("Environment 'prod' takes pull requests");
});
