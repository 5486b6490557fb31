import { Testing } from 'cdk8s';
import { GIT, IMAGE, REGISTRY, manifestsOf, newChart, planned, withGate } from './platform';
import { DeveloperNamespace, ImageTemplate, Template, Workload, fixed, overridable } from 'cdk8s-cartographer';
import {
  basicChain,
  fluxDelivery,
  kappDelivery,
  scanningChain,
  testingChain,
  workloadType,
} from 'cdk8s-cartographer/catalog';

const COMMAND = { test_image: 'node:22', test_command: 'npm test' };
const PIPELINE = { testing_pipeline_matching_labels: { language: 'go' } };
const PUBLISH = ['publish-revision', 'publish-scripts', 'publish-writer', 'publish-deliverable'];
const namesOf = (manifests: any[]) =>
  manifests.map(({ kind, metadata }) => `${kind} ${metadata.name ?? metadata.generateName}`);

test.each([
  [basicChain, ['source', 'image', 'config']],
  [testingChain, ['source', 'test', 'test-source-pin', 'image', 'config']],
  [scanningChain, ['source', 'test', 'test-source-pin', 'image', 'scan', 'config']],
])('in chain %#, each resource waits for the one before it', (chain, names) => {
  const params = chain === basicChain ? {} : COMMAND;
  const { owner } = planned({ source: { git: GIT }, params }, { chain });
  expect(owner.resources.map(({ name }) => name)).toEqual([...names, ...PUBLISH]);
  for (const [index, name] of names.slice(1).entries()) {
    expect(owner.resource(name).inputs).toMatchObject([{ from: names[index] }]);
  }
  expect(owner.ready.status).toBe('True');
});

test.each([
  [{}, {}, 'web-test-pipeline'],
  [{}, COMMAND, 'web-test-command'],
  [{ test_image: overridable('node:22'), test_command: overridable('npm test') }, {}, 'web-test-command'],
  [{ test_image: overridable('node:22'), test_command: overridable('npm test') }, PIPELINE, 'web-test-pipeline'],
])('with %j in the chain and %j in the Workload, %s tests', (ofChain, params, template) => {
  const settings = () => ({ params: ofChain });
  const { resource } = planned({ source: { git: GIT }, params }, { chain: testingChain, settings });
  expect(resource('test').templateName).toBe(template);
});

test('a Workload cannot get round a command that the chain has fixed', () => {
  const settings = () => ({ params: { test_image: fixed('node:22'), test_command: fixed('npm test') } });
  const { resource } = planned({ source: { git: GIT }, params: PIPELINE }, { chain: testingChain, settings });
  expect(resource('test').templateName).toBe('web-test-command');
});

test.each([
  [overridable('Dockerfile'), {}, 'web-image-dockerfile'],
  [overridable('Dockerfile'), { clusterBuilder: 'jvm' }, 'web-image-kpack'],
  [fixed('Dockerfile'), { clusterBuilder: 'jvm' }, 'web-image-dockerfile'],
])("with the chain's dockerfile %j and %j in the Workload, %s builds", (dockerfile, params, template) => {
  const { resource } = planned({ source: { git: GIT }, params }, { settings: () => ({ params: { dockerfile } }) });
  expect(resource('image').templateName).toBe(template);
});

test('a pre-built image passes the tests and the monorepo gate, and is scanned', () => {
  const settings = (chart: any) => ({ resources: withGate(chart) });
  const { owner, stamped } = planned({ image: IMAGE }, { chain: scanningChain, settings });
  const passed = owner.resources.filter(({ passThrough }) => passThrough).map(({ name }) => name);
  expect(passed).toEqual(['module-change', 'module-commit', 'test', 'test-source-pin']);
  expect(stamped('scan').spec.params).toContainEqual({ name: 'image', value: IMAGE });
});

test('tests can run under an account without the Secrets that push', () => {
  const params = { test_service_account: 'tester' };
  const stamped = (more: object) =>
    planned({ source: { git: GIT }, params: { ...params, ...more } }, { chain: testingChain }).stamped('test').spec;
  expect(stamped(COMMAND).serviceAccountName).toBe('tester');
  expect(stamped({})).toMatchObject({ serviceAccountName: 'cartographer', inputs: { account: 'tester' } });
});

test('the account of the chain is the one that stamps, builds, runs and gets the role', () => {
  const chart = newChart();
  const chain = basicChain(chart, 'web', { registry: REGISTRY, serviceAccountName: 'ci' });
  expect(new DeveloperNamespace(chart, 'shop', { blueprints: [chain] }).serviceAccountName).toBe('ci');
  const { owner, stamped, files } = planned(undefined, { settings: () => ({ serviceAccountName: 'ci' }) });
  const specs = [
    stamped('image').spec,
    stamped('publish-writer').spec,
    files()['knative-service.yaml'].spec.template.spec,
  ];
  expect([owner.serviceAccount?.name, ...specs.map((spec) => spec.serviceAccountName)]).toEqual(Array(4).fill('ci'));
});

test('a basic and a testing chain share a cluster, and a Workload goes to the one that it names', () => {
  const chart = newChart();
  const chains = {
    plain: basicChain(chart, 'plain', { registry: REGISTRY }),
    tested: testingChain(chart, 'tested', { registry: REGISTRY }),
  };
  new Workload(chart, 'a', { supplyChain: chains.plain, labels: workloadType('web'), image: IMAGE });
  new Workload(chart, 'b', { supplyChain: chains.tested, labels: workloadType('web'), image: IMAGE });
  const names = namesOf(Testing.synth(chart));
  expect(new Set(names).size).toBe(names.length);
});

test('a Workload with no type stops the synth', () => {
  const chart = newChart();
  new Workload(chart, 'cart', { supplyChain: basicChain(chart, 'web', { registry: REGISTRY }), image: IMAGE });
  expect(() => Testing.synth(chart)).toThrow('apps.tanzu.vmware.com/workload-type');
});

test('the templates of a resource that was replaced are not written', () => {
  const chart = newChart();
  basicChain(chart, 'web', {
    registry: undefined,
    resources: (chain) =>
      chain
        .replace('image', ImageTemplate.fromName('ko', { inputs: { code: 'source' } }), { inputs: { code: 'source' } })
        .replace('publish', Template.fromName('apply', { inputs: { app: 'config' } }), { inputs: { app: 'config' } }),
  });
  const names = namesOf(Testing.synth(chart));
  expect(names.filter((name) => /image|publish/i.test(name))).toEqual([]);
  expect(names).toContain('ClusterConfigTemplate web-config-web');
});

test('every image of a Task is pinned, and can be replaced', () => {
  const imagesWith = (images?: object) => {
    const chart = newChart();
    scanningChain(chart, 'web', { registry: REGISTRY, images });
    const named = JSON.stringify(manifestsOf(chart)).match(
      /(?:docker\.io|ghcr\.io|gcr\.io|mcr\.microsoft\.com|mirror\.example\.com)\/[\w./:@-]+/g,
    );
    return [...new Set(named)].sort();
  };
  const own = Object.fromEntries(
    ['buildkit', 'crane', 'fetch', 'git', 'trivy'].map((key) => [key, `mirror.example.com/${key}`]),
  );
  expect(imagesWith()).toEqual(Array(5).fill(expect.stringMatching(/:v?\d+\.\d+\.\d+|@sha256:/)));
  expect(imagesWith(own)).toEqual(Object.values(own));
});

describe("names are users' data", () => {
  test('of templates', () => {
    const chart = newChart();
    scanningChain(chart, 'id', { name: 'web', registry: REGISTRY, resources: withGate(chart) });
    kappDelivery(chart, 'kapp');
    const own = manifestsOf(chart).map(({ metadata }) => metadata.name);
    expect(own.sort()).toEqual([
      ...['kapp', 'kapp-deploy', 'kapp-fetch-bundle', 'kapp-fetch-git', 'module-change', 'module-commit', 'web'],
      ...['web-config-server', 'web-config-web', 'web-config-worker'],
      ...['web-image-dockerfile', 'web-image-kpack', 'web-image-prebuilt', 'web-pin-git', 'web-pin-oci'],
      ...['web-publish-deliverable', 'web-publish-revision', 'web-publish-scripts', 'web-publish-writer', 'web-scan'],
      ...['web-source-git', 'web-source-none', 'web-source-oci'],
      ...['web-test-command', 'web-test-pipeline', 'web-test-pipeline-run'],
    ]);
  });

  test.each([
    [
      { source: { git: GIT }, params: COMMAND },
      kappDelivery,
      'GitRepository cart, TaskRun cart-change-, GitRepository cart.module, TaskRun cart-test-, GitRepository cart.test-source-pin, Image cart, TaskRun cart-scan-, ConfigMap cart.config',
      'OCIRepository cart.delivery, App cart',
    ],
    [
      { source: { image: IMAGE }, params: { dockerfile: 'Dockerfile' } },
      fluxDelivery,
      'OCIRepository cart, Runnable cart, OCIRepository cart.test-source-pin, TaskRun cart-build-, TaskRun cart-scan-, ConfigMap cart.config',
      'OCIRepository cart.delivery, Kustomization cart',
    ],
    [
      { image: IMAGE },
      kappDelivery,
      'ConfigMap cart.source, ConfigMap cart.image, TaskRun cart-scan-, ConfigMap cart.config',
      'OCIRepository cart.delivery, App cart',
    ],
  ])('of what is stamped for %j', (workload, delivery, built, deployed) => {
    const pipeline = {
      apiVersion: 'tekton.dev/v1',
      kind: 'Pipeline',
      metadata: { name: 'test', namespace: 'shop', labels: { 'apps.tanzu.vmware.com/pipeline': 'test' } },
    };
    const settings = (chart: any) => ({ resources: withGate(chart) });
    const { all } = planned(workload, { chain: scanningChain, settings, delivery, observed: [pipeline] });
    const [ofWorkload, ofDeliverable] = all.owners.map(({ stamped }) => namesOf([...stamped]));
    expect([ofWorkload.slice(0, -PUBLISH.length).join(', '), ofDeliverable.join(', ')]).toEqual([built, deployed]);
  });
});
