import { Testing } from 'cdk8s';
import { newChart } from './helpers';
import { kpack } from 'cdk8s-cartographer';

test("a builder refers to its stack and store, and none takes the chart's namespace", () => {
  const chart = newChart({ namespace: 'platform' });
  const store = new kpack.ClusterStore(chart, 'store', { images: ['buildpacks/go'] });
  const stack = new kpack.ClusterStack(chart, 'jammy', {
    stackId: 'io.buildpacks.stacks.jammy',
    buildImage: 'build',
    runImage: 'run',
  });
  const serviceAccountRef = { name: 'pusher', namespace: 'kpack' };
  new kpack.ClusterBuilder(chart, 'base', {
    tag: 'r.example.com/base',
    stack,
    store,
    serviceAccountRef,
    order: [['go', { id: 'ca', optional: true }]],
  });
  expect(Testing.synth(chart).map(({ kind, metadata, spec }) => [kind, metadata, spec])).toEqual([
    ['ClusterStore', { name: 'store' }, { sources: [{ image: 'buildpacks/go' }] }],
    [
      'ClusterStack',
      { name: 'jammy' },
      { id: 'io.buildpacks.stacks.jammy', buildImage: { image: 'build' }, runImage: { image: 'run' } },
    ],
    [
      'ClusterBuilder',
      { name: 'base' },
      {
        tag: 'r.example.com/base',
        serviceAccountRef,
        stack: { kind: 'ClusterStack', name: 'jammy' },
        store: { kind: 'ClusterStore', name: 'store' },
        order: [{ group: [{ id: 'go' }, { id: 'ca', optional: true }] }],
      },
    ],
  ]);
});

test('an Image, its Builder, its buildpacks and its account name each other', () => {
  const chart = newChart();
  const namespace = 'builds';
  const account = new kpack.Account(chart, 'pusher', {
    namespace,
    registrySecrets: ['registry'],
    gitSecrets: [{ name: 'git' }],
  });
  const builder = new kpack.Builder(chart, 'base', {
    namespace,
    tag: 'registry.example.com/base',
    stack: 'jammy',
    lifecycle: new kpack.ClusterLifecycle(chart, 'recent', {
      image: 'buildpacksio/lifecycle',
      serviceAccountRef: account,
    }),
    serviceAccountName: account.name,
    order: [
      [
        new kpack.Buildpack(chart, 'go', { namespace, image: 'paketobuildpacks/go' }),
        { from: new kpack.ClusterBuildpack(chart, 'java', { image: 'paketobuildpacks/java' }), optional: true },
      ],
    ],
  });
  const source = { git: { url: 'https://git.example.com/cart.git', revision: 'main' } };
  const spec = { tag: 'registry.example.com/cart', builder, source, serviceAccountName: account.name };
  new kpack.Image(chart, 'cart', { namespace, spec });

  const byKind = Object.fromEntries(Testing.synth(chart).map((object) => [object.kind, object]));
  expect(byKind.ServiceAccount).toMatchObject({
    secrets: [{ name: 'registry' }, { name: 'git' }],
    imagePullSecrets: [{ name: 'registry' }],
  });
  expect(byKind.ClusterLifecycle.spec.serviceAccountRef).toEqual({ name: 'pusher', namespace });
  expect(byKind.Builder.spec).toMatchObject({
    lifecycle: { kind: 'ClusterLifecycle', name: 'recent' },
    order: [
      {
        group: [
          { kind: 'Buildpack', name: 'go' },
          { kind: 'ClusterBuildpack', name: 'java', optional: true },
        ],
      },
    ],
  });
  expect(byKind.Image.spec.builder).toEqual({ kind: 'Builder', name: 'base' });
  expect(kpack.image({ metadata: { name: 'cart' }, spec })).toMatchObject({ spec: byKind.Image.spec });
});
