import fc from 'fast-check';
import { REGISTRY, manifestsOf, newChart, planned, withGate } from './platform';
import { Deliverable, SupplyChain, Workload, fixed, plan } from 'cdk8s-cartographer';
import { gitSource, kappDelivery, testingChain } from 'cdk8s-cartographer/catalog';

const SERVER = 'https://git.example.com';
const HOME = `${SERVER}/shop/cart.git`;
const AWAY = 'https://example.org/shop/cart.git';
const GITOPS = { gitops_server_address: SERVER, gitops_ssh_secret: 'push' };

const chart = newChart();
const supplyChain = new SupplyChain(chart, 'web', {
  selector: { matchLabels: { type: 'web' } },
  resources: (chain) => chain.add('source', gitSource(chart, 'git')),
});
new Workload(chart, 'cart', { supplyChain, source: { git: { url: HOME } } });
const manifests = manifestsOf(chart);

function secretFor(url: string, given: object = GITOPS) {
  const params = Object.entries(given).map(([name, value]) => ({ name, value }));
  const owner = { ...manifests.at(-1), spec: { source: { git: { url } }, params } };
  return (plan([...manifests.slice(0, -1), owner]).owners[0].stamped[0].spec as any).secretRef?.name;
}

test.each([HOME, 'https://GIT.example.com/cart', 'https://git.example.com:443/cart', 'https://shop@git.example.com/a'])(
  'the Secret that pushes reads %s',
  (url) => expect(secretFor(url)).toBe('push'),
);

test.each([
  AWAY,
  'http://git.example.com/cart',
  'http://git.example.com:443/cart',
  'ssh://git@git.example.com/cart',
  'https://git.example.com:8443/cart',
  'https://git.example.com.example.org/cart',
  'https://git.example.com@example.org/cart',
  'https://git.example.com:443@example.org/cart',
  'https://example.org/git.example.com/cart',
  'https://example.org/@git.example.com/cart',
  'https://example.org#@git.example.com/cart',
  'https://example.org?@git.example.com/cart',
  'https://example.org\\@git.example.com/cart',
  'https://example.org%2f@git.example.com/cart',
  'https://git.example.com%2eexample.org/cart',
  'https://git.example.com\\@example.org/cart',
  'https://a@example.org@git.example.com/cart',
  'https://gİt.example.com/cart',
  'https://gıt.example.com/cart',
  'nonsense',
])('the Secret that pushes is not sent to %s', (url) => expect(secretFor(url)).toBeUndefined());

test("it goes only where Node's own parser finds the server's origin", () => {
  const piece = fc.constantFrom(...'git.example.com git.example.com example.org @ : 443 / ? # \\ . %2f'.split(' '));
  const urls = fc.array(piece, { minLength: 1, maxLength: 5 }).map((pieces) => `https://${pieces.join('')}/cart`);
  const sentTo = fc.sample(urls, { seed: 1, numRuns: 500 }).filter((url) => secretFor(url));
  expect(sentTo.length).toBeGreaterThan(20);
  expect(sentTo.filter((url) => new URL(url).origin !== SERVER)).toEqual([]);
});

test.each([
  [HOME, { gitops_ssh_secret: 'push' }, undefined],
  [HOME, { gitops_ssh_secret: 'push', gitops_repository: `${SERVER}/config.git` }, 'push'],
  [HOME, { gitops_ssh_secret: 'push', gitops_server_address: '', gitops_repository_prefix: `${SERVER}/c-` }, 'push'],
  ['ssh://git@git.example.com:22/cart', { ...GITOPS, gitops_server_address: 'ssh://git@git.example.com' }, 'push'],
  [AWAY, { ...GITOPS, gitops_repository: AWAY }, undefined],
  [AWAY, { ...GITOPS, source_credentials_secret: '' }, undefined],
  [HOME, { ...GITOPS, source_credentials_secret: '' }, 'push'],
  [AWAY, { ...GITOPS, source_credentials_secret: 'own' }, 'own'],
  [HOME, { ...GITOPS, gitops_ssh_secret: '' }, undefined],
  [HOME, { ...GITOPS, source_submodules: true }, undefined],
  [HOME, { ...GITOPS, source_submodules: true, source_credentials_secret: 'own' }, 'own'],
  [HOME, { ...GITOPS, source_anonymous: true }, undefined],
  [HOME, { ...GITOPS, source_anonymous: true, source_credentials_secret: 'own' }, undefined],
])('%s with %j is read with %s', (url, params, secret) => {
  expect(secretFor(url, params)).toBe(secret);
});

test.each([
  [HOME, 'push'],
  [AWAY, undefined],
])('every resource of a chain that reads %s has the Secret %s', (url, secret) => {
  const given = { ...GITOPS, gitops_repository_owner: 'platform', gitops_repository_name: 'config' };
  const params = Object.fromEntries(Object.entries(given).map(([name, value]) => [name, fixed(value)]));
  const { stamped } = planned(
    { source: { git: { url } }, params: { test_image: 'node:22', test_command: 'npm test' } },
    { chain: testingChain, settings: (scope) => ({ registry: REGISTRY, params, resources: withGate(scope) }) },
  );
  expect([
    ...['source', 'module-commit', 'test-source-pin'].map((resource) => stamped(resource).spec.secretRef?.name),
    stamped('module-change').spec.podTemplate.volumes[0].secret?.secretName,
  ]).toEqual(Array(4).fill(secret));
  expect(stamped('fetch').spec.secretRef).toEqual({ name: 'push' });
});

test.each([
  [HOME, { name: 'push' }],
  [AWAY, undefined],
])('a delivery that names the GitOps server reads %s with %j', (url, secretRef) => {
  const scope = newChart();
  const params = { gitops_server_address: fixed(SERVER), gitops_ssh_secret: fixed('push') };
  new Deliverable(scope, 'cart', { delivery: kappDelivery(scope, 'kapp', { params }), source: { git: { url } } });
  expect((plan(manifestsOf(scope)).owners[0].stamped[0].spec as any).secretRef).toEqual(secretRef);
});
