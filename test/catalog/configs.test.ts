import { IMAGE, planned } from './platform';
import type { WorkloadType } from 'cdk8s-cartographer/catalog';

const config = (type: WorkloadType, workload: object = {}, name?: string) =>
  planned({ image: IMAGE, ...workload }, { type, name });
const appOf = (type: WorkloadType, workload?: object) => {
  const files = config(type, workload).files();
  return files['knative-service.yaml'] ?? files['deployment.yaml'];
};
const containerOf = (type: WorkloadType, workload?: object) => appOf(type, workload).spec.template.spec.containers[0];

const TYPES = ['web', 'server', 'worker', 'queue'] as const;

test.each([
  ['web', ['knative-service.yaml']],
  ['server', ['deployment.yaml', 'service.yaml']],
  ['worker', ['deployment.yaml']],
  ['queue', ['deployment.yaml']],
] as const)('a %s is the files %j, which name no namespace', (type, names) => {
  const files = config(type).files();
  expect(Object.keys(files).sort()).toEqual(names);
  for (const { metadata } of Object.values(files)) {
    expect(metadata).toEqual({ name: 'cart', labels: expect.anything() });
  }
});

describe.each(TYPES)('a %s', (type) => {
  test('runs the image with the env, resources, labels and annotations of its Workload', () => {
    const env = [
      { name: 'TEXT', value: 'yes\n#@ 1 $(HOME)$ (@= 1 @)' },
      { name: 'NUMBER', value: '010' },
      { name: 'TOKEN', valueFrom: { secretKeyRef: { name: 'cart', key: 'token' } } },
    ];
    const resources = { limits: { memory: '1Gi' } };
    const annotations = { 'prometheus.io/scrape': 'true' };
    expect(
      appOf(type, { env, resources, labels: { team: 'shop' }, params: { annotations } }).spec.template,
    ).toMatchObject({
      metadata: { labels: { team: 'shop' }, annotations },
      spec: { containers: [{ name: 'workload', image: IMAGE, env, resources }] },
    });
  });

  test("gets its account's pull Secrets and not its token", () => {
    expect(appOf(type).spec.template.spec).toMatchObject({
      serviceAccountName: 'cartographer',
      automountServiceAccountToken: false,
    });
  });

  test.each([
    [{}, { runAsNonRoot: true, runAsUser: undefined }],
    [{ run_as_user: 1001 }, { runAsNonRoot: true, runAsUser: 1001 }],
    [{ run_as_user: 0 }, { runAsNonRoot: false, runAsUser: 0 }],
  ])('with %j runs as %j', (params, expected) => {
    const { runAsNonRoot, runAsUser } = containerOf(type, { params }).securityContext;
    expect({ runAsNonRoot, runAsUser }).toEqual(expected);
  });

  test('is bound to each service that it claims', () => {
    const ref = { apiVersion: 'v1', kind: 'Secret', name: 'orders-db' };
    const files = config(type, { serviceClaims: ['db', 'cache'].map((name) => ({ name, ref })) }).files();
    const { apiVersion, kind } = appOf(type);
    for (const name of ['db', 'cache']) {
      expect(files[`binding-${name}.yaml`]).toMatchObject({
        apiVersion: 'servicebinding.io/v1',
        metadata: { name: `cart.${name}` },
        spec: { name, service: ref, workload: { apiVersion, kind, name: 'cart' } },
      });
    }
  });
});

test("a server's Service selects its pods, and no build's or test's", () => {
  const { files, owner } = config('server');
  const selector = { 'app.kubernetes.io/component': 'run', 'carto.run/workload-name': 'cart' };
  expect(files()['service.yaml'].spec.selector).toEqual(selector);
  expect(files()['deployment.yaml'].spec.selector).toEqual({ matchLabels: selector });
  expect(files()['deployment.yaml'].spec.template.metadata.labels).toMatchObject(selector);
  expect(owner.stamped.map(({ metadata }) => metadata.labels?.['app.kubernetes.io/component'])).not.toContain('run');
});

test('a server has a port for each entry, and is ready once the first one answers', () => {
  const params = { ports: [{ port: 80, containerPort: 3000, name: 'http' }, { port: 9000 }] };
  expect(config('server', { params }).files()['service.yaml'].spec.ports).toEqual([
    { name: 'http', port: 80, targetPort: 3000 },
    { name: 'port-9000', port: 9000, targetPort: 9000 },
  ]);
  expect(containerOf('server', { params }).readinessProbe).toEqual({ tcpSocket: { port: 3000 } });
});

test.each(['web', 'server'] as const)('a %s can be probed at a path', (type) => {
  const { readinessProbe } = containerOf(type, { params: { readiness_path: '/ready' } });
  expect(readinessProbe).toEqual({ httpGet: { path: '/ready', port: 8080 } });
});

test('a worker has no port, and its replicas are left to an autoscaler unless given', () => {
  expect(Object.keys(containerOf('worker')).sort()).toEqual(['image', 'name', 'securityContext']);
  expect(appOf('worker').spec).not.toHaveProperty('replicas');
  expect(appOf('worker', { params: { replicas: 0 } }).spec.replicas).toBe(0);
});

test.each([
  ['server', { params: { ports: [] } }, 'cart', 'A server needs a port'],
  ['server', {}, '2048', 'A Service cannot be called 2048'],
  ['web', {}, 'cart.v2', 'A Service cannot be called cart.v2'],
  ['web', { env: [{ name: 'PORT', value: '80' }] }, 'cart', 'Knative sets PORT itself'],
  ['web', { params: { port: 9090 } }, 'cart', 'Knative keeps the port 9090'],
  ['worker', { serviceClaims: [{ name: 'db' }] }, 'cart', 'Service claim db needs a ref'],
] as const)('a %s with %j named %s is stopped before it is published', (type, workload, name, message) => {
  const { resource } = config(type, workload, name);
  expect(resource('config').problem?.message).toContain(message);
  expect(resource('publish-writer').stamped).toBeUndefined();
});
