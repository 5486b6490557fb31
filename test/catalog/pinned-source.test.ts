import { Chart } from 'cdk8s';
import { GIT, IMAGE, planned, withGate } from './platform';
import { SourceTemplate, core, fixed } from 'cdk8s-cartographer';
import { basicChain, commandTest, gitSource, pinnedSource, testingChain } from 'cdk8s-cartographer/catalog';

const COMMAND = { test_image: 'node:22', test_command: 'npm test' };
const [PASSED, DIGEST] = ['a'.repeat(40), `sha256:${'d'.repeat(64)}`];
const FROM = (source: string) => ({ inputs: { source } });

/** The plan once a revision has passed its tests. */
function afterPassing(source: object, revision: string, params = {}) {
  const workload = { source, params: { ...COMMAND, ...params } };
  const run = planned(workload, { chain: testingChain }).stamped('test');
  const passed = {
    ...run,
    metadata: { ...run.metadata, name: 'cart-test-1', creationTimestamp: '2024-01-01T00:00:00Z' },
    spec: { ...run.spec, params: Object.entries({ url: 'old', revision }).map(([name, value]) => ({ name, value })) },
    status: { conditions: [{ type: 'Succeeded', status: 'True' }] },
  };
  const failed = {
    ...run,
    metadata: { ...run.metadata, name: 'cart-test-2', creationTimestamp: '2024-01-01T00:01:00Z' },
    status: { conditions: [{ type: 'Succeeded', status: 'False' }] },
  };
  return planned(workload, { chain: testingChain, observed: [passed, failed] });
}

test.each([
  [{ branch: 'a@b/c' }, `a@b/c@sha1:${PASSED}`, { branch: 'a@b/c', commit: PASSED }],
  [undefined, `main@sha1:${PASSED}`, { branch: 'main', commit: PASSED }],
  [{ commit: 'b'.repeat(40) }, `sha1:${PASSED}`, { commit: PASSED }],
])('with the ref %j, the build reads the commit that passed, which is cloned once', (ref, revision, expected) => {
  const { stamped, resource } = afterPassing({ git: { url: GIT.url, ref } }, revision);
  const { spec } = stamped('test-source-pin');
  expect(spec).toEqual({ url: GIT.url, ref: expected, interval: '8760h', timeout: '10m', ignore: '/.git/' });
  expect(stamped('image').spec.source.blob.url).toBe(resource('test-source-pin').outputs?.url);
});

test.each([`latest@${DIGEST}`, DIGEST])('a source image that passed as %s is held by its digest', (revision) => {
  const { spec } = afterPassing({ image: 'registry.example.com/src/cart' }, revision).stamped('test-source-pin');
  expect([spec.url, spec.ref]).toEqual(['oci://registry.example.com/src/cart', { digest: DIGEST }]);
});

test('a tag passes through, because its commit may be on no branch', () => {
  const { stamped } = afterPassing({ git: { url: GIT.url, ref: { tag: 'v1' } } }, `v1@sha1:${PASSED}`);
  expect(stamped('image').spec.source.blob.url).toBe('old');
});

test("the monorepo gate's commit is cloned once, from its branch, in the time that is given", () => {
  const workload = { source: { git: GIT }, params: { source_timeout: '20m' } };
  const { spec } = planned(workload, { settings: (chart) => ({ resources: withGate(chart) }) }).stamped(
    'module-commit',
  );
  expect(spec).toMatchObject({ ref: { branch: 'trunk' }, interval: '8760h', timeout: '20m' });
});

describe('a ready chain that was changed', () => {
  const own = (chart: Chart) =>
    new SourceTemplate(chart, 'generate', {
      inputs: { source: 'source' },
      template: ({ inputs }) => core.configMap({ metadata: { name: 'a' }, data: { url: inputs.source.url } }),
      urlPath: '.data.url',
      revisionPath: '.data.url',
    });
  const changed = (edit: (list: any, chart: Chart) => unknown, chain: any = testingChain) =>
    planned(
      { source: { git: GIT }, params: COMMAND },
      { chain, settings: (chart) => ({ resources: (list: any) => edit(list, chart) }) },
    );

  /** The resources through which the source reaches the build. */
  function path(...change: Parameters<typeof changed>) {
    const { resource } = changed(...change);
    const upTo = (name: string): string[] => [...resource(name).inputs.flatMap(({ from }) => upTo(from)), name];
    return upTo('image').slice(1, -1);
  }

  test("does not fetch again what a template of the user's may have changed", () => {
    const edit = (list: any, chart: Chart) => list.insertAfter('source', 'generate', own(chart), FROM('source'));
    expect(path(edit)).toEqual(['generate', 'test']);
  });

  test("gives the pinned source to a template of the user's, whatever its name", () => {
    const edit = (list: any, chart: Chart) => list.insertAfter('test', 'test-source', own(chart), FROM('test'));
    expect(path(edit)).toEqual(['test', 'test-source2-pin', 'test-source']);
  });

  test('pins behind each of its tests', () => {
    const edit = (list: any, chart: Chart) => list.insertAfter('test', 'E2E', commandTest(chart, 'e2e'), FROM('test'));
    expect(path(edit)).toEqual(['test', 'test-source-pin', 'E2E', 'E2E-source-pin']);
    expect(changed(edit).stamped('E2E-source-pin').metadata.name).toBe('cart.e2e-source-pin');
  });

  test('pins a test that was added to a basic chain', () => {
    const edit = (list: any, chart: Chart) =>
      list.insertAfter('source', 'unit', commandTest(chart, 'unit'), FROM('source'));
    expect(path(edit, basicChain)).toEqual(['unit', 'unit-source-pin']);
  });

  test('does not pin twice', () => {
    const edit = (list: any, chart: Chart) => list.insertAfter('test', 'my', pinnedSource(chart, 'my'), FROM('test'));
    expect(path(edit)).toEqual(['test', 'my-pin']);
  });

  test("pins with the params of the source's own resource", () => {
    const params = { source_credentials_secret: fixed('own'), source_interval: fixed('5m') };
    const { stamped } = changed((list, chart) => list.replace('source', gitSource(chart, 'git'), { params }));
    expect(stamped('test-source-pin').spec).toMatchObject({ secretRef: { name: 'own' }, interval: '8760h' });
  });
});

test('a pre-built image passes through', () => {
  expect(planned({ image: IMAGE }, { chain: testingChain }).resource('test-source-pin').passThrough).toBe('source');
});
