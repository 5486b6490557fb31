import * as p from './parts';
import { FLUX, NAME, body, carto, file, object, tekton, under } from './parts';

const STEP = 'steps: [{ name: test, image: "node:22" }]';
const unit = (...spec: string[]) => tekton('Task', 'unit', ...spec);
const run = (...spec: string[]) => tekton('TaskRun', 'unit-1', 'taskRef: { name: unit }', ...spec);
const step = (...fields: string[]) => `steps:\n  - name: test\n    image: node:22\n    ${fields.join('\n    ')}`;
const pipelineRun = (...spec: string[]) => tekton('PipelineRun', 'ci-1', ...spec);

const image = (tag: string, more = '') =>
  object(
    'kpack.io/v1alpha2',
    'Image',
    'name: cart',
    under(
      'spec',
      `tag: ${tag}`,
      more,
      'builder: { kind: ClusterBuilder, name: default }',
      'source: { blob: { url: "https://example.com/cart.tgz" } }',
    ),
  );

const repository = (...spec: string[]) => object(FLUX, 'GitRepository', 'name: cart', under('spec', ...spec));
const URL = 'url: https://git.example.com/cart.git';

const app = (first: string) =>
  under(
    'spec',
    first,
    'fetch: [{ http: { url: "https://example.com/cart.tgz" } }]\ntemplate: [{ ytt: {} }]\ndeploy: [{ kapp: {} }]',
  );

const deployment = (label: string, container: string) =>
  object(
    'apps/v1',
    'Deployment',
    'name: cart',
    `
    spec:
      selector: { matchLabels: { app: cart } }
      template:
        metadata: { labels: { app: ${label} } }
        spec:
          containers:
            - { name: app, image: "cart:1"${container} }`,
  );

/** Tekton, kpack, Flux, kapp-controller and Kubernetes' own kinds. */
export const SYSTEM_EXAMPLES = {
  'tekton-structure': unit(step(p.removed('command: [sh]'), 'script: npm test')),
  'tekton-pipeline': tekton(
    'Pipeline',
    'ci',
    under(
      'tasks',
      '- { name: test, taskRef: { name: unit } }',
      '- { name: build, taskRef: { name: build }, runAfter: [<<tests||test>>] }',
    ),
  ),
  'tekton-param': file(
    unit('params: [{ name: suite }]', step('args: [$(params.suite)]')),
    run(p.added('params: [{ name: suite, value: fast }]')),
  ),
  'tekton-workspace': file(
    unit('workspaces: [{ name: source }]', STEP),
    run(p.added('workspaces: [{ name: source, emptyDir: {} }]')),
  ),
  'tekton-variable': unit('params: [{ name: suite }]', step('args: [$(params.<<suit||suite>>)]')),
  'tekton-feature': unit('params: [{ name: suite<<, enum: [fast, slow]||>> }]', step('args: [$(params.suite)]')),
  'tekton-step': unit(step('script: "<< ||>>#!/usr/bin/env bash\\nnpm test"')),
  'tekton-result': file(
    unit('results: [{ name: report }]', step('script: npm test > $(results.report.path)')),
    carto(
      'ClusterConfigTemplate',
      'test',
      'lifecycle: tekton',
      'configPath: .status.results[?(@.name=="<<summary||report>>")].value',
      p.taskRun('taskRef: { name: unit }'),
    ),
  ),
  'tekton-sharing': pipelineRun(
    'workspaces:\n  - name: source\n    <<emptyDir: {}||volumeClaimTemplate: { spec: { accessModes: [ReadWriteOnce], resources: { requests: { storage: 1Gi } } } }>>',
    `
    pipelineSpec:
      workspaces: [{ name: source }]
      tasks:
        - { name: clone, taskRef: { name: clone }, workspaces: [{ name: source }] }
        - { name: test, taskRef: { name: unit }, workspaces: [{ name: source }], runAfter: [clone] }`,
  ),
  'tekton-timeout': pipelineRun(
    'timeouts: { pipeline: <<10m||45m>> }',
    'pipelineSpec: { tasks: [{ name: test, taskRef: { name: unit }, timeout: 30m }] }',
  ),
  'tekton-script': carto(
    'ClusterTemplate',
    'test',
    'lifecycle: tekton',
    p.taskRun(
      under(
        'taskSpec',
        step(
          p.added('env: [{ name: SUITE, value: $(params.suite)$ }]'),
          'script: npm test -- <<$(params.suite)$||"$SUITE">>',
        ),
      ),
    ),
  ),
  'run-timeout': pipelineRun(
    'timeouts: { pipeline: 3h<<||, tasks: 3h>> }',
    'pipelineSpec: { tasks: [{ name: test, taskRef: { name: unit } }] }',
  ),
  'step-security': file(
    object('v1', 'Namespace', 'name: shop, labels: { pod-security.kubernetes.io/enforce: baseline }'),
    object(
      'tekton.dev/v1',
      'Task',
      'name: unit, namespace: shop',
      under('spec', step(p.removed('securityContext: { privileged: true }'), 'script: npm test')),
    ),
  ),

  'kpack-image': image('registry.example.com/<<Cart||cart>>'),
  'kpack-builder': object(
    'kpack.io/v1alpha2',
    'ClusterBuilder',
    'name: default',
    `
    spec:
      tag: registry.example.com/builder
      serviceAccountRef: { name: kpack, namespace: kpack }
      stack: { <<||kind: ClusterStack, >>name: base }
      order: [{ group: [{ id: paketo-buildpacks/go }] }]`,
  ),
  'kpack-account': file(
    object('v1', 'ServiceAccount', 'name: builder', 'secrets: [{ name: registry }]'),
    image('registry.example.com/cart', p.added('serviceAccountName: builder')),
  ),

  'flux-source': repository(
    'url: ssh://git@git.example.com/shop/cart.git',
    'interval: 1m',
    p.added('secretRef: { name: git }'),
  ),
  'commit-polled': repository(URL, `ref: { branch: main, commit: ${'3f9c2ab1'.repeat(5)} }`, 'interval: <<1m||24h>>'),
  'flux-secret': file(
    repository(URL, 'interval: 1m', 'secretRef: { name: git }'),
    object('v1', 'Secret', 'name: git', 'stringData: { <<||username: bot, >>password: example }'),
  ),
  'kapp-app': object('kappctrl.k14s.io/v1alpha1', 'App', 'name: cart', app(p.added('serviceAccountName: deployer'))),
  'stamp-rewritten': carto(
    'ClusterTemplate',
    'deploy',
    body('kappctrl.k14s.io/v1alpha1', 'App', app('serviceAccountName: deployer\nsyncPeriod: <<5m||5m0s>>')),
  ),

  'pod-template': deployment('<<shop||cart>>', ''),
  'field-constraint': deployment(
    'cart',
    ', resources: { requests: { memory: <<2Gi||512Mi>> }, limits: { memory: 1Gi } }',
  ),
  'output-in-label': carto(
    'ClusterTemplate',
    'settings',
    under('template', object('v1', 'ConfigMap', `name: ${NAME}, <<labels||annotations>>: { image: $(image)$ }`)),
  ),
  'config-mismatch': file(
    carto(
      'ClusterConfigTemplate',
      'config',
      'configPath: .data',
      body(
        'v1',
        'ConfigMap',
        under(
          'data',
          under('deployment.yaml', deployment('cart', ', ports: [{ name: http, containerPort: 8080 }]')),
          under(
            'service.yaml',
            object(
              'v1',
              'Service',
              'name: cart',
              'spec: { selector: { app: cart }, ports: [{ port: 80, targetPort: <<web||http>> }] }',
            ),
          ),
        ).replace(/\.yaml:/g, '$& |'),
      ),
    ),
    p.chain(p.resource('config', 'Config', 'config')),
    p.workload(),
  ),
  'unknown-reference': file(unit(STEP), tekton('TaskRun', 'unit-1', 'taskRef: { name: <<units||unit>> }')),
  'role-rule': object(
    'rbac.authorization.k8s.io/v1',
    'ClusterRole',
    'name: read-apps',
    'rules: [{ apiGroups: [apps], resources: [<<Deployment||deployments>>], verbs: [get, list] }]',
  ),
  'binding-forbidden': file(
    object(
      'servicebinding.io/v1',
      'ServiceBinding',
      'name: cart-db',
      under(
        'spec',
        'service: { apiVersion: v1, kind: Secret, name: db }',
        'workload: { apiVersion: serving.knative.dev/v1, kind: Service, name: cart }',
      ),
    ),
    object(
      'rbac.authorization.k8s.io/v1',
      'ClusterRole',
      'name: bind-knative<<||, labels: { servicebinding.io/controller: "true" }>>',
      'rules: [{ apiGroups: [serving.knative.dev], resources: [services], verbs: [get, list, watch, update, patch] }]',
    ),
  ),
};
