import { Testing } from 'cdk8s';
import { parse } from 'yaml';
import { planned, publishingChain } from './platform';
import { check } from '../../../src/checks';
import { Workload } from '../../../src/constructs';

const GITOPS = {
  gitops_server_address: 'https://git.example.com/',
  gitops_repository_owner: 'acme',
  gitops_repository_name: 'gitops',
};
const REGISTRY = { registry: { server: 'registry.example.com', repository: 'apps' } };

const deliverableOf = (params: object, props = {}): any =>
  planned(params, props).resource('publish-deliverable').stamped;

test.each([
  ['GitOps', { ...GITOPS, ...REGISTRY }, 'https://git.example.com/acme/gitops.git', 'config/shop/cart'],
  [
    'GitOps on Azure DevOps',
    { ...GITOPS, gitops_repository_owner: 'acme/shop', gitops_server_kind: 'azure' },
    'https://git.example.com/acme/shop/_git/gitops',
    'config/shop/cart',
  ],
  [
    'GitOps beside the older params',
    { ...GITOPS, gitops_repository: 'ssh://git@example.com/old.git' },
    'https://git.example.com/acme/gitops.git',
    'config/shop/cart',
  ],
  ['a repository', { gitops_repository: 'ssh://git@example.com/a.git' }, 'ssh://git@example.com/a.git', 'config'],
  [
    'a prefix',
    { gitops_repository_prefix: 'https://example.com/ops-', gitops_server_address: '' },
    'https://example.com/ops-cart.git',
    'config',
  ],
  [
    'a prefix on Azure DevOps',
    { gitops_repository_prefix: 'https://dev.azure.com/acme/shop/_git/ops-' },
    'https://dev.azure.com/acme/shop/_git/ops-cart',
    'config',
  ],
  [
    'a prefix on Azure DevOps over SSH',
    { gitops_repository_prefix: 'ssh://git@ssh.dev.azure.com/v3/acme/shop/' },
    'ssh://git@ssh.dev.azure.com/v3/acme/shop/cart',
    'config',
  ],
  [
    "GitOps at Azure DevOps' older SSH address",
    {
      ...GITOPS,
      gitops_server_address: 'ssh://acme@vs-ssh.visualstudio.com/v3',
      gitops_repository_owner: 'acme/shop',
      gitops_server_kind: 'azure',
    },
    'ssh://acme@vs-ssh.visualstudio.com/v3/acme/shop/gitops',
    'config/shop/cart',
  ],
])('with %s, the writer and the Deliverable name the same place', (_, params, url, subPath) => {
  const owner = planned({ ...params, gitops_branch: 'live' });
  const run: any = owner.resource('publish-writer').stamped;

  expect(Object.values(run.metadata.annotations)).toEqual([url, 'live', subPath]);
  expect(owner.resource('publish-deliverable').stamped?.spec).toEqual({
    source: { git: { url, ref: { branch: 'live' } }, subPath },
  });
});

test('with no Git params, the Deliverable has the digest of a bundle', () => {
  expect(deliverableOf(REGISTRY).spec.source).toEqual({
    image: 'registry.example.com/apps/cart-shop-bundle@«publish-writer.revision»',
  });
});

test('a Deliverable that is handed over follows a tag', () => {
  const { metadata, data } = deliverableOf(REGISTRY, { handOver: true, deliverableLabels: { type: 'run' } });

  expect(metadata.name).toBe('cart-deliverable');
  expect(parse(data.deliverable)).toMatchObject({
    kind: 'Deliverable',
    metadata: { name: 'cart', labels: { type: 'run' } },
    spec: { source: { image: 'registry.example.com/apps/cart-shop-bundle:latest' } },
  });
});

test('the Deliverable gets the Git Secret', () => {
  expect(deliverableOf({ ...GITOPS, gitops_ssh_secret: 'git' }).spec.params).toEqual([
    { name: 'gitops_ssh_secret', value: 'git' },
  ]);
});

test.each([
  [
    { gitops_repository_owner: 'acme', gitops_repository: 'ssh://git@example.com/a.git', ...REGISTRY },
    'Set gitops_server_address and gitops_repository_name.',
  ],
  [{ ...GITOPS, gitops_repository_owner: '' }, 'Set gitops_repository_owner.'],
  [{}, 'The configuration has nowhere to go.'],
])('%j is refused', (params, message) => {
  expect(planned(params).resource('publish-writer').problem?.message).toContain(message);
});

test.each([GITOPS, REGISTRY])('the checks find nothing with %j, and the names stay as released', (params) => {
  const { chart, chain } = publishingChain();
  new Workload(chart, 'cart', { supplyChain: chain, namespace: 'shop', params });
  const manifests = Testing.synth(chart);
  const findings = check(manifests.map((manifest) => ({ manifest, locate: () => ({ file: '-', line: 1 }) })));

  // This platform has no delivery.
  expect(findings.filter(({ severity, rule }) => severity !== 'info' && rule !== 'no-blueprint')).toEqual([]);
  expect(manifests.map(({ metadata }) => metadata.name)).toEqual(
    expect.arrayContaining(['publish-revision', 'publish-writer', 'publish-deliverable']),
  );
  expect(planned(params).stamped.map(({ metadata }) => metadata.generateName ?? metadata.name)).toEqual([
    'cart',
    'cart.publish-revision',
    'cart.publish-scripts',
    'cart-publish-writer-',
    'cart',
  ]);
});

test('the scripts are in one simple template, and a run holds none of them', () => {
  const holders = Testing.synth(publishingChain().chart).filter((each) => JSON.stringify(each).includes('commit-tree'));

  expect(holders).toMatchObject([{ metadata: { name: 'publish-scripts' }, spec: { template: { kind: 'ConfigMap' } } }]);
  expect(JSON.stringify(planned(GITOPS).resource('publish-writer').stamped).length).toBeLessThan(4000);
});
