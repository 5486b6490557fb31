import { Chart } from 'cdk8s';
import type { Construct } from 'constructs';
import { CleanupRole, DeveloperNamespace, Promotion, Workload, core, text } from 'cdk8s-cartographer';
import { FluxArtifactAccess, basicChain, workloadType } from 'cdk8s-cartographer/catalog';

/** The refs that are to run. A real platform would read them from its Git host before each synth. */
export const REFS = {
  dev: ['develop', 'feature/gift-cards', 'feature/Gift_Cards'],
  qa: ['release/1.4', 'refs/tags/1.3.2'],
};

/** Feature branches get copies in dev, and release branches in QA. A tag goes through QA to production. */
export class Platform extends Chart {
  constructor(scope: Construct, id: string, refs = REFS, server = 'https://gitlab.example.com') {
    super(scope, id);

    const promotion = new Promotion(this, 'shop', {
      repository: { server, owner: 'shop', name: 'gitops', host: 'gitlab', secret: 'git' },
      namespaces: ['build-dev', 'build-qa'],
      deployer: 'flux',
      appAccount: { registrySecret: 'registry' },
      environments: (environments) =>
        environments
          .add('dev', { refs: { main: ['develop'], copies: ['feature/*'], maxCopies: 5 } })
          .add('qa', { after: [], refs: { main: ['refs/tags/*'], copies: ['release/*', 'hotfix/*'] } })
          .add('production', { strategy: 'pull-request', refs: { main: ['refs/tags/*'] } })
          .overlay('dev', ({ name, app }) => ({
            env: {
              QUEUE: text`orders-${name}`,
              BROKER: { configMapKeyRef: { name: text`${app}-broker`, key: 'url' } },
            },
            shared: [core.configMap({ metadata: { name: text`${app}-broker` }, data: { url: 'amqp://broker' } })],
          }))
          .overlay('production', { replicas: 3 }),
    });

    const chain = basicChain(this, 'build', {
      registry: { server: 'registry.example.com', repository: 'apps' },
      resources: (steps) => steps.replace('publish', promotion.fragment, { inputs: { config: 'config' } }),
    });

    new FluxArtifactAccess(this, 'allow-artifacts', { namespaces: ['build-dev', 'build-qa'] });
    // Without it, Cartographer may not delete what it no longer stamps, such as an environment that you remove.
    new CleanupRole(this, 'shop-cleanup');

    // Both environments have a Workload called 'cart', so each builds in a namespace of its own.
    for (const environment of ['dev', 'qa'] as const) {
      const builds = new DeveloperNamespace(this, `build-${environment}`, {
        blueprints: [chain],
        registrySecret: 'registry',
      });
      const url = 'https://git.example.com/shop/cart.git';
      for (const branch of promotion.branches(environment, { app: 'cart', url, refs: refs[environment] })) {
        new Workload(builds, branch.name, {
          ...branch,
          supplyChain: chain,
          namespace: builds.name,
          labels: { ...branch.labels, ...workloadType('web') },
        });
      }
    }
  }
}
