import { Chart } from 'cdk8s';
import type { Construct } from 'constructs';
import {
  DeveloperNamespace,
  ImageTemplate,
  SourceTemplate,
  SupplyChain,
  Template,
  Workload,
  fixed,
  overridable,
  param,
  text,
} from 'cdk8s-cartographer';
import { FluxArtifactAccess } from 'cdk8s-cartographer/catalog';

/** From a Git repository to a running Deployment, with Flux and kpack, for one Workload. */
export class Platform extends Chart {
  constructor(scope: Construct, id: string) {
    super(scope, id);

    const git = new SourceTemplate(this, 'git', {
      params: { interval: param.string('1m') },
      needs: ['source.git'],
      template: ({ workload, params }) => ({
        apiVersion: 'source.toolkit.fluxcd.io/v1',
        kind: 'GitRepository',
        metadata: { name: workload.metadata.name },
        spec: {
          interval: params.interval,
          url: workload.spec.source.git.url,
          ref: workload.spec.source.git.ref,
          ignore: '/.git/', // Flux's own list would also drop pictures and archives that the app may need.
        },
      }),
      urlPath: '.status.artifact.url',
      revisionPath: '.status.artifact.revision',
      healthRule: { singleConditionType: 'Ready' },
    });

    const build = new ImageTemplate(this, 'build', {
      inputs: { code: 'source' },
      params: { registry: param.string(), builder: param.string('base') },
      template: ({ workload, params, inputs }) => ({
        apiVersion: 'kpack.io/v1alpha2',
        kind: 'Image',
        metadata: { name: workload.metadata.name },
        spec: {
          tag: text`${params.registry}/${workload.metadata.name}`,
          serviceAccountName: 'cartographer',
          builder: { kind: 'ClusterBuilder', name: params.builder },
          source: { blob: { url: inputs.code.url } },
        },
      }),
      imagePath: '.status.latestImage',
      healthRule: { singleConditionType: 'Ready' },
    });

    const deploy = new Template(this, 'deploy', {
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
        return {
          apiVersion: 'apps/v1',
          kind: 'Deployment',
          metadata: { name: workload.metadata.name },
          spec: {
            replicas: params.replicas,
            selector: { matchLabels: labels },
            template: { metadata: { labels }, spec: pod },
          },
        };
      },
      healthRule: { singleConditionType: 'Available' },
    });

    const web = new SupplyChain(this, 'web', {
      selector: { matchLabels: { type: 'web' } },
      serviceAccountRef: { name: 'cartographer' },
      params: { registry: fixed('registry.example.com/shop') },
      resources: (chain) =>
        chain
          .add('fetch', git)
          .add('image', build, { inputs: { code: 'fetch' }, params: { builder: overridable('jvm') } })
          .add('run', deploy, { inputs: { app: 'image' } }),
    });

    // The namespace, and an account that may stamp just what the chain does. You create the Secret 'registry' in it.
    const shop = new DeveloperNamespace(this, 'shop', { blueprints: [web], registrySecret: 'registry' });
    // Flux's network policy would keep the builds from downloading the source.
    new FluxArtifactAccess(this, 'allow-artifacts', { namespaces: [shop.name] });

    new Workload(this, 'cart', {
      supplyChain: web,
      namespace: shop.name,
      source: { git: { url: 'https://git.example.com/shop/cart.git', ref: { branch: 'main' } } },
      params: { builder: 'go', replicas: 2 }, // `registry` here would not compile: the chain fixes it
    });
  }
}
