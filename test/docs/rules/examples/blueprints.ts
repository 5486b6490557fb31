import * as p from './parts';
import {
  FETCH,
  NAME,
  SETTINGS,
  carto,
  chain,
  chainWith,
  file,
  git,
  object,
  resource,
  settings,
  under,
  workload,
} from './parts';

const code = (from: string) => `sources: [{ name: code, resource: ${from} }]`;
const BUILD = (from: string) => resource('image', 'Image', 'build', code(from));
const option = (name: string, labels: string) => `- { name: ${name}, selector: { matchLabels: { ${labels} } } }`;
const choice = (...options: string[]) =>
  `- name: image\n  templateRef:\n    kind: ClusterImageTemplate\n    options:\n      ${options.join('\n      ')}`;
const REPLICAS = 'params: [{ name: replicas, default: "1" }]';
const scaled = settings('replicas: $(params.replicas)$', REPLICAS);
const otherChain = (selector: string) =>
  carto('ClusterSupplyChain', 'tested', `selector: { ${selector} }`, under('resources', FETCH));

const RUN = carto(
  'ClusterRunTemplate',
  'test',
  'outputs: { url: ".spec.params[0].value" }',
  p.taskRun('taskRef: { name: unit }\nparams: [{ name: url, value: $(runnable.spec.inputs.url)$ }]'),
);

/** Blueprints, their owners, and Runnables. */
export const BLUEPRINT_EXAMPLES = {
  'selector-invalid': chainWith('selectorMatchExpressions: [{ key: type, operator: In<<||, values: [web]>> }]', FETCH),
  'selector-key': chainWith('selectorMatchFields: [{ key: <<source.git||spec.source.git>>, operator: Exists }]', FETCH),
  'duplicate-resource': chain(FETCH, resource('<<fetch||settings>>', '', 'settings')),
  'duplicate-entry': workload(
    under('params', p.removed('- { name: replicas, value: 2 }'), '- { name: replicas, value: 3 }'),
  ),
  'param-entry': chainWith('selector: { type: web }\nparams: [{ name: replicas, <<value: 2, ||>>default: 1 }]', FETCH),
  'template-ref': chain('- name: fetch\n  templateRef: { kind: ClusterSourceTemplate<<||, name: git>> }'),
  'option-invalid': chain(choice(option('kpack', 'build: kpack'), option('docker', 'build: <<kpack||docker>>'))),
  'deployment-input': carto(
    'ClusterDelivery',
    'live',
    'selector: { type: web }',
    under('resources', FETCH, resource('deploy', 'Deployment', 'kapp', p.added('deployment: { resource: fetch }'))),
  ),
  'input-provider': chain(FETCH, BUILD('<<git||fetch>>')),
  'unknown-template': file(git(), chain(resource('fetch', 'Source', '<<gti||git>>'))),
  'input-missing': file(
    git(),
    settings('url: $(source.url)$'),
    chain(FETCH, resource('settings', '', 'settings', p.added(code('fetch')))),
  ),
  'input-unread': file(
    git(),
    settings('mode: live'),
    chain(FETCH, resource('settings', '', 'settings', p.removed(code('fetch')))),
  ),
  'gate-bypassed': chain(FETCH, resource('test', 'Source', 'test', code('fetch')), BUILD('<<fetch||test>>')),
  'selector-misspelt': file(
    chain(choice(option('kpack', 'type: web'), option('docker', 'type: web, builder: <<dokcer||docker>>'))),
    workload('', 'cart', ', labels: { type: web, builder: docker }'),
  ),
  'revision-in-name': file(
    git(),
    carto(
      'ClusterTemplate',
      'settings',
      under(
        'template',
        object('v1', 'ConfigMap', `name: ${NAME}, <<labels||annotations>>: { revision: $(source.revision)$ }`),
      ),
    ),
    chain(FETCH, resource('settings', '', 'settings', code('fetch'))),
  ),

  'runnable-input': file(
    RUN,
    carto(
      'Runnable',
      'nightly',
      'runTemplateRef: { name: test }',
      p.added('inputs: { url: "https://example.com/cart.tgz" }'),
    ),
  ),
  'runnable-output': file(
    RUN,
    carto(
      'ClusterConfigTemplate',
      'tested',
      'configPath: .status.outputs.<<address||url>>',
      p.body(
        'carto.run/v1alpha1',
        'Runnable',
        'spec: { runTemplateRef: { name: test }, inputs: { url: $(source.url)$ } }',
      ),
    ),
  ),
  'runnable-selector': file(
    carto('ClusterRunTemplate', 'test', p.taskRun('taskRef: { name: $(selected.metadata.name)$ }')),
    carto(
      'Runnable',
      'nightly',
      'runTemplateRef: { name: test }',
      p.added('selector: { resource: { apiVersion: tekton.dev/v1, kind: Task }, matchingLabels: { role: test } }'),
    ),
    object(
      'tekton.dev/v1',
      'Task',
      'name: unit, labels: { role: test }',
      'spec: { steps: [{ name: test, image: "node:22" }] }',
    ),
  ),

  'owner-labels': workload('', 'cart', '<<||, labels: { type: web }>>'),
  'no-blueprint': file(chain(FETCH), workload('', 'cart', ', labels: { type: <<site||web>> }')),
  'blueprint-tie': file(chain(FETCH), otherChain('type: web<<||, tests: unit>>'), workload()),
  'option-match': file(
    chain(choice(option('kpack', 'build: kpack'), option('docker', 'build: docker'))),
    workload('', 'cart', ', labels: { type: web<<||, build: kpack>> }'),
  ),
  'param-missing': file(settings('replicas: $(params.replicas)$', p.added(REPLICAS)), chain(SETTINGS), workload()),
  'param-fixed': file(
    scaled,
    chainWith('selector: { type: web }\nparams: [{ name: replicas, <<value||default>>: "2" }]', SETTINGS),
    workload('params: [{ name: replicas, value: "5" }]'),
  ),
  'param-unused': file(scaled, chain(SETTINGS), workload('params: [{ name: <<replica||replicas>>, value: "5" }]')),
  'owner-field': file(
    git(),
    chain(FETCH),
    workload(`<<source: { image: registry.example.com/cart-source }||${p.source()}>>`),
  ),
  'field-unread': file(
    git(),
    chain(FETCH),
    workload(`${p.source()}\n${p.removed('env: [{ name: MODE, value: live }]')}`),
  ),
  'stamp-failed': file(
    settings(`mode: "$(workload.spec.env[<<*||?(@.name=='MODE')>>].value)$"`),
    chain(SETTINGS),
    workload('env: [{ name: MODE, value: live }, { name: ZONE, value: eu }]'),
  ),
  'not-evaluated': file(
    carto(
      'ClusterTemplate',
      'settings',
      `
      <<ytt: |||template:>>
        <<#@ load("@ytt:data", "data")||>>
        apiVersion: v1
        kind: ConfigMap
        metadata:
          name: <<#@ data.values.workload.metadata.name||${NAME}>>`,
    ),
    chain(SETTINGS),
    workload(),
  ),
  'name-collision': file(
    carto('ClusterTemplate', 'settings', under('template', object('v1', 'ConfigMap', `name: <<settings||${NAME}>>`))),
    chain(SETTINGS),
    workload(),
    workload('', 'search'),
  ),
  'permission-missing': file(
    settings('mode: live'),
    chain(SETTINGS),
    workload('serviceAccountName: cartographer'),
    object(
      'rbac.authorization.k8s.io/v1',
      'Role',
      'name: stamp, namespace: shop',
      'rules: [{ apiGroups: [""], resources: [configmaps], verbs: [get, list, watch<<||, create, update, patch, delete>>] }]',
    ),
    object(
      'rbac.authorization.k8s.io/v1',
      'RoleBinding',
      'name: stamp, namespace: shop',
      'roleRef: { apiGroup: rbac.authorization.k8s.io, kind: Role, name: stamp }',
      'subjects: [{ kind: ServiceAccount, name: cartographer, namespace: shop }]',
    ),
  ),
  'secret-exposed': file(
    git(`${p.GIT_PATHS}\nparams: [{ name: secret, default: git }]`, ', secretRef: { name: $(params.secret)$ }'),
    chain(FETCH),
    workload(p.source()),
    workload(
      `${p.source('https://git.example.org/search.git')}\n${p.added('params: [{ name: secret, value: other-git }]')}`,
      'search',
    ),
  ),
  'run-text': file(
    carto(
      'ClusterTemplate',
      'test',
      'lifecycle: tekton',
      p.taskRun('taskRef: { name: shell }\nparams: [{ name: command, value: $(params.command)$ }]'),
    ),
    chain(resource('test', '', 'test')),
    workload('params: [{ name: command, value: echo <<$(context.taskRun.name)||$HOSTNAME>> }]'),
  ),
};
