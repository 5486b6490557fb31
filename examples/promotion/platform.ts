import { Chart } from 'cdk8s';
import type { Construct } from 'constructs';
import { DeveloperNamespace, Promotion, Workload, core, param, tekton, text } from 'cdk8s-cartographer';
import { FluxArtifactAccess, basicChain, workloadType } from 'cdk8s-cartographer/catalog';

const smokeTest = tekton.Task.inline({
  params: { workload: param.string(), namespace: param.string() },
  steps: ({ params }) => [
    {
      name: 'get',
      image: 'docker.io/curlimages/curl:8.11.1',
      env: { URL: `http://${params.workload}.${params.namespace}:8080/health` },
      script: 'curl --fail --silent --show-error --retry 5 "$URL"',
    },
  ],
});

/** Each build goes to dev, then to staging for a test and a soak, then to production by pull request. */
export class Platform extends Chart {
  constructor(scope: Construct, id: string, server = 'https://github.example.com') {
    super(scope, id);

    const promotion = new Promotion(this, 'shop', {
      repository: { server, owner: 'shop', name: 'gitops', host: 'github', secret: 'git' },
      namespaces: ['shop'],
      appAccount: { registrySecret: 'registry' },
      environments: (environments) =>
        environments
          .add('dev')
          .add('staging', { verify: smokeTest, soak: '30m' })
          .add('production', { strategy: 'pull-request' })
          .overlay('dev', { env: { LOG_LEVEL: 'debug' } })
          .overlay('staging', { replicas: 2 })
          .overlay('production', ({ name }) => ({
            replicas: 5,
            env: { DATABASE_URL: { secretKeyRef: { name: 'database', key: 'url' } } },
            resources: { limits: { memory: '1Gi' } },
            objects: [core.configMap({ metadata: { name: text`${name}-flags` }, data: { checkout: 'on' } })],
          })),
    });

    const chain = basicChain(this, 'build', {
      registry: { server: 'registry.example.com', repository: 'apps' },
      resources: (steps) => steps.replace('publish', promotion.fragment, { inputs: { config: 'config' } }),
    });
    const shop = new DeveloperNamespace(this, 'namespace', {
      name: 'shop',
      blueprints: [chain],
      registrySecret: 'registry',
    });
    new FluxArtifactAccess(this, 'allow-artifacts', { namespaces: [shop.name, 'kapp-controller'] });

    new Workload(this, 'cart', {
      supplyChain: chain,
      namespace: shop.name,
      labels: workloadType('server'),
      source: { git: { url: 'https://git.example.com/shop/cart.git', ref: { branch: 'main' } } },
      env: [{ name: 'LOG_LEVEL', value: 'info' }],
    });
  }
}
