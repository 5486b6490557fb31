import { NAME, object, testCases } from './shop';

const crd = (spec: object) => ({
  apiVersion: 'apiextensions.k8s.io/v1',
  kind: 'CustomResourceDefinition',
  metadata: { name: 'queues.example.com' },
  spec: {
    group: 'example.com',
    names: { kind: 'Queue', plural: 'queues' },
    versions: [{ name: 'v1', schema: { openAPIV3Schema: { type: 'object', properties: { spec } } } }],
  },
});
const sized = { type: 'object', required: ['size'], properties: { size: { type: 'integer', default: 1 } } };
const knative = (container: object) =>
  object('serving.knative.dev/v1', 'Service', 'web', { spec: { template: { spec: { containers: [container] } } } });

const BUILDER = { tag: 'registry.example.com/base', stack: { kind: 'ClusterStack', name: 'jammy' } };

testCases(
  [
    ['an object defined twice', (s) => s.all.push(structuredClone(s.git)), 'warning duplicate-object', 'shop.yaml:4'],
    ['a misspelt kind', (s) => (s.cart.kind = 'Worklaod'), 'warning unknown-kind', "Did you mean 'Workload'?", 'kind:'],
    [
      'a kind in the wrong group',
      (s) => (s.body.apiVersion = 'v1'),
      'warning unknown-kind',
      "'apps/v1'",
      'apiVersion: v1',
    ],
    [
      'a version that Cartographer lacks',
      (s) => (s.cart.apiVersion = 'carto.run/v1'),
      'warning unknown-kind',
      'v1alpha1',
    ],
    [
      'a misspelt required field',
      (s) => (s.git.spec.template.spec = { intervall: '1m', url: 'https://a' }),
      'error unknown-field',
      "'interval'?",
      'intervall',
    ],
    [
      'a field in the wrong case',
      (s) => (s.body.spec.template.spec.volumes = [{ name: 'a', configmap: { name: 'a' } }]),
      'error unknown-field',
      "'configMap'?",
    ],
    [
      'a field of an older version',
      (s) => (s.kpack.spec.template.spec.serviceAccount = 'a'),
      'error unknown-field',
      "'serviceAccountName'?",
    ],
    [
      'a field that moved down',
      (s) => (s.run.spec.template.spec.serviceAccountName = 'a'),
      'error unknown-field',
      'taskRunTemplate.serviceAccountName',
    ],
    [
      'a field that was renamed',
      (s) => (s.task.spec.steps[0].resources = {}),
      'error unknown-field',
      "'computeResources'?",
    ],
    [
      'a field that was dropped',
      (s) => (s.git.spec.template.spec.gitImplementation = 'go-git'),
      'error unknown-field',
      'gitImplementation',
    ],
    [
      'a field indented too far',
      (s) => ((s.build.templateRef.sources = s.build.sources), delete s.build.sources),
      'error unknown-field',
      'Move it up to spec.resources[2].sources',
    ],
    [
      'a misspelt list of inputs',
      (s) => ((s.build.source = s.build.sources), delete s.build.sources),
      'error unknown-field',
      "'sources'?",
    ],
    [
      'a misspelt source',
      (s) => ((s.cart.spec.sorce = s.cart.spec.source), delete s.cart.spec.source),
      'error unknown-field',
      "'source'?",
    ],
    [
      'a branch outside ref',
      (s) => (s.cart.spec.source.git = { url: 'https://a', branch: 'main' }),
      'error unknown-field',
      "'ref.branch'?",
    ],
    [
      'a field that a CRD lacks',
      (s) => s.all.push(crd(sized), object('example.com/v1', 'Queue', 'a', { spec: { sise: 1 } })),
      'error unknown-field',
      "'size'?",
    ],
    ['no output path', (s) => delete s.kpack.spec.imagePath, 'error missing-field', 'imagePath'],
    [
      'a template param with no default',
      (s) => delete s.server.spec.params[0].default,
      'error missing-field',
      'leave it out',
    ],
    ['a null param', (s) => (s.cart.spec.params = [{ name: 'scale', value: null }]), 'error missing-field', 'null'],
    ['no Flux interval', (s) => delete s.git.spec.template.spec.interval, 'error missing-field', 'spec.interval'],
    [
      'an unset owner field in a required one',
      (s) => (s.kpack.spec.template.spec.tag = '$(workload.spec.image)$'),
      'error missing-field',
      'Workload shop/cart',
    ],
    [
      'a number for an env value',
      (s) => (s.cart.spec.env = [{ name: 'PORT', value: 80 }]),
      'error field-type',
      'in quotes',
      'value: 80',
    ],
    [
      'a quoted number in a param',
      (s) => (s.server.spec.params[0].default = '2'),
      'error field-type',
      'Remove the quotes',
      'default:',
    ],
    [
      'a boolean for a condition status',
      (s) =>
        (s.server.spec.healthRule = {
          multiMatch: {
            healthy: { matchConditions: [{ type: 'Available', status: true }] },
            unhealthy: { matchConditions: [{ type: 'Progressing', status: 'False' }] },
          },
        }),
      'error field-type',
      'in quotes',
    ],
    [
      "matchLabels in a blueprint's selector",
      (s) => (s.chain.spec.selector = { matchLabels: { type: 'web' } }),
      'error field-type',
      'right under selector',
    ],
    [
      'a number in a label of a template',
      (s) => (s.body.metadata.labels = { tier: 1 }),
      'error field-type',
      'drops all',
    ],
    [
      'a number param in a label',
      (s) => (s.body.metadata.labels = { scale: '$(params.scale)$' }),
      'error field-type',
      'drops all',
    ],
    ['an empty item', (s) => (s.cart.spec.env = [null]), 'error field-type', 'is empty'],
    ['a map for a list', (s) => (s.cart.spec.params = { scale: 2 }), 'error field-type', 'as a list'],
    ['an unknown lifecycle', (s) => (s.tester.spec.lifecycle = 'Tekton'), 'error field-value', "'tekton'?"],
    [
      'a kind that a supply chain cannot use',
      (s) => (s.serve.templateRef.kind = 'ClusterDeploymentTemplate'),
      'error field-value',
      'cannot use',
    ],
    [
      'a misspelt template kind',
      (s) => (s.fetch.templateRef.kind = 'ClusterSorceTemplate'),
      'error field-value',
      "'ClusterSourceTemplate'?",
    ],
    ['a duration with no unit', (s) => (s.git.spec.template.spec.interval = '60'), 'error field-value', 'duration'],
    [
      'an scp URL for Flux',
      (s) => (s.cart.spec.source.git.url = 'git@example.com:a/b'),
      'error field-value',
      'ssh://USER',
      'url: git@',
    ],
    [
      'a malformed quantity',
      (s) => (s.cart.spec.resources = { limits: { memory: '1GB' } }),
      'error field-value',
      'quantity',
    ],
    [
      'a URL in a label',
      (s) => (s.body.metadata.labels = { url: '$(workload.spec.source.git.url)$' }),
      'error field-value',
      'metadata.labels.url',
    ],
    [
      'no runs to keep',
      (s) => (s.tester.spec.retentionPolicy = { maxFailedRuns: 0, maxSuccessfulRuns: 1 }),
      'error field-value',
      'at least 1',
    ],
    ['a capital in a name', (s) => (s.cart.metadata.name = 'Cart'), 'error object-name', 'lower-case'],
    [
      'an underscore beside a tag',
      (s) => (s.body.metadata.name = `${NAME}_app`),
      'error object-name',
      'lower-case',
      '_app',
    ],
    [
      'a stamped name that gets too long',
      (s) => ((s.kpack.spec.template.metadata.name += '-image'), (s.cart.metadata.name = 'a'.repeat(60))),
      'error object-name',
      '63',
      'name: aaa',
    ],
    ['no name in a body', (s) => (s.body.metadata = {}), 'error object-name', 'no metadata.name'],
    ['a long blueprint name', (s) => (s.chain.metadata.name = 'w'.repeat(64)), 'error name-in-label', '63'],
    ['a space in a resource name', (s) => (s.serve.name = 'serve it'), 'error name-in-label', 'label'],
    [
      'pods without the selected label',
      (s) => (s.body.spec.template.metadata.labels = { app: NAME }),
      'error pod-template',
      'spec.selector',
    ],
    [
      'an unset image',
      (s) => ((s.container.image = '$(workload.spec.image)$'), delete s.serve.images),
      'error pod-template',
      'Workload shop/cart',
    ],
    [
      'a mount with no volume',
      (s) => (s.container.volumeMounts = [{ name: 'data', mountPath: '/a' }]),
      'error pod-template',
      "'data'",
    ],
    [
      'a Job that restarts',
      (s) =>
        s.all.push(
          object('batch/v1', 'Job', 'a', { spec: { template: { spec: { containers: [{ name: 'a', image: 'a' }] } } } }),
        ),
      'error pod-template',
      'Never',
    ],
    [
      'a variable that Knative reserves',
      (s) => s.all.push(knative({ image: 'a', env: [{ name: 'PORT', value: '1' }] })),
      'error pod-template',
      'reserves',
    ],
    [
      'one selector for all owners',
      (s) => (s.body.spec.selector.matchLabels = s.body.spec.template.metadata.labels = { app: 'web' }),
      'warning shared-selector',
      'pods',
    ],
    [
      'a builder with no kind',
      (s) => delete s.kpack.spec.template.spec.builder.kind,
      'error kpack-image',
      'builder.kind',
    ],
    [
      'two sources for kpack',
      (s) => (s.kpack.spec.template.spec.source.registry = { image: 'a/b' }),
      'error kpack-image',
      'blob and registry',
    ],
    [
      'a scheme in a tag',
      (s) => (s.kpack.spec.template.spec.tag = `https://a.example.com/${NAME}`),
      'error kpack-image',
      'scheme',
    ],
    [
      'an App with no account',
      (s) => delete s.kapp.spec.template.spec.serviceAccountName,
      'error kapp-app',
      'serviceAccountName',
    ],
    [
      'an old Flux version with its own fields',
      (s) => ((s.git.spec.template.apiVersion += 'beta1'), (s.git.spec.template.spec.gitImplementation = 'libgit2')),
      'info old-version',
      'v1beta1',
    ],
    [
      'an SSH URL and no key',
      (s) => (s.cart.spec.source.git.url = 'ssh://git@example.com/a'),
      'error flux-source',
      'secretRef',
      'url: ssh',
    ],
    [
      'a tag in an OCI URL',
      (s) =>
        s.all.push(
          object('source.toolkit.fluxcd.io/v1', 'OCIRepository', 'a', {
            spec: { interval: '1m', url: 'oci://a:5000/b:1' },
          }),
        ),
      'error flux-source',
      'ref.tag',
    ],
    [
      'a placeholder',
      (s) => (s.kpack.spec.template.spec.tag = `<your-registry>/${NAME}`),
      'warning kpack-image',
      'your-registry',
    ],
    [
      'two containers of one name',
      (s) => s.body.spec.template.spec.containers.push({ name: 'main', image: 'a' }),
      'error pod-template',
      'earlier container',
    ],
    [
      'a builder of the other kind',
      (s) => s.all.push(object('kpack.io/v1alpha2', 'Builder', 'base', { spec: BUILDER })),
      'warning unknown-reference',
      'the Builder of that name',
    ],
    [
      'an object that is also stamped',
      (s) => s.all.push(object('source.toolkit.fluxcd.io/v1', 'GitRepository', 'cart')),
      'warning name-collision',
      'overwrites',
    ],
    [
      'a misspelt builder',
      (s) =>
        s.all.push(
          object('kpack.io/v1alpha2', 'ClusterBuilder', 'bas', {
            spec: { ...BUILDER, serviceAccountRef: { name: 'pusher', namespace: 'kpack' } },
          }),
        ),
      'warning unknown-reference',
      "'bas'?",
    ],
  ],
  [
    ['the platform as it is', () => undefined],
    ['an unknown kind', (s) => s.all.push(object('example.com/v9', 'Gadget', 'Any_Name', { anything: 1 }))],
    [
      'a kind that shares a known name',
      (s) =>
        s.all.push(object('example.com/v1', 'Service', 'a'), object('autoscaling/v1', 'HorizontalPodAutoscaler', 'a')),
    ],
    [
      'a required field that a CRD defaults',
      (s) => s.all.push(crd(sized), object('example.com/v1', 'Queue', 'a', { spec: {} })),
    ],
    [
      'null fields',
      (s) => ((s.cart.spec.env = null), (s.serve.configs = null), (s.body.metadata.creationTimestamp = null)),
    ],
    ['a status', (s) => (s.cart.status = { conditions: [{ type: 'Ready' }], other: 1 })],
    [
      'numbers for quantities',
      (s) => {
        s.cart.spec.resources = { limits: { cpu: 0.5, memory: '1Gi' } };
        s.container.resources = '$(workload.spec.resources)$';
      },
    ],
    [
      'unset owner fields in optional ones',
      (s) => Object.assign(s.container, { env: '$(workload.spec.env)$', resources: '$(workload.spec.resources)$' }),
    ],
    [
      'a Knative container with no name',
      (s) => s.all.push(knative({ image: 'a', readinessProbe: { httpGet: { path: '/' } } })),
    ],
    ['a colon in the name of a role', (s) => s.all.push(object('rbac.authorization.k8s.io/v1', 'Role', 'shop:Reader'))],
    ['the same name in two namespaces', (s) => (s.another('cart').metadata.namespace = 'other')],
    [
      'stand-ins',
      (s) => ((s.cart.spec.source.git.url = '«url»'), (s.cart.spec.params = [{ name: 'scale', value: '«scale»' }])),
    ],
  ],
);
