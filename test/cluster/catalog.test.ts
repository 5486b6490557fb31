import { createNamespaces } from './harness/accounts';
import { Client } from './harness/client';
import { useCluster } from './harness/cluster';
import { waitFor } from './harness/wait';
import { IMAGE, manifestsOf, newChart, planned } from '../catalog/platform';
import { STEPS } from '../catalog/tasks';
import { DeveloperNamespace } from 'cdk8s-cartographer';
import { fluxDelivery } from 'cdk8s-cartographer/catalog';

const cluster = useCluster();

const TYPES = ['web', 'server', 'worker'] as const;
const workload = {
  image: IMAGE,
  env: [{ name: 'TOKEN', valueFrom: { secretKeyRef: { name: 'cart', key: 'token' } } }],
  resources: { limits: { memory: '1Gi' } },
  serviceClaims: [{ name: 'db', ref: { apiVersion: 'v1', kind: 'Secret', name: 'db' } }],
  params: { annotations: { note: '1' }, readiness_path: '/ready', replicas: 2 },
};
const objectsOf = (type: (typeof TYPES)[number]) =>
  Object.values(planned(workload, { type, name: `${type}-app` }).files());

/** Asks the API server's own Pod Security admission about a pod, in a namespace that enforces a level. */
async function admit(level: string, spec: object) {
  const labels = { 'pod-security.kubernetes.io/enforce': level };
  await createNamespaces(cluster.client, [level]);
  await cluster.client.apply({ apiVersion: 'v1', kind: 'Namespace', metadata: { name: level, labels } });
  const pod = { apiVersion: 'v1', kind: 'Pod', metadata: { generateName: 'pod-', namespace: level }, spec };
  return cluster.client.apply(pod as never);
}

test.each(TYPES)("the files of a %s apply strictly, with only the delivery's derived role", async (type) => {
  const chart = newChart();
  new DeveloperNamespace(chart, 'shop', { blueprints: [fluxDelivery(chart, 'delivery')] });
  await cluster.client.apply(...manifestsOf(chart));
  const deployer = new Client(await cluster.client.endpointFor('shop', 'cartographer'));
  // The authorizer reads a cache.
  await waitFor('the role', () => deployer.list({ apiVersion: 'v1', kind: 'Pod' }, 'shop').catch(() => undefined));

  const objects = objectsOf(type).map((object) => ({ ...object, metadata: { ...object.metadata, namespace: 'shop' } }));
  expect(await deployer.apply(...objects)).toMatchObject(objects);
  await expect(deployer.list({ apiVersion: 'v1', kind: 'Secret' }, 'shop')).rejects.toThrow('forbidden');
});

test.each(TYPES)('the pod of a %s meets the restricted Pod Security level', async (type) => {
  const { spec } = objectsOf(type).find((object) => object.spec.template).spec.template;
  await expect(admit('restricted', { ...spec, serviceAccountName: 'default' })).resolves.toHaveLength(1);
});

const podOf = ({ name, securityContext }: any) => ({ containers: [{ name, image: 'step', securityContext }] });

test.each(STEPS.filter(({ name }) => name !== 'build'))('the step $name of $resource meets it too', async (step) => {
  await expect(admit('restricted', podOf(step))).resolves.toHaveLength(1);
});

test("BuildKit's step needs the privileged level, as the docs say", async () => {
  const pod = podOf(STEPS.find(({ name }) => name === 'build'));
  await expect(admit('baseline', pod)).rejects.toThrow('violates PodSecurity');
  await expect(admit('privileged', pod)).resolves.toHaveLength(1);
});
