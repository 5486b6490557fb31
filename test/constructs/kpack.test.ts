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
