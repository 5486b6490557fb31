// Usage: typed-fleet WORKLOADS CHAINS CHARTS. Each chain has three resources.
import { App, Chart } from 'cdk8s';
import {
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
} from 'cdk8s-cartographer';

const [workloads, chainCount, chartCount] = process.argv.slice(2).map(Number);
const app = new App();
const charts = Array.from({ length: chartCount }, (_, index) => new Chart(app, `part-${index}`));

const git = new SourceTemplate(charts[0], 'git', {
  needs: ['source.git'],
  template: ({ workload }) =>
    flux.gitRepository({
      metadata: { name: workload.metadata.name },
      spec: { interval: '1m', url: workload.spec.source.git.url, ref: workload.spec.source.git.ref },
    }),
  urlPath: (repository) => repository.status.artifact.url,
  revisionPath: (repository) => repository.status.artifact.revision,
});

const build = new ImageTemplate(charts[0], 'build', {
  inputs: { code: 'source' },
  params: { registry: param.string(), builder: param.string('base') },
  template: ({ workload, params, inputs }) =>
    kpack.image({
      metadata: { name: workload.metadata.name },
      spec: {
        tag: text`${params.registry}/${workload.metadata.name}`,
        builder: { kind: 'ClusterBuilder', name: params.builder },
        source: { blob: { url: inputs.code.url } },
      },
    }),
  imagePath: (image) => image.status.latestImage,
});

const deploy = new Template(charts[0], 'deploy', {
  inputs: { app: 'image' },
  params: { replicas: param.number(1) },
  template: ({ workload, params, inputs }) => {
    const labels = { app: workload.metadata.name };
    return core.deployment({
      metadata: { name: workload.metadata.name },
      spec: {
        replicas: params.replicas,
        selector: { matchLabels: labels },
        template: { metadata: { labels }, spec: { containers: [{ name: 'app', image: inputs.app }] } },
      },
    });
  },
});

const chains = Array.from(
  { length: chainCount },
  (_, index) =>
    new SupplyChain(charts[0], `web-${index}`, {
      selector: { matchLabels: { type: `web-${index}` } },
      params: { registry: fixed('registry.example.com/shop') },
      resources: (chain) =>
        chain
          .add('fetch', git)
          .add('image', build, { inputs: { code: 'fetch' } })
          .add('run', deploy, { inputs: { app: 'image' } }),
    }),
);

for (let index = 0; index < workloads; index++) {
  new Workload(charts[index % chartCount], `app-${index}`, {
    supplyChain: chains[index % chainCount],
    namespace: `team-${index % 50}`,
    source: { git: { url: `https://git.example.com/shop/app-${index}.git`, ref: { branch: 'main' } } },
    params: { builder: 'go', replicas: 1 + (index % 3) },
  });
}

app.synth();
