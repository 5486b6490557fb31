import { Chart } from 'cdk8s';
import type { Construct } from 'constructs';
import { DeveloperNamespace, Workload, fixed, kpack, overridable } from 'cdk8s-cartographer';
import { FluxArtifactAccess, kappDelivery, scanningChain, workloadType } from 'cdk8s-cartographer/catalog';

/** Tests, builds and scans each commit, writes its configuration to Git, and deploys that with kapp-controller. */
export class Platform extends Chart {
  constructor(scope: Construct, id: string) {
    super(scope, id);

    const chain = scanningChain(this, 'source-to-url', {
      registry: { server: 'registry.example.com', repository: 'apps' },
      params: {
        gitops_server_address: fixed('https://git.example.com'),
        gitops_repository_owner: fixed('platform'),
        gitops_repository_name: fixed('config'),
        gitops_ssh_secret: fixed('git'),
        test_image: overridable('docker.io/library/node:22.12.0'),
        test_command: overridable('npm ci && npm test'),
        scan_fails_on: fixed('HIGH'),
      },
    });
    const delivery = kappDelivery(this, 'delivery');
    const shop = new DeveloperNamespace(this, 'shop', {
      blueprints: [chain, delivery],
      gitSecret: 'git',
      registrySecret: 'registry',
    });
    new FluxArtifactAccess(this, 'allow-artifacts', { namespaces: [shop.name, 'kapp-controller'] });

    new kpack.ClusterBuilder(this, 'default', {
      tag: 'registry.example.com/builders/default',
      serviceAccountRef: { name: shop.serviceAccountName, namespace: shop.name },
      store: new kpack.ClusterStore(this, 'buildpacks', { images: ['docker.io/paketobuildpacks/nodejs'] }),
      stack: new kpack.ClusterStack(this, 'jammy', {
        stackId: 'io.buildpacks.stacks.jammy',
        buildImage: 'docker.io/paketobuildpacks/build-jammy-base',
        runImage: 'docker.io/paketobuildpacks/run-jammy-base',
      }),
      order: [['paketo-buildpacks/nodejs']],
    });

    // Built by kpack, and served by Knative at a URL.
    new Workload(this, 'storefront', {
      supplyChain: chain,
      namespace: shop.name,
      labels: workloadType('web'),
      source: { git: { url: 'https://git.example.com/shop/storefront.git', ref: { branch: 'main' } } },
      env: [{ name: 'ORDERS_URL', value: 'http://orders' }],
      params: { run_as_user: 1001 }, // The user that builds on this stack, and so owns the app's files.
    });

    // Built from its Dockerfile, and bound to a database.
    new Workload(this, 'orders', {
      supplyChain: chain,
      namespace: shop.name,
      labels: workloadType('server'),
      source: { git: { url: 'https://git.example.com/shop/orders.git', ref: { branch: 'main' } } },
      resources: { requests: { cpu: '100m', memory: '128Mi' } },
      serviceClaims: [{ name: 'db', ref: { apiVersion: 'v1', kind: 'Secret', name: 'orders-db' } }],
      params: {
        test_image: 'docker.io/library/golang:1.24.0',
        test_command: 'go test ./...',
        dockerfile: 'Dockerfile',
        ports: [{ port: 80, containerPort: 8080 }],
        replicas: 2,
      },
    });

    // Built elsewhere, so it is only scanned.
    new Workload(this, 'mailer', {
      supplyChain: chain,
      namespace: shop.name,
      labels: workloadType('worker'),
      image: 'registry.example.com/vendor/mailer:2.4.1',
    });
  }
}
