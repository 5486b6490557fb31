// TEST_KPACK_JUDGE is a program like test/programs/tekton/judge, built on kpack's pkg/apis/build/v1alpha2 with
// HasDefaultStorageClass set. kpack is not served as a Go module, so CI cannot build it.
import { disagreements, mutationsOf, type TextMaker, verdictsOf } from '../support/mutations';
import { givenProgram } from '../support/programs';

const JUDGE = givenProgram('kpack-judge');
if (JUDGE === undefined) throw new Error("Set TEST_KPACK_JUDGE to a program that runs kpack's validation.");
const COUNT = Number(process.env.TEST_MUTATIONS ?? 6000);

const tag = 'registry.example.com/shop/cart';
const serviceAccountRef = { name: 'pusher', namespace: 'kpack' };
const git = { git: { url: 'https://git.example.com/cart.git', revision: 'main' } };
const pod = {
  env: [
    { name: 'A', value: 'b' },
    { name: 'B', valueFrom: { configMapKeyRef: { name: 'a', key: 'b' } } },
  ],
  services: [{ kind: 'Secret', name: 'maven' }],
  nodeSelector: { pool: 'builds' },
};
const image = { tag, builder: { kind: 'ClusterBuilder', name: 'base' }, source: git };
const builder = {
  tag,
  stack: { kind: 'ClusterStack', name: 'jammy' },
  store: { kind: 'ClusterStore', name: 'all' },
  order: [{ group: [{ id: 'paketo-buildpacks/go' }, { kind: 'ClusterBuildpack', name: 'java' }] }],
};

const SEEDS = (
  [
    ['Image', { ...image, build: { ...pod, creationTime: 'now' }, additionalTags: [`${tag}:v1`] }],
    ['Image', { ...image, source: { blob: { url: 'https://example.com/a.tgz' } }, cache: { volume: { size: '2G' } } }],
    ['Image', { ...image, source: { registry: { image: tag } }, cosign: { annotations: [{ name: 'a', value: 'b' }] } }],
    ['Build', { tags: [tag], builder: { image: tag }, source: git, ...pod }],
    ['Builder', builder],
    ['ClusterBuilder', { ...builder, serviceAccountRef }],
    ['ClusterStack', { id: 'io.buildpacks.stacks.jammy', buildImage: { image: tag }, runImage: { image: tag } }],
    ['ClusterStore', { sources: [{ image: tag }], serviceAccountRef }],
    ['Buildpack', { image: tag }],
    ['ClusterBuildpack', { image: tag, serviceAccountRef }],
    ['ClusterLifecycle', { image: tag }],
  ] as const
).map(([kind, spec]) => ({ apiVersion: 'kpack.io/v1alpha2', kind, metadata: { name: 'sample' }, spec }));

const KINDS = [
  'Builder',
  'ClusterBuilder',
  'ClusterStack',
  'ClusterStore',
  'Buildpack',
  'ClusterBuildpack',
  'Secret',
  '',
];
const WORDS = [
  ...[
    '',
    'a',
    'ab',
    'Upper',
    'a b',
    'now',
    '1700000000',
    'maven',
    'kubernetes.io/os',
    ':v1',
    ':',
    '/more',
    '@sha256:abc',
  ],
  ...[tag, `${tag}:V1`, 'other.example.com/a/b', 'localhost:5000/ab', 'docker.io/ab', `https://${tag}`, 'a.b:port/cd'],
  ...[`${tag}@sha256:${'a'.repeat(64)}`, `${tag}:v1@sha256:${'a'.repeat(64)}`, 'Registry.example.com/ab', 'a.b/Cd'],
];
const text: TextMaker = (dice, key) => dice.pick(key === 'kind' ? KINDS : WORDS);

test("check refuses what kpack's webhook refuses, and nothing else", () => {
  expect(verdictsOf(JUDGE, SEEDS).filter(Boolean)).toEqual([]);
  const mutants = mutationsOf(SEEDS, COUNT, text, Number(process.env.TEST_SEED ?? 0));
  const verdicts = verdictsOf(JUDGE, mutants);
  const refused = verdicts.filter(Boolean).length;
  console.log(`${mutants.length} mutations of ${SEEDS.length} objects, of which kpack refuses ${refused}`);
  expect(Math.min(refused, mutants.length - refused)).toBeGreaterThan(COUNT / 5);
  expect(disagreements(mutants, verdicts).slice(0, 25)).toEqual([]);
});
