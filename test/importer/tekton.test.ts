import { carto } from '../support/platform';
import { applied, located, roundTrips } from '../support/round-trip';

const object = (apiVersion: string, kind: string, name: string, spec: object) => ({
  apiVersion,
  kind,
  metadata: { name },
  spec,
});
const kpack = (kind: string, name: string, spec: object) => object('kpack.io/v1alpha2', kind, name, spec);
const NAME = '$(workload.metadata.name)$';
const nodes = { name: 'nodes', default: { pool: 'builds' } };
const builder = { kind: 'ClusterBuilder', name: 'base' };

const INPUTS = {
  kpack: located([
    kpack('Image', 'cart', {
      tag: 'registry.example.com/cart',
      builder,
      source: { blob: { url: 'https://example.com/cart.tgz' } },
      cache: { volume: { size: 2000 } },
    }),
    kpack('ClusterBuilder', 'base', {
      tag: 'registry.example.com/base',
      serviceAccountRef: { name: 'pusher', namespace: 'kpack' },
      stack: { kind: 'ClusterStack', name: 'jammy' },
      order: [{ group: [{ kind: 'ClusterBuildpack', name: 'java' }, { id: 'a/b', optional: true }, { id: 'a/c' }] }],
    }),
    kpack('ClusterBuildpack', 'java', { image: 'paketobuildpacks/java' }),
    kpack('ClusterStack', 'jammy', { id: 'jammy', buildImage: { image: 'a/build' }, runImage: { image: 'a/run' } }),
  ]),
  bodies: located([
    object('tekton.dev/v1beta1', 'Task', 'test', {
      params: [{ name: 'image' }, { name: 'flags', type: 'array', default: [] }],
      steps: [
        { name: 'a', image: '$(params.image)', args: ['-v', '$(params.flags[*])'], resources: { limits: { cpu: 1 } } },
      ],
    }),
    object('tekton.dev/v1beta1', 'ClusterTask', 'old', { steps: [{ image: 'a' }] }),
    carto('ClusterTemplate', 'test', {
      lifecycle: 'tekton',
      params: [nodes],
      template: {
        apiVersion: 'tekton.dev/v1',
        kind: 'TaskRun',
        metadata: { generateName: `${NAME}-` },
        spec: {
          taskRef: { name: 'test' },
          params: [{ name: 'image', value: '$(workload.spec.image)$' }],
          podTemplate: { nodeSelector: '$(params.nodes)$' },
        },
      },
    }),
    carto('ClusterImageTemplate', 'build', {
      params: [nodes],
      imagePath: '.status.latestImage',
      template: kpack('Image', NAME, {
        tag: `registry.example.com/${NAME}`,
        builder,
        source: { git: { url: '$(workload.spec.source.git.url)$', revision: 'main' } },
        build: { env: '$(workload.spec.build.env)$', nodeSelector: '$(params.nodes)$' },
      }),
    }),
  ]),
};

const trips = roundTrips(INPUTS);

test.each(['kpack', 'bodies'] as const)('%s compiles, and comes back the same', (name) => {
  expect(trips[name].failures).toEqual([]);
  expect(trips[name].synthesized).toEqual(applied(INPUTS[name]));
});

test("kpack's objects name each other by their variables", () => {
  for (const text of [
    'stack: jammyStack',
    'builder: baseBuilder',
    "[javaBuildpack, { id: 'a/b', optional: true }, 'a/c']",
  ]) {
    expect(trips.kpack.code).toContain(text);
  }
});

test('bodies use the helpers, and a run the Task of the input', () => {
  for (const text of ['kpack.image({', 'tekton.taskRun({', 'task: testTask', "args: ['-v', ...params.flags]"]) {
    expect(trips.bodies.code).toContain(text);
  }
});

test("a param's type is declared once", () => {
  expect(trips.bodies.code.match(/pool: param\.string\(\)/g)).toHaveLength(1);
});

test('what has no construct stays a RawObject, with the reason', () => {
  expect(trips.bodies.code).toContain("// Tekton's ClusterTask has no construct.\nnew RawObject(");
});
