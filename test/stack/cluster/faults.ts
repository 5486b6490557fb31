// Plain manifests, as anyone may have written them. Each Workload has a chain of its own, and one fault.
const NAMESPACE = 'faults';
const carto = (kind: string, name: string, spec: object, metadata = {}) => ({
  apiVersion: 'carto.run/v1alpha1',
  kind,
  metadata: { name, ...metadata },
  spec,
});
const inNamespace = (apiVersion: string, kind: string, name: string, fields = {}) => ({
  apiVersion,
  kind,
  metadata: { name, namespace: NAMESPACE },
  ...fields,
});

export const SOURCE_URL = 'https://git.example.com/faults/app.git';
export const PASSWORD = 'correct-horse-battery';

const workload = (name: string, spec = {}) =>
  carto('Workload', name, spec, { namespace: NAMESPACE, labels: { fault: name, team: 'faults' } });

function chain(name: string, kind: string, template = name, selector: object = { fault: name }) {
  return carto('ClusterSupplyChain', name, {
    selector,
    resources: [{ name: 'only', templateRef: { kind, name: template } }],
  });
}

const named = (name: string, apiVersion: string, kind: string, fields: object) => ({
  apiVersion,
  kind,
  metadata: { name },
  ...fields,
});
const configMap = (name: string) => named(name, 'v1', 'ConfigMap', { data: { text: 'hello' } });

function stamping(name: string, template: object, more = {}, kind = 'ClusterTemplate', spec = {}) {
  return [carto(kind, name, { template, ...more }), chain(name, kind), workload(name, spec)];
}

function fetching(name: string, spec: object) {
  const source = { url: SOURCE_URL, interval: '1m', ref: { branch: 'main' }, secretRef: { name: 'git' }, ...spec };
  const paths = { urlPath: '.status.artifact.url', revisionPath: '.status.artifact.revision' };
  return stamping(
    name,
    named(name, 'source.toolkit.fluxcd.io/v1', 'GitRepository', { spec: source }),
    paths,
    'ClusterSourceTemplate',
  );
}

function running(name: string, spec: object) {
  const run = { apiVersion: 'tekton.dev/v1', kind: 'TaskRun', metadata: { generateName: `${name}-` }, spec };
  return stamping(name, run, { lifecycle: 'tekton' });
}

const step = (script: string, more = {}) => ({
  taskSpec: { steps: [{ name: 'unit', image: 'busybox', script, ...more }] },
});

const VERBS = ['get', 'list', 'watch', 'create', 'update', 'patch', 'delete'];
const RBAC = 'rbac.authorization.k8s.io';

/** What an administrator has put on the cluster before. */
export const GROUND = [
  { apiVersion: 'v1', kind: 'Namespace', metadata: { name: NAMESPACE } },
  inNamespace('v1', 'ServiceAccount', 'powerless'),
  inNamespace(`${RBAC}/v1`, 'Role', 'stamper', {
    rules: [
      {
        apiGroups: ['', 'apps', 'tekton.dev', 'source.toolkit.fluxcd.io', 'kpack.io', 'example.com'],
        resources: ['*'],
        verbs: VERBS,
      },
    ],
  }),
  inNamespace(`${RBAC}/v1`, 'RoleBinding', 'stamper', {
    roleRef: { apiGroup: RBAC, kind: 'Role', name: 'stamper' },
    subjects: [{ kind: 'ServiceAccount', name: 'default', namespace: NAMESPACE }],
  }),
  inNamespace('v1', 'Secret', 'database', { stringData: { password: PASSWORD } }),
  inNamespace('v1', 'Secret', 'stale', { stringData: { username: 'bot', password: 'an-old-token' } }),
  inNamespace('tekton.dev/v1', 'Task', 'lint', {
    spec: { params: [{ name: 'level', type: 'string' }], ...step('true').taskSpec },
  }),
  carto('ClusterTemplate', 'theirs', { template: configMap('theirs') }),
  chain('their-twin', 'ClusterTemplate', 'theirs', { fault: 'tie' }),
  chain('their-greedy', 'ClusterTemplate', 'theirs', { fault: 'taken', team: 'faults' }),
];

const app = (image: string) => ({
  selector: { matchLabels: { app: 'bad-image' } },
  template: { metadata: { labels: { app: 'bad-image' } }, spec: { containers: [{ name: 'app', image }] } },
});

/** Those that are applied, so that `status` meets them too. */
export const FAULTS = [
  ...fetching('no-secret', { secretRef: { name: 'absent' } }),
  ...fetching('bad-login', { secretRef: { name: 'stale' } }),
  ...fetching('no-branch', { ref: { branch: 'mian' } }),
  ...stamping('no-account', configMap('no-account'), {}, 'ClusterTemplate', { serviceAccountName: 'nobody' }),
  ...stamping('no-right', configMap('no-right'), {}, 'ClusterTemplate', { serviceAccountName: 'powerless' }),
  ...stamping('no-crd', named('no-crd', 'example.com/v1', 'Scanner', {})),
  ...running('no-task', { taskRef: { name: 'lnit' } }),
  ...running(
    'failing-test',
    step(`printf '\\033[31mFAIL\\033[0m\\033]0;title\\007 cart totals\\n'; echo "connected with $PASSWORD"; exit 3`, {
      env: [{ name: 'PASSWORD', valueFrom: { secretKeyRef: { name: 'database', key: 'password' } } }],
    }),
  ),
  ...stamping('wrong-path', configMap('wrong-path'), { configPath: '.data.txet' }, 'ClusterConfigTemplate'),
  ...stamping('bad-image', named('bad-image', 'apps/v1', 'Deployment', { spec: app('registry.example.com/absent') }), {
    healthRule: { singleConditionType: 'Available' },
  }),
  ...stamping(
    'no-builder',
    named('no-builder', 'kpack.io/v1alpha2', 'Image', {
      spec: {
        tag: 'registry.example.com/app',
        builder: { kind: 'ClusterBuilder', name: 'absent' },
        source: { git: { url: SOURCE_URL, revision: 'main' } },
      },
    }),
    { imagePath: '.status.latestImage' },
    'ClusterImageTemplate',
  ),
  ...stamping('tie', configMap('tie')),
  chain('no-template', 'ClusterTemplate', 'absent'),
  workload('no-template'),
  workload('no-chain'),
];

const claim = { spec: { accessModes: ['ReadWriteOnce'], resources: { requests: { storage: '1Gi' } } } };

/** Those that only `doctor` is asked about. */
export const UNAPPLIED = [
  ...stamping('taken', configMap('taken')),
  ...running('wrong-param', { taskRef: { name: 'lint' }, params: [{ name: 'levle', value: '1' }] }),
  ...running('no-storage', {
    taskSpec: { ...step('true').taskSpec, workspaces: [{ name: 'cache' }] },
    workspaces: [{ name: 'cache', volumeClaimTemplate: claim }],
  }),
  ...running('alpha', step('true', { stdoutConfig: { path: '/tmp/out' } })),
  ...running(
    'no-key',
    step('true', { env: [{ name: 'URL', valueFrom: { secretKeyRef: { name: 'database', key: 'url' } } }] }),
  ),
  inNamespace('v1', 'ServiceAccount', 'puller', { imagePullSecrets: [{ name: 'database' }] }),
];
