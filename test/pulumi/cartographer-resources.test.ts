import * as k8s from '@pulumi/kubernetes';
import * as pulumi from '@pulumi/pulumi';
import { MockMonitor } from '@pulumi/pulumi/runtime/mocks';
import { ApiObject, App, Chart } from 'cdk8s';
import { platform } from '../../examples/pulumi/platform';
import { platform as promoting } from '../promotion/platform';
import { objectsOfPlatform } from '../support/shuffled-app';
import { CleanupRole, RawObject, SupplyChain, Template, Workload, param } from 'cdk8s-cartographer';
import { CartographerResources } from 'cdk8s-cartographer/pulumi';

const SECRET_SIGNATURE = { [pulumi.runtime.specialSigKey]: pulumi.runtime.specialSecretSig };
const PLAIN = { registry: 'registry.example.com', repository: 'https://git.example.com/cart.git' };
const BACKGROUND = { 'pulumi.com/deletionPropagationPolicy': 'background' };
const nameIn = (urn: string) => urn.split('::').at(-1)!;

/** Runs a program, and returns what it sent to the engine. Unlike a mock's arguments, that shows secrets and order. */
async function deploy(program: () => unknown, preview = false) {
  const spy = jest.spyOn(MockMonitor.prototype, 'registerResource');
  await pulumi.runtime.setMocks(
    {
      newResource: ({ name, inputs }) => ({
        id: name,
        state: { ...inputs, metadata: { ...inputs.metadata, uid: `uid of ${name}` } },
      }),
      call: () => ({}),
    },
    'project',
    'stack',
    preview,
  );
  program();
  await (pulumi.runtime as any).waitForRPCs();
  const requests = spy.mock.calls.map(([request]: any[]) => ({
    name: request.getName() as string,
    type: request.getType(),
    parent: nameIn(request.getParent()),
    provider: request.getProvider(),
    after: request.getDependenciesList().map(nameIn).sort(),
    deletedWith: nameIn(request.getDeletedwith()),
    isRetained: request.getRetainondelete(),
    inputs: request.getObject().toJavaScript(),
  }));
  spy.mockRestore();
  return Object.fromEntries(
    requests.filter(({ type }) => type !== 'pulumi:pulumi:Stack').map((request) => [request.name, request]),
  );
}

test("types and names are stable, because they are in users' state", async () => {
  const sent = await deploy(() => new CartographerResources('p', { from: platform(PLAIN) }));
  expect(Object.fromEntries(Object.values(sent).map(({ name, type }) => [name, type]))).toEqual({
    p: 'cdk8s-cartographer:index:CartographerResources',
    'p/Namespace/shop': 'kubernetes:core/v1:Namespace',
    'p/ServiceAccount/shop/builder': 'kubernetes:core/v1:ServiceAccount',
    'p/Role/shop/builder': 'kubernetes:rbac.authorization.k8s.io/v1:Role',
    'p/RoleBinding/shop/builder': 'kubernetes:rbac.authorization.k8s.io/v1:RoleBinding',
    'p/ClusterImageTemplate/build-from-git': 'kubernetes:carto.run/v1alpha1:ClusterImageTemplate',
    'p/ClusterSupplyChain/images': 'kubernetes:carto.run/v1alpha1:ClusterSupplyChain',
    'p/Workload/shop/cart': 'kubernetes:carto.run/v1alpha1:Workload',
  });
});

test('owners come after blueprints, and those after templates and accounts', async () => {
  const sent = await deploy(() => new CartographerResources('p', { from: platform(PLAIN) }));
  expect(sent['p/ServiceAccount/shop/builder'].after).toEqual(['p/Namespace/shop']);
  expect(sent['p/ClusterSupplyChain/images'].after).toEqual(
    expect.arrayContaining([
      'p/ClusterImageTemplate/build-from-git',
      'p/ServiceAccount/shop/builder',
      'p/RoleBinding/shop/builder',
    ]),
  );
  expect(sent['p/Workload/shop/cart'].after).toEqual(['p/ClusterSupplyChain/images']);
});

test('a declared dependency wins over the stages', async () => {
  const chart = new Chart(new App(), 'apps');
  const workload = new Workload(chart, 'cart', { labels: { type: 'web' } });
  new ApiObject(chart, 'note', { apiVersion: 'v1', kind: 'ConfigMap', metadata: { name: 'note' } }).addDependency(
    workload,
  );
  const sent = await deploy(() => new CartographerResources('p', { from: chart }));
  expect([sent['p/Workload/cart'].after, sent['p/ConfigMap/note'].after]).toEqual([[], ['p/Workload/cart']]);
});

test('the provider and the parent are honoured', async () => {
  const sent = await deploy(() => {
    const provider = new k8s.Provider('edge', { kubeconfig: '{}' });
    new CartographerResources(
      'p',
      { from: platform(PLAIN) },
      { provider, parent: new pulumi.ComponentResource('my:index:Team', 'team') },
    );
  });
  expect(sent.p.parent).toBe('team');
  const children = Object.values(sent).filter(({ name }) => name.startsWith('p/'));
  expect(children).toHaveLength(7);
  for (const child of children) {
    expect(child).toMatchObject({ parent: 'p', provider: expect.stringContaining('::edge::') });
  }
});

test('only blueprints and owners are awaited, and only when asked', async () => {
  const awaited = async (options: object) =>
    Object.values(await deploy(() => new CartographerResources('p', { from: platform(PLAIN), ...options })))
      .filter(({ inputs }) => inputs.metadata?.annotations)
      .map(({ name, inputs }) => [name, inputs.metadata.annotations]);
  expect(await awaited({})).toEqual([['p/Workload/shop/cart', BACKGROUND]]);
  const annotations = { 'pulumi.com/waitFor': 'condition=Ready', 'pulumi.com/timeoutSeconds': '900' };
  expect(await awaited({ waitForReady: true, timeoutSeconds: 900 })).toEqual([
    ['p/ClusterSupplyChain/images', annotations],
    ['p/Workload/shop/cart', { ...annotations, ...BACKGROUND }],
  ]);
});

test('a secret Output stays secret, and makes nothing else so', async () => {
  const sent = await deploy(
    () =>
      new CartographerResources('p', { from: platform({ ...PLAIN, repository: pulumi.secret('https://t0ken@git') }) }),
  );
  expect(sent['p/Workload/shop/cart'].inputs.spec.source.git).toEqual({
    url: { ...SECRET_SIGNATURE, value: 'https://t0ken@git' },
    ref: { branch: 'main' },
  });
});

test('an unknown Output survives a preview in its own field', async () => {
  const sent = await deploy(() => {
    const registry = pulumi.output(pulumi.unknown as unknown as string);
    new CartographerResources('p', { from: platform({ ...PLAIN, registry }) });
  }, true);
  expect(sent['p/ClusterSupplyChain/images'].inputs.spec).toMatchObject({
    selector: { type: 'image' },
    params: [{ name: 'registry', value: pulumi.runtime.unknownValue }],
  });
});

test('a mistake stops the program before anything is created', async () => {
  const chart = new Chart(new App(), 'apps');
  const note = Template.fromName('note', { params: { port: param.number() } });
  const supplyChain = new SupplyChain(chart, 'web', {
    selector: { matchLabels: { type: 'web' } },
    resources: (list) => list.add('note', note),
  });
  new Workload(chart, 'cart', { supplyChain, params: { port: 'eighty' as never } });
  const sent = await deploy(() =>
    expect(() => new CartographerResources('p', { from: chart })).toThrow(pulumi.RunError),
  );
  expect(sent).toEqual({});
});

test('an Output in a cdk8s synth is refused', async () => {
  await deploy(() =>
    expect(() => platform({ ...PLAIN, registry: pulumi.output('r') }).synthYaml()).toThrow(
      'holds a Pulumi Output, which has no value during a cdk8s synth',
    ),
  );
});

test("a promotion's clusters each get their own objects, through their own provider", async () => {
  const { app, promotion, workload } = promoting((list, cluster) =>
    list.add('dev').add('prod', { targets: { eu: { cluster: cluster('eu') }, us: { cluster: cluster('us') } } }),
  );
  promotion.addDeliverables(workload('cart', { env: [{ name: 'KEY', value: pulumi.secret('hidden') }] }));
  const sent = await deploy(() => {
    for (const chart of app.charts) {
      const { id } = chart.node;
      new CartographerResources(id, { from: chart }, { provider: new k8s.Provider(`to-${id}`, { context: id }) });
    }
  });

  const children = Object.values(sent).filter(({ name }) => name.includes('/'));
  const providersOf = (part: string) => [
    ...new Set(
      children.filter(({ name }) => name.includes(part)).map(({ provider }) => /::to-(\w+)::/.exec(provider)?.[1]),
    ),
  ];
  expect(
    ['ClusterSupplyChain', '/shop.dev', '/shop.prod.eu', 'cart.prod.eu', '/shop.prod.us'].map(providersOf),
  ).toEqual([['platform'], ['platform'], ['eu'], ['eu'], ['us']]);
  expect(sent['eu/Deliverable/shop-prod-eu/cart.prod.eu'].after).toEqual([
    'eu/ClusterDelivery/shop.prod.eu',
    'eu/owners',
  ]);
});

type Sent = Awaited<ReturnType<typeof deploy>>;

/** All that is created before a resource, and so deleted after it. */
function allBefore(sent: Sent, name: string, found = new Set<string>()) {
  for (const other of sent[name].after) if (found.size < found.add(other).size) allBefore(sent, other, found);
  return [...found];
}

describe('a destroy', () => {
  const promoted = (more = {}) => {
    const { app, chart, workload } = promoting((list) => list.add('dev'));
    workload('cart');
    new Workload(chart, 'foreign', {
      supplyChain: SupplyChain.fromName('other', { selector: { matchLabels: { of: 'other' } } }),
    });
    return deploy(() => new CartographerResources('p', { from: app, ...more }));
  };

  test('deletes the blueprints, then the owners through their anchor, and only then what a deployer needs', async () => {
    const sent = await promoted();
    expect(sent['p/Workload/shop/cart']).toMatchObject({
      deletedWith: 'p/owners',
      inputs: {
        metadata: { annotations: BACKGROUND, ownerReferences: [{ uid: 'uid of p/owners', blockOwnerDeletion: true }] },
      },
    });
    const names = (pattern: RegExp) => Object.keys(sent).filter((name) => pattern.test(name));
    for (const name of names(/^p.Cluster(Delivery|SupplyChain|\w*Template)/)) {
      expect(sent[name].after).toContain('p/owners');
    }
    const needed = names(/^p.(Namespace|ServiceAccount|Role|RoleBinding)\//);
    expect(needed).toContain('p/RoleBinding/shop-dev/shop.dev.deploys');
    expect(allBefore(sent, 'p/owners')).toEqual(expect.arrayContaining(needed));
  });

  test('leaves an owner whose blueprint stays to be deleted in the background', async () => {
    const { deletedWith, inputs } = (await promoted())['p/Workload/foreign'];
    expect([deletedWith, inputs.metadata.ownerReferences, inputs.metadata.annotations]).toEqual([
      '',
      undefined,
      BACKGROUND,
    ]);
  });

  test('can do without the anchor', async () => {
    expect(JSON.stringify(await promoted({ waitForDeletion: false }))).not.toContain('p/owners');
  });
});

test('the parts of a cleanup role are kept, and belong to the role that gathers them', async () => {
  const app = platform(PLAIN);
  new CleanupRole(app.charts[0], 'cleanup');
  const sent = await deploy(() => new CartographerResources('p', { from: app }));
  expect(sent['p/ClusterRole/cleanup.images.kpack.io']).toMatchObject({
    isRetained: true,
    inputs: { metadata: { ownerReferences: [{ name: 'cleanup', uid: 'uid of p/ClusterRole/cleanup' }] } },
  });
  expect(sent['p/ClusterRole/cleanup'].isRetained).toBe(false);
  expect(allBefore(sent, 'p/ClusterSupplyChain/images')).toContain('p/ClusterRoleBinding/cleanup');
});

test('an object that asks to be kept is retained', async () => {
  const chart = new Chart(new App(), 'apps');
  const metadata = { name: 'production', annotations: { 'cdk8s-cartographer/keep': 'true' } };
  new RawObject(chart, 'production', { apiVersion: 'v1', kind: 'Namespace', metadata });
  const sent = await deploy(() => new CartographerResources('p', { from: chart }));
  expect(sent['p/Namespace/production'].isRetained).toBe(true);
});

test('of the objects with a generateName, the first of a kind keeps its name, and the others get their own', async () => {
  const chart = new Chart(new App(), 'apps');
  for (const id of ['first', 'second', 'third']) {
    new RawObject(chart, id, {
      apiVersion: 'v1',
      kind: 'ConfigMap',
      metadata: { generateName: 'note-', namespace: 'shop', labels: { id } },
    });
  }
  const { p: _, ...sent } = await deploy(() => new CartographerResources('p', { from: chart }));
  expect(Object.fromEntries(Object.values(sent).map(({ name, inputs }) => [name, inputs.metadata.labels.id]))).toEqual({
    'p/ConfigMap/shop': 'first',
    'p/ConfigMap/shop#apps/second': 'second',
    'p/ConfigMap/shop#apps/third': 'third',
  });
});

describe('a component for each chart of one cluster', () => {
  function charts() {
    const app = new App();
    const [apps, base] = [new Chart(app, 'apps'), new Chart(app, 'base')];
    objectsOfPlatform().forEach((manifest, index) => {
      new RawObject(/Workload|Task/.test(manifest.kind) ? apps : base, `object-${index}`, manifest);
    });
    return { apps, base };
  }

  test("waits for the others' objects, whichever is made first", async () => {
    const sent = await deploy(() =>
      Object.entries(charts()).map(([id, from]) => new CartographerResources(id, { from })),
    );
    expect(sent['apps/Task/red/test'].after).toContain('base/Namespace/red');
    expect(sent['base/ClusterTemplate/note'].after).toContain('apps/Task/red/test');
    expect(allBefore(sent, 'apps/Workload/red/cart')).toContain('base/ServiceAccount/central/stamper');
  });

  test('but not for one that says it comes later', async () => {
    const { apps, base } = charts();
    const sent = await deploy(
      () =>
        new CartographerResources(
          'apps',
          { from: apps },
          { dependsOn: new CartographerResources('base', { from: base }) },
        ),
    );
    expect(allBefore(sent, 'base/ClusterSupplyChain/web').filter((name) => name.startsWith('apps'))).toEqual([]);
  });
});
