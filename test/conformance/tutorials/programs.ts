// Programs that say in TypeScript what Cartographer's tutorials say in YAML. The test compares the two.
import type { Chart } from 'cdk8s';
import {
  ImageTemplate,
  RunTemplate,
  Runnable,
  SourceTemplate,
  SupplyChain,
  Template,
  Workload,
  fn,
  param,
  type HealthRule,
  type Ref,
  type Text,
} from 'cdk8s-cartographer';

const DEMO = 'https://github.com/waciumawanjohi/demo-hello-world';
const demoSource = { git: { url: DEMO, ref: { branch: 'main' } } };
const pullAccount = { 'image-pull-sa-name': param.string('expected-service-account') };
const PRE_BUILT = {
  selector: { matchLabels: { 'workload-type': 'pre-built' } },
  serviceAccountRef: { name: 'cartographer-pre-built-sa', namespace: 'default' },
};
const FROM_SOURCE = {
  selector: { matchLabels: { 'workload-type': 'source-code' } },
  serviceAccountRef: { name: 'cartographer-from-source-sa', namespace: 'default' },
};

function deployment(name: Ref<string>, image: Text, extra: { pod?: object; spec?: object } = {}) {
  const labels = { app: name };
  const pod = { metadata: { labels }, spec: { ...extra.pod, containers: [{ name, image }] } };
  return {
    apiVersion: 'apps/v1',
    kind: 'Deployment',
    metadata: { name: `${name}-deployment`, labels },
    spec: { ...extra.spec, replicas: 3, selector: { matchLabels: labels }, template: pod },
  };
}

function kpackImage(name: Ref<string>, params: Record<'image_prefix' | 'image-pull-sa-name', Text>, git: object) {
  const builder = { kind: 'ClusterBuilder', name: 'my-builder' };
  const spec = {
    tag: `${params.image_prefix}${name}`,
    serviceAccountName: params['image-pull-sa-name'],
    builder,
    source: { git },
  };
  return { apiVersion: 'kpack.io/v1alpha2', kind: 'Image', metadata: { name }, spec };
}

function lintRun(generateName: Text, repository: Text, revision: Text) {
  const claim = { spec: { accessModes: ['ReadWriteOnce'], resources: { requests: { storage: '256Mi' } } } };
  return {
    apiVersion: 'tekton.dev/v1beta1',
    kind: 'PipelineRun',
    metadata: { generateName },
    spec: {
      pipelineRef: { name: 'linter-pipeline' },
      params: Object.entries({ repository, revision }).map(([name, value]) => ({ name, value })),
      workspaces: [{ name: 'shared-workspace', volumeClaimTemplate: claim }],
    },
  };
}

function preBuilt(chart: Chart, images: Record<string, string>, spec?: object, healthRule?: HealthRule) {
  const deploy = new Template(chart, 'app-deploy', {
    needs: ['image'],
    template: ({ workload }) => deployment(workload.metadata.name, workload.spec.image, { spec }),
    healthRule,
  });
  const supplyChain = new SupplyChain(chart, 'supply-chain', {
    ...PRE_BUILT,
    resources: (chain) => chain.add('deploy', deploy),
  });
  for (const [name, image] of Object.entries(images)) new Workload(chart, name, { supplyChain, image });
}

const deployBuiltImage = (chart: Chart) =>
  new Template(chart, 'app-deploy-from-sc-image', {
    inputs: { 'built-image': 'image' },
    params: pullAccount,
    template: ({ workload, inputs, params }) =>
      deployment(workload.metadata.name, inputs['built-image'], {
        pod: { serviceAccountName: params['image-pull-sa-name'] },
      }),
  });

function lintedChain(
  chart: Chart,
  linter: SourceTemplate<{}, {}, never, 'mutable' | 'tekton', unknown>,
  imagePrefix: string,
) {
  const build = new ImageTemplate(chart, 'image-builder-from-previous-step', {
    inputs: { source: 'source' },
    params: { ...pullAccount, image_prefix: param.string(imagePrefix) },
    template: ({ workload, params, inputs: { source } }) =>
      kpackImage(workload.metadata.name, params, { url: source.url, revision: source.revision }),
    imagePath: (image) => image.status.latestImage,
  });
  const supplyChain = new SupplyChain(chart, 'source-code-supply-chain', {
    ...FROM_SOURCE,
    resources: (chain) =>
      chain
        .add('lint-source', linter)
        .add('build-image', build, { inputs: { source: 'lint-source' } })
        .add('deploy', deployBuiltImage(chart), { inputs: { 'built-image': 'build-image' } }),
  });
  new Workload(chart, 'hello-again', { supplyChain, source: demoSource });
}

const lintInputs = { repository: param.string(), revision: param.string() };
const HELLO = 'docker.io/nginxdemos/hello:latest';

export const PROGRAMS: Record<string, (chart: Chart) => void> = {
  'first-supply-chain': (chart) =>
    preBuilt(chart, { hello: HELLO, 'whale-hello-there': 'docker.io/crccheck/hello-world:latest' }),

  'determining-health': (chart) => {
    const images = {
      hello: HELLO,
      typo: 'docker.io/what-a-typo-this-image-definitely-does-not-exist/hello-world:latest',
    };
    const healthy = {
      matchConditions: ['Available', 'Progressing'].map((type) => ({ type, status: 'True' as const })),
    };
    preBuilt(
      chart,
      images,
      { progressDeadlineSeconds: 30 },
      {
        multiMatch: { healthy, unhealthy: { matchConditions: [{ type: 'Progressing', status: 'False' }] } },
      },
    );
  },

  'using-params': (chart) => {
    const deploy = new Template(chart, 'app-deploy', {
      params: pullAccount,
      template: ({ workload, params }) =>
        deployment(workload.metadata.name, workload.spec.image, {
          pod: { serviceAccountName: params['image-pull-sa-name'] },
        }),
    });
    new Workload(chart, 'hello-again', {
      supplyChain: new SupplyChain(chart, 'supply-chain', {
        ...PRE_BUILT,
        resources: (chain) => chain.add('deploy', deploy),
      }),
      image: '0.0.0.0:5000/hello-world',
      serviceAccountName: 'cartographer-pre-built-sa',
      params: { 'image-pull-sa-name': 'unconventionally-named-service-account' },
    });
  },

  'extending-a-supply-chain': (chart) => {
    const build = new ImageTemplate(chart, 'image-builder', {
      params: { ...pullAccount, image_prefix: param.string('0.0.0.0:5000/example-basic-sc-') },
      template: ({ workload: { metadata, spec }, params }) =>
        kpackImage(metadata.name, params, { url: spec.source.git.url, revision: spec.source.git.ref.branch }),
      imagePath: '.status.latestImage',
    });
    const supplyChain = new SupplyChain(chart, 'source-code-supply-chain', {
      ...FROM_SOURCE,
      resources: (chain) =>
        chain
          .add('build-image', build)
          .add('deploy', deployBuiltImage(chart), { inputs: { 'built-image': 'build-image' } }),
    });
    new Workload(chart, 'hello-again', { supplyChain, source: demoSource });
  },

  lifecycle: (chart) => {
    const linter = new SourceTemplate(chart, 'source-linter', {
      lifecycle: 'tekton',
      template: ({ workload: { spec } }) =>
        lintRun('linter-pipeline-run-', spec.source.git.url, spec.source.git.ref.branch),
      urlPath: (run) => run.status.pipelineSpec.tasks[0].params[0].value,
      revisionPath: (run) => run.status.pipelineSpec.tasks[0].params[1].value,
    });
    lintedChain(chart, linter, '0.0.0.0:5001/example-basic-sc-');
  },

  runnable: (chart) => {
    new Runnable(chart, 'linter', {
      runTemplate: new RunTemplate(chart, 'md-linting-pipelinerun', {
        inputs: lintInputs,
        template: ({ inputs }) => lintRun('linter-pipeline-run-', inputs.repository, inputs.revision),
        outputs: { lastTransitionTime: (run) => run.status.conditions[0].lastTransitionTime },
      }),
      inputs: { repository: DEMO, revision: 'main' },
      serviceAccountName: 'pipeline-run-management-sa',
    });
  },

  'runnable-in-a-supply-chain': (chart) => {
    const runTemplate = new RunTemplate(chart, 'md-linting-pipelinerun', {
      inputs: lintInputs,
      template: ({ runnable, inputs }) =>
        lintRun(`${runnable.metadata.name}-pipeline-run-`, inputs.repository, inputs.revision),
      outputs: {
        url: (run) => fn.entry(run.spec.params, { name: 'repository' }).value,
        revision: (run) => fn.entry(run.spec.params, { name: 'revision' }).value,
      },
    });
    const linter = new SourceTemplate(chart, 'source-linter', {
      template: ({ workload: { metadata, spec } }) =>
        Runnable.body({
          metadata: { name: `${metadata.name}-linter` },
          runTemplate,
          inputs: { repository: spec.source.git.url, revision: spec.source.git.ref.branch },
          serviceAccountName: 'pipeline-run-management-sa',
        }),
      urlPath: (runnable) => runnable.status.outputs.url,
      revisionPath: (runnable) => runnable.status.outputs.revision,
    });
    lintedChain(chart, linter, '0.0.0.0:5000/example-basic-sc-');
  },
};
