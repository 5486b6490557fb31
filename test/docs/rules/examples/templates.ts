import * as p from './parts';
import { NAME, body, carto, configMap, deployment, git, object, settings, taskRun, under } from './parts';

const NAMESPACE = object('v1', 'Namespace', 'name: shop');
const UNIT = 'taskRef: { name: unit }';

/** The fields of any object, and templates. */
export const TEMPLATE_EXAMPLES = {
  'duplicate-object': p.file(NAMESPACE, object('v1', 'Namespace', 'name: <<shop||search>>')),
  'unknown-kind': carto('<<ClusterTemplates||ClusterTemplate>>', 'settings', configMap('mode: live')),
  'old-version': object(
    'source.toolkit.fluxcd.io/<<v1beta1||v1>>',
    'GitRepository',
    'name: cart',
    'spec: { interval: 1m, url: "https://git.example.com/cart.git" }',
  ),
  'tag-syntax': settings('owner: "$(<<workload.metadata.name | upper||workload.metadata.name>>)$"'),
  'tag-unclosed': settings('owner: $(workload.metadata.name)<<||$>>'),
  'tag-not-expanded': settings(`<<${NAME}: owner||owner: ${NAME}>>`),
  'ytt-syntax': carto(
    'ClusterTemplate',
    'settings',
    `
    ytt: |
      <<||#@ load("@ytt:data", "data")>>
      apiVersion: v1
      kind: ConfigMap
      metadata:
        name: #@ data.values.workload.metadata.name`,
  ),
  'unknown-field': settings('mode: live', '<<helthRule||healthRule>>: { alwaysHealthy: {} }'),
  'field-type': settings('debug: <<true||"true">>'),
  'missing-field': object(
    p.FLUX,
    'GitRepository',
    'name: cart',
    under('spec', 'url: https://git.example.com/cart.git', p.added('interval: 1m')),
  ),
  'unknown-path': settings('url: $(workload.spec.<<git||source.git>>.url)$'),
  'field-value': settings('mode: live', 'lifecycle: <<mutible||mutable>>'),
  'template-body': carto(
    'ClusterTemplate',
    'settings',
    under('template', p.added('apiVersion: v1'), `kind: ConfigMap\nmetadata: { name: ${NAME} }`),
  ),
  'template-namespace': carto(
    'ClusterTemplate',
    'settings',
    under('template', object('v1', 'ConfigMap', `name: ${NAME}<<, namespace: shop||>>`)),
  ),
  'lifecycle-name': carto(
    'ClusterTemplate',
    'test',
    'lifecycle: tekton',
    taskRun(UNIT, '<<name: test||generateName: test->>'),
  ),
  'object-name': object('v1', 'ConfigMap', 'name: <<Cart_Settings||cart-settings>>'),
  'name-in-label': p.workload(
    '',
    '<<the-cart-service-of-the-online-shop-for-customers-in-northern-europe||cart-north>>',
  ),
  'tag-type': carto('ClusterTemplate', 'settings', configMap('tier: $(workload.metadata.labels<<||.tier>>)$')),
  'retention-policy': settings('mode: live', p.removed('retentionPolicy: { maxFailedRuns: 3, maxSuccessfulRuns: 3 }')),
  'health-rule': settings('mode: live', 'healthRule: { alwaysHealthy: {}<<, singleConditionType: Ready||>> }'),
  'deployment-completion': carto(
    'ClusterDeploymentTemplate',
    'deploy',
    p.added('observedMatches: [{ input: .metadata.generation, output: .status.observedGeneration }]'),
    body('example.com/v1', 'Release', 'spec: { url: $(deployment.url)$ }'),
  ),
  'output-path': git('urlPath: .status.<<artefact||artifact>>.url\nrevisionPath: .status.artifact.revision'),
  'output-mismatch': git('urlPath: .status.artifact.<<revision||url>>\nrevisionPath: .status.artifact.revision'),
  'condition-type': carto(
    'ClusterTemplate',
    'deploy',
    'healthRule: { singleConditionType: <<Ready||Available>> }',
    deployment('1', '$(image)$'),
  ),
  'health-inverted': git(`${p.GIT_PATHS}\nhealthRule: { singleConditionType: <<FetchFailed||Ready>> }`),
  'immutable-stamp': carto(
    'ClusterTemplate',
    'test',
    p.added('lifecycle: tekton'),
    taskRun(UNIT, `<<name: ${NAME}||generateName: ${NAME}->>`),
  ),
  'shared-selector': carto('ClusterTemplate', 'deploy', deployment('1', '$(image)$', `<<web||${NAME}>>`)),
  'suppression-invalid': object(
    'source.toolkit.fluxcd.io/v1',
    'GitRepository',
    'name: cart<<, annotations: { suppress.cdk8s-cartographer/all: It works. }||>>',
    'spec: { interval: 1m, url: "https://git.example.com/cart.git" }',
  ),
  'suppression-unused': object(
    'v1',
    'Namespace',
    'name: shop<<, annotations: { suppress.cdk8s-cartographer/object-name: It is old. }||>>',
  ),
};
