import { createNamespaces } from './harness/accounts';
import { useCluster } from './harness/cluster';
import { fieldChanges } from '../../src/diff/fields';

const cluster = useCluster();

const pod = ({ image = 'a', args = ['a'], restartPolicy = 'Always' }) => ({
  restartPolicy,
  // Admission would add these, and an update would then remove them.
  serviceAccountName: 'default',
  automountServiceAccountToken: false,
  priority: 0,
  tolerations: [{ operator: 'Exists' }],
  containers: [{ name: 'app', image, args }],
});
const replicated = ({ matchLabels = { a: 'a' } as object, ...more }, own = {}) => ({
  spec: { selector: { matchLabels }, template: { metadata: { labels: { a: 'a', b: 'b' } }, spec: pod(more) }, ...own },
});
const job = (more: object, own = {}) => ({
  spec: { template: { spec: pod({ restartPolicy: 'Never', ...more }) }, ...own },
});
const manualJob = (parallelism: number, image: string) =>
  replicated({ restartPolicy: 'Never', image }, { manualSelector: true, parallelism, completions: 2 });
const claim = (accessMode: string) => ({
  spec: { accessModes: [accessMode], resources: { requests: { storage: '1Gi' } } },
});
const binding = (role: string, user: string) => ({
  roleRef: { apiGroup: 'rbac.authorization.k8s.io', kind: 'Role', name: role },
  subjects: [{ kind: 'User', name: user }],
});

const CASES: [apiVersion: string, kind: string, before: object, after: object][] = [
  ...['Deployment', 'DaemonSet', 'ReplicaSet', 'StatefulSet'].flatMap((kind): typeof CASES => [
    ['apps/v1', kind, replicated({}), replicated({ matchLabels: { b: 'b' } })],
    ['apps/v1', kind, replicated({}), replicated({ image: 'b' })],
  ]),
  ['apps/v1', 'StatefulSet', replicated({}, { serviceName: 'a' }), replicated({}, { serviceName: 'b' })],
  ['batch/v1', 'Job', job({}), job({ image: 'b' })],
  ['batch/v1', 'Job', job({}, { parallelism: 1 }), job({}, { parallelism: 2 })],
  ['batch/v1', 'Job', manualJob(1, 'a'), manualJob(2, 'a')],
  ['batch/v1', 'Job', manualJob(1, 'a'), manualJob(1, 'b')],
  ['v1', 'Pod', { spec: pod({}) }, { spec: pod({ image: 'b' }) }],
  ['v1', 'Pod', { spec: pod({}) }, { spec: pod({ args: ['b'] }) }],
  ['v1', 'PersistentVolumeClaim', claim('ReadWriteOnce'), claim('ReadWriteMany')],
  ['v1', 'Secret', { type: 'a' }, { type: 'b' }],
  ['v1', 'ConfigMap', { data: { a: 'a' } }, { data: { a: 'b' } }],
  ['v1', 'ConfigMap', { immutable: true, data: { a: 'a' } }, { immutable: true, data: { a: 'b' } }],
  ['v1', 'Service', { spec: { ports: [{ port: 80 }] } }, { spec: { ports: [{ port: 80 }], clusterIP: 'None' } }],
  ['v1', 'Service', { spec: { ports: [{ port: 80 }] } }, { spec: { ports: [{ port: 81 }] } }],
  ['rbac.authorization.k8s.io/v1', 'RoleBinding', binding('a', 'a'), binding('b', 'a')],
  ['rbac.authorization.k8s.io/v1', 'RoleBinding', binding('a', 'a'), binding('a', 'b')],
];

beforeAll(() => createNamespaces(cluster.client, ['shop']));

test.each(CASES.map(([apiVersion, kind, before, after], index) => ({ apiVersion, kind, before, after, index })))(
  'the diff flags update $index, of a $kind, only if the API server refuses it',
  async ({ apiVersion, kind, before, after, index }) => {
    const identity = { apiVersion, kind, metadata: { name: `case-${index}`, namespace: 'shop' } };
    const [old, next] = [before, after].map((body) => ({ ...identity, ...body }));
    await cluster.client.apply(old);
    const refusal = await cluster.client.apply(next).then(() => '', String);
    const flagged = fieldChanges(old, next).some(({ immutable }) => immutable);
    expect(refusal).toMatch(flagged ? /immutable|may not change|cannot change|updates to statefulset spec/ : /^$/);
  },
);
