import fc from 'fast-check';
import { GIT, IMAGE, manifestsOf, newChart, planned } from './platform';
import { plan, SupplyChain, Workload, fixed } from 'cdk8s-cartographer';
import { FluxArtifactAccess, imageSource } from 'cdk8s-cartographer/catalog';

describe('a source in Git', () => {
  const specWith = (params: object, git: object = GIT) => planned({ source: { git }, params }).stamped('source').spec;

  test('is fetched whole, with no Secret unless one is named', () => {
    expect(specWith({})).toEqual({ url: GIT.url, ref: { branch: 'trunk' }, interval: '1m', ignore: '/.git/' });
  });

  test('has its submodules and its time limit if they are asked for', () => {
    const params = { source_submodules: true, source_timeout: '3m' };
    expect(specWith(params)).toMatchObject({ recurseSubmodules: true, timeout: '3m' });
  });

  test('is cloned once if it is a commit, which Flux can only find in the whole history', () => {
    const git = { url: GIT.url, ref: { commit: 'c'.repeat(40) } };
    expect(specWith({}, git)).toMatchObject({ interval: '8760h', timeout: '10m' });
  });

  test.each([
    [undefined, { branch: 'main' }],
    [{}, { branch: 'main' }],
    [{ tag: 'v1' }, { tag: 'v1' }],
  ])('with the ref %j follows %j', (ref, expected) => {
    expect(specWith({}, { url: GIT.url, ref }).ref).toEqual(expected);
  });
});

describe('a source in an image', () => {
  test("is pulled with the Workload's account", () => {
    const workload = { source: { image: 'registry.example.com/src/cart' }, serviceAccountName: 'team' };
    expect(planned(workload).stamped('source')).toMatchObject({
      kind: 'OCIRepository',
      spec: { url: 'oci://registry.example.com/src/cart', ref: { tag: 'latest' }, serviceAccountName: 'team' },
    });
  });

  test('is pulled with the private CA in a Secret', () => {
    const { spec } = planned({ source: { image: IMAGE }, params: { source_ca_secret: 'ca' } }).stamped('source');
    expect(spec.certSecretRef).toEqual({ name: 'ca' });
  });

  test('has its name split into the parts that it was made of', () => {
    const chart = newChart();
    const supplyChain = new SupplyChain(chart, 'web', {
      selector: { matchLabels: { type: 'web' } },
      params: { serviceAccount: fixed('builder') },
      resources: (chain) => chain.add('source', imageSource(chart, 'oci')),
    });
    new Workload(chart, 'cart', { supplyChain, source: { image: '' } });
    const manifests = manifestsOf(chart);
    const word = fc.constantFrom('a', 'latest', '5000', 'v1.2', 'a-b');
    const names = fc.record({
      host: fc.constantFrom('a', 'a:5000', 'registry.example.com', 'localhost:5000'),
      path: fc.array(word, { minLength: 1, maxLength: 3 }),
      tag: fc.option(word),
      digest: fc.option(fc.constant(`sha256:${'c'.repeat(64)}`)),
    });
    const property = fc.property(names, ({ host, path, tag, digest }) => {
      const repository = [host, ...path].join('/');
      const image = `${repository}${tag ? `:${tag}` : ''}${digest ? `@${digest}` : ''}`;
      const owner = { ...manifests.at(-1), spec: { source: { image } } };
      const { url, ref } = plan([...manifests.slice(0, -1), owner]).owners[0].stamped[0].spec as any;
      expect({ url, ref }).toEqual({ url: `oci://${repository}`, ref: digest ? { digest } : { tag: tag ?? 'latest' } });
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

test('a pre-built image needs no source, and reaches the config as it is written', () => {
  const { owner, resource } = planned({ image: IMAGE });
  expect(owner.stamped.map(({ kind }) => kind)).not.toContain('GitRepository');
  expect(resource('image').outputs).toEqual({ image: IMAGE });
});

test.each([{}, { image: IMAGE, source: { git: GIT } }])('a Workload with %j has no one source', (workload) => {
  expect(planned(workload).resource('source').problem?.kind).toMatch(/^(no-option|option-tie)$/);
});

test('labels by which other tools claim objects are not copied', () => {
  const labels = { team: 'shop', 'kapp.k14s.io/app': '1', 'app.kubernetes.io/instance': 'argo' };
  const { stamped, files } = planned({ source: { git: GIT }, labels });
  for (const { metadata } of [stamped('source'), stamped('image'), files()['knative-service.yaml']]) {
    expect(Object.keys(metadata.labels).filter((key) => key in labels)).toEqual(['team']);
  }
});

test("access to Flux's artifacts is opened to the named namespaces, and stays open to Flux", () => {
  const chart = newChart();
  new FluxArtifactAccess(chart, 'allow', { namespaces: ['shop', 'kapp-controller', 'shop'] });
  const [{ metadata, spec }] = manifestsOf(chart);
  expect(metadata).toEqual({ name: 'allow', namespace: 'flux-system' });
  expect(spec.ingress[0]).toMatchObject({
    from: [{ namespaceSelector: { matchExpressions: [{ values: ['flux-system', 'kapp-controller', 'shop'] }] } }],
    ports: [{ port: 9090 }],
  });
});
