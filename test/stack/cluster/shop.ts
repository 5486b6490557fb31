import { Chart } from 'cdk8s';
import type { Construct } from 'constructs';
import { Deliverable, DeveloperNamespace, Promotion, Workload, fixed } from 'cdk8s-cartographer';
import { FluxArtifactAccess, basicChain, fluxDelivery, testingChain, workloadType } from 'cdk8s-cartographer/catalog';

export const CART_URL = 'https://git.example.com/shop/cart.git';
export const GITOPS_URL = 'https://github.example.com/shop/gitops.git';
export const LOCKED_URL = 'https://git.example.com/shop/locked.git';

const registry = { server: 'registry.example.com', repository: 'apps' };

/** Each commit is tested and built, goes to dev, and then to production by pull request. */
export function shop(
  scope: Construct,
  { level = 'info', deployer = 'kapp' as 'kapp' | 'flux', withWorkload = true } = {},
) {
  const chart = new Chart(scope, 'shop');
  const promotion = new Promotion(chart, 'shop', {
    repository: { server: 'https://github.example.com', owner: 'shop', name: 'gitops', host: 'github', secret: 'git' },
    namespaces: ['shop'],
    appAccount: { registrySecret: 'registry' },
    pollInterval: '3s',
    deployer,
    environments: (environments) => environments.add('dev').add('production', { strategy: 'pull-request' }),
  });
  const chain = testingChain(chart, 'build', {
    registry,
    params: { source_interval: fixed('3s') },
    resources: (steps) => steps.replace('publish', promotion.fragment, { inputs: { config: 'config' } }),
  });
  new DeveloperNamespace(chart, 'namespace', { name: 'shop', blueprints: [chain], registrySecret: 'registry' });
  new FluxArtifactAccess(chart, 'allow-artifacts', { namespaces: ['shop', 'kapp-controller'] });
  if (!withWorkload) return;
  new Workload(chart, 'cart', {
    supplyChain: chain,
    namespace: 'shop',
    labels: workloadType('worker'),
    source: { git: { url: CART_URL, ref: { branch: 'main' } } },
    params: { test_image: 'busybox', test_command: 'sh test.sh', dockerfile: 'Dockerfile' },
    env: [{ name: 'LOG_LEVEL', value: level }],
  });
}

/** It publishes to a repository that refuses every push. */
export function locked(scope: Construct, image: string) {
  const chart = new Chart(scope, 'locked');
  const chain = basicChain(chart, 'locked', {
    registry,
    selector: { matchLabels: { team: 'locked' } },
    params: { gitops_repository: fixed(LOCKED_URL), gitops_ssh_secret: fixed('git') },
  });
  const delivery = fluxDelivery(chart, 'locked-delivery');
  new DeveloperNamespace(chart, 'namespace', { name: 'locked', blueprints: [chain, delivery] });
  new Workload(chart, 'till', { supplyChain: chain, namespace: 'locked', labels: workloadType('worker'), image });
  new Deliverable(chart, 'till-by-hand', {
    name: 'till',
    delivery,
    namespace: 'locked',
    source: { git: { url: LOCKED_URL, ref: { branch: 'main' } }, subPath: 'config/locked/till' },
    params: { gitops_ssh_secret: 'git' },
  });
}
