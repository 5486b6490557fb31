import { Chart } from 'cdk8s';
import type { Construct } from 'constructs';
import { DeveloperNamespace, Workload, overridable, param, tekton } from 'cdk8s-cartographer';
import { FluxArtifactAccess, fluxDelivery, monorepoGate, testingChain, workloadType } from 'cdk8s-cartographer/catalog';

/** Two apps in one repository. A commit tests, builds and deploys only those that it touches. */
export class Platform extends Chart {
  constructor(scope: Construct, id: string) {
    super(scope, id);

    const chain = testingChain(this, 'monorepo', {
      registry: { server: 'registry.example.com', repository: 'apps' },
      params: { source_credentials_secret: overridable('git') },
      resources: (steps) =>
        steps.insertAfter('source', 'module', monorepoGate(this, 'module'), { inputs: { source: 'source' } }),
    });
    const delivery = fluxDelivery(this, 'delivery');
    const shop = new DeveloperNamespace(this, 'shop', { blueprints: [chain, delivery], registrySecret: 'registry' });
    new FluxArtifactAccess(this, 'allow-artifacts', { namespaces: [shop.name] });

    const git = { url: 'https://git.example.com/shop/shop.git', ref: { branch: 'main' } };
    const gradle = 'docker.io/library/gradle:8.12.0-jdk21';

    // Its module is its own folder and the paths that it lists. It is tested by a command.
    new Workload(this, 'storefront', {
      supplyChain: chain,
      namespace: shop.name,
      labels: workloadType('web'),
      source: { git, subPath: 'storefront' },
      params: {
        module_paths: ['schemas', ':!*.md'],
        test_image: 'docker.io/library/node:22.12.0',
        test_command: 'npm ci && npm test',
        run_as_user: 1001,
      },
    });

    // It is built from the root, and a Gradle task of the repository prints the folders that it depends on.
    new Workload(this, 'orders', {
      supplyChain: chain,
      namespace: shop.name,
      labels: workloadType('server'),
      source: { git },
      build: { env: [{ name: 'BP_GRADLE_BUILT_MODULE', value: 'orders' }] },
      params: {
        module_paths: ['settings.gradle.kts', 'gradle'],
        module_image: gradle,
        module_command: 'gradle --quiet :orders:printSourceFolders',
        run_as_user: 1001,
      },
    });

    // The team's own Pipeline tests every Workload that gives no command.
    const test = tekton.Task.inline({
      params: { url: param.string(), folder: param.string() },
      steps: ({ params }) => [
        {
          name: 'test',
          image: gradle,
          env: { URL: params.url, FOLDER: params.folder },
          // What the `restricted` Pod Security level asks for.
          securityContext: {
            runAsUser: 1000,
            runAsNonRoot: true,
            allowPrivilegeEscalation: false,
            capabilities: { drop: ['ALL'] },
            seccompProfile: { type: 'RuntimeDefault' },
          },
          script:
            'cd "$(mktemp -d)"\nwget -q -O source.tar.gz "$URL"\ntar -xzf source.tar.gz\ngradle -p "./$FOLDER" test\n',
        },
      ],
    });
    new tekton.Pipeline(this, 'gradle-test', {
      namespace: shop.name,
      labels: { 'apps.tanzu.vmware.com/pipeline': 'test' },
      params: { 'source-url': param.string(), 'source-revision': param.string(), 'source-sub-path': param.string() },
      tasks: ({ params, run }) => {
        run('test', test, { params: { url: params['source-url'], folder: params['source-sub-path'] } });
      },
    });
  }
}
