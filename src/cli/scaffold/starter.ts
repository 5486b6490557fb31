import type { NewFile } from './write-files';

const PLATFORM = `import { App, Chart } from 'cdk8s';
import {
  DeveloperNamespace,
  ImageTemplate,
  SourceTemplate,
  SupplyChain,
  Template,
  Workload,
  core,
  fixed,
  flux,
  kpack,
  param,
  text,
  type Deferrable,
} from 'cdk8s-cartographer';
import { FluxArtifactAccess } from 'cdk8s-cartographer/catalog';

/** From a Git repository to a running Deployment, with Flux and kpack. Images are pushed under \`registry\`. */
export function platform(registry: Deferrable<string>): App {
  const app = new App();
  const chart = new Chart(app, 'platform');

  const git = new SourceTemplate(chart, 'git', {
    needs: ['source.git'],
    template: ({ workload }) =>
      flux.gitRepository({
        metadata: { name: workload.metadata.name },
        spec: {
          interval: '1m',
          url: workload.spec.source.git.url,
          ref: workload.spec.source.git.ref,
          ignore: '/.git/', // Flux's own list would also drop pictures and archives that the app may need.
        },
      }),
    urlPath: (repository) => repository.status.artifact.url,
    revisionPath: (repository) => repository.status.artifact.revision,
    healthRule: { singleConditionType: 'Ready' },
  });

  const build = new ImageTemplate(chart, 'build', {
    inputs: { code: 'source' },
    params: { registry: param.string(), builder: param.string('default') },
    template: ({ workload, params, inputs }) =>
      kpack.image({
        metadata: { name: workload.metadata.name },
        spec: {
          tag: text\`\${params.registry}/\${workload.metadata.name}\`,
          serviceAccountName: 'cartographer',
          builder: { kind: 'ClusterBuilder', name: params.builder },
          source: { blob: { url: inputs.code.url } },
        },
      }),
    imagePath: (image) => image.status.latestImage,
    healthRule: { singleConditionType: 'Ready' },
  });

  const deploy = new Template(chart, 'deploy', {
    inputs: { app: 'image' },
    // Flux packs files for their owner alone, so the app runs as the builder's user: 1001 on Paketo's Jammy stacks.
    params: { replicas: param.number(1), run_as_user: param.number(1001) },
    template: ({ workload, params, inputs }) => {
      const labels = { app: workload.metadata.name };
      const pod = {
        imagePullSecrets: [{ name: 'registry' }],
        securityContext: { runAsUser: params.run_as_user },
        containers: [{ name: 'app', image: inputs.app }],
      };
      return core.deployment({
        metadata: { name: workload.metadata.name },
        spec: {
          replicas: params.replicas,
          selector: { matchLabels: labels },
          template: { metadata: { labels }, spec: pod },
        },
      });
    },
    healthRule: { singleConditionType: 'Available' },
  });

  const web = new SupplyChain(chart, 'web', {
    selector: { matchLabels: { type: 'web' } },
    serviceAccountRef: { name: 'cartographer' },
    params: { registry: fixed(registry) },
    resources: (chain) =>
      chain
        .add('fetch', git)
        .add('image', build, { inputs: { code: 'fetch' } })
        .add('run', deploy, { inputs: { app: 'image' } }),
  });

  // The namespace, and an account that may stamp just what the chain does. You create the Secret 'registry' in it.
  const shop = new DeveloperNamespace(chart, 'shop', { blueprints: [web], registrySecret: 'registry' });
  // Flux's network policy would keep the builds from downloading the source.
  new FluxArtifactAccess(chart, 'allow-artifacts', { namespaces: [shop.name] });

  new Workload(chart, 'cart', {
    supplyChain: web,
    namespace: shop.name,
    source: { git: { url: 'https://git.example.com/shop/cart.git', ref: { branch: 'main' } } },
    params: { replicas: 2 }, // Try \`registry\` here. The chain fixes it, so that does not compile.
  });

  return app;
}
`;

const MAIN = `import { platform } from './platform';

platform('registry.example.com/shop').synth();
`;

const TEST = `import { appSnapshot, matchers, planOf } from 'cdk8s-cartographer/testing';
import { platform } from './platform';

expect.extend(matchers);

const app = platform('registry.example.com/shop');

test('the manifests have not changed', () => {
  expect(appSnapshot(app)).toMatchSnapshot();
});

test('cart is built into the registry, and runs twice', () => {
  const cart = planOf(app).owner('cart');
  expect(cart).toStamp({ kind: 'Image', spec: { tag: 'registry.example.com/shop/cart' } });
  expect(cart).toStamp({ kind: 'Deployment', spec: { replicas: 2 } });
});
`;

const JEST_CONFIG = `{
  "transform": { "\\\\.ts$": "@swc/jest" }
}
`;

const PULUMI_PROGRAM = `import * as pulumi from '@pulumi/pulumi';
import { CartographerResources } from 'cdk8s-cartographer/pulumi';
import { platform } from './platform';

// Any Output will do here, such as the URL of a registry that this stack creates.
const registry = new pulumi.Config().require('registry');

new CartographerResources('platform', { from: platform(registry) });
`;

/** A small platform with its test. */
export const STARTER: readonly NewFile[] = [
  { path: 'platform.ts', text: PLATFORM },
  { path: 'main.ts', text: MAIN },
  { path: 'platform.test.ts', text: TEST },
  { path: 'jest.config.json', text: JEST_CONFIG, onlyIfMissing: true },
];

/** What deploys that platform with Pulumi. */
export function pulumiStarter(project: string): NewFile[] {
  return [
    { path: 'index.ts', text: PULUMI_PROGRAM },
    { path: 'Pulumi.yaml', text: `name: ${JSON.stringify(project)}\nruntime: nodejs\n`, onlyIfMissing: true },
  ];
}
