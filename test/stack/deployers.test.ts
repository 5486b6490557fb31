import { setTimeout as sleep } from 'node:timers/promises';
import { Chart } from 'cdk8s';
import { APP } from './harness/players/kapp-controller';
import { KNATIVE_SERVICE } from './harness/players/knative';
import { SERVICE_BINDING } from './harness/players/service-binding';
import { isReady, useStack } from './harness/stack';
import { carto, secret } from './harness/user';
import { Deliverable, DeveloperNamespace, overridable } from '../../src';
import { FluxArtifactAccess, fluxDelivery, kappDelivery, KnativeBindingAccess } from '../../src/catalog';
import { conditionOf, nameOf } from '../cluster/harness/client';
import { NAMESPACE } from '../cluster/harness/namespaces';

const stack = useStack();

const IMAGE = 'registry.example.com/apps/app';
const DEPLOYMENT = { apiVersion: 'apps/v1', kind: 'Deployment' };
const KUSTOMIZATION = { apiVersion: 'kustomize.toolkit.fluxcd.io/v1', kind: 'Kustomization' };
const DELIVERIES = { kapp: kappDelivery, flux: fluxDelivery };

const pod = {
  metadata: { labels: { app: 'app' } },
  spec: { serviceAccountName: 'cartographer', containers: [{ name: 'app', image: IMAGE }] },
};
const deployment = {
  ...DEPLOYMENT,
  metadata: { name: 'app' },
  spec: { selector: { matchLabels: { app: 'app' } }, template: pod },
};
const web = { ...KNATIVE_SERVICE, metadata: { name: 'app' }, spec: { template: pod } };
const binding = {
  ...SERVICE_BINDING,
  metadata: { name: 'db' },
  spec: { service: { apiVersion: 'v1', kind: 'Secret', name: 'db' }, workload: { ...KNATIVE_SERVICE, name: 'app' } },
};

beforeAll(() => stack.registry.pushFiles(IMAGE, { version: '1' }));

/** A Deliverable called `app` in a namespace of its own, for a folder that holds these objects. */
async function deliver(deployer: keyof typeof DELIVERIES, purpose: string, objects: any[], params = {}) {
  const namespace = `${deployer}-${purpose}`;
  const url = `https://git.example.com/config/${namespace}.git`;
  const repository = stack.git.repository(url, { open: true });
  const files = objects.map((object) => [`app/${object.kind}.yaml`, JSON.stringify(object)]);
  repository.commit({ README: 'Configuration.', ...Object.fromEntries(files) });
  const dist = stack.synthesize((app) => {
    const chart = new Chart(app, 'platform');
    const delivery = DELIVERIES[deployer](chart, namespace, {
      selector: { matchLabels: { delivery: namespace } },
      params: { source_interval: overridable('2s') },
    }) as ReturnType<typeof kappDelivery>;
    new DeveloperNamespace(chart, 'namespace', { name: namespace, blueprints: [delivery], registrySecret: 'registry' });
    new FluxArtifactAccess(chart, `allow-${namespace}`, { namespaces: ['kapp-controller'] });
    const source = { git: { url, ref: { branch: 'main' } }, subPath: 'app' };
    new Deliverable(chart, 'app', { delivery: delivery as never, namespace, source, params });
  });
  await stack.apply(dist, stack.registry.secret(namespace), secret(namespace, 'db', { type: 'postgresql' }));

  const named = (kind: { apiVersion: string; kind: string }) => ({ ...kind, metadata: { namespace, name: 'app' } });
  const left = async () =>
    (await stack.objects()).filter(
      ({ kind, metadata }) =>
        metadata.namespace === namespace &&
        !/^(Role|Secret|ServiceAccount)/.test(kind) &&
        metadata.name !== 'kube-root-ca.crt',
    );
  return {
    namespace,
    repository,
    named,
    deliverable: carto('Deliverable', namespace, 'app'),
    left: async () => (await left()).map(nameOf),
  };
}

const hasFailed = (app: any) => conditionOf(app, 'ReconcileFailed');

describe('kapp', () => {
  test.concurrent.each([
    ['default', {}, '5m0s'],
    ['seconds', { deploy_interval: '90s' }, '1m30s'],
  ])('an App is deployed once, and stays as it was stamped (%s)', async (purpose, params, syncPeriod) => {
    const { deliverable, named } = await deliver('kapp', purpose, [deployment], params);
    await stack.untilReady(deliverable);
    await sleep(10_000);
    expect(await stack.client.get(named(APP))).toMatchObject({
      metadata: { generation: 1, finalizers: [expect.stringContaining('kapp')] },
      spec: { syncPeriod },
      status: { consecutiveReconcileSuccesses: 1 },
    });
  });

  test.concurrent('an app is removed though its newest revision could not be fetched', async () => {
    const { deliverable, named, repository, left } = await deliver('kapp', 'broken', [deployment]);
    await stack.untilReady(deliverable);
    repository.edit('main', (git) => [git('rm', '-r', 'app'), git('commit', '--message=Remove the app')]);
    await stack.client.waitUntil(named(APP), hasFailed);

    await stack.client.delete(deliverable);
    await stack.until('all of it to go', async () => (await left()).length === 0);
  });

  test.concurrent('an App that has never deployed does not hold its namespace', async () => {
    const { named, namespace } = await deliver('kapp', 'empty', []);
    await stack.client.waitUntil(named(APP), hasFailed);
    await sleep(3000);
    await stack.mustRun('delete', 'namespace', namespace, '--timeout=3m');
    expect(await stack.client.get({ ...NAMESPACE, metadata: { name: namespace } })).toBeUndefined();
  });
});

describe.each(['kapp', 'flux'] as const)('%s', (deployer) => {
  test.concurrent.each(['background', 'foreground'])('deleting in the %s ends, and leaves nothing', async (cascade) => {
    const { deliverable, namespace, left } = await deliver(deployer, cascade, [deployment]);
    await stack.untilReady(deliverable);
    expect(await left()).toContain(`Deployment ${namespace}/app`);
    await stack.mustRun('delete', 'deliverable/app', '-n', namespace, `--cascade=${cascade}`, '--timeout=3m');
    await stack.until('all of it to go', async () => (await left()).length === 0);
  });

  test.concurrent('a protected app stays when its Deliverable is deleted', async () => {
    const { deliverable, named } = await deliver(deployer, 'protected', [deployment], { deploy_protect: true });
    await stack.untilReady(deliverable);
    const { uid } = (await stack.client.get(named(DEPLOYMENT)))!.metadata;
    await stack.client.delete(deliverable);
    const deploys = named(deployer === 'kapp' ? APP : KUSTOMIZATION);
    await stack.until('the deployer to go', async () => !(await stack.client.get(deploys)));
    const kept = await stack.client.get(named(DEPLOYMENT));
    expect(kept?.metadata).toMatchObject({ uid });
    expect(kept?.metadata).not.toHaveProperty('deletionTimestamp');
  });
});

test('neither is Ready while a Knative Service has no status, nor while a binding to it is forbidden', async () => {
  const bothStayUnready = async (deliveries: Awaited<ReturnType<typeof deliver>>[]) => {
    for (const { named } of deliveries) await stack.client.waitUntil(named(KNATIVE_SERVICE));
    await sleep(12_000);
    for (const { deliverable } of deliveries) expect(isReady((await stack.client.get(deliverable))!)).toBe(false);
  };
  const both = (purpose: string, objects: object[]) =>
    Promise.all((['kapp', 'flux'] as const).map((deployer) => deliver(deployer, purpose, objects)));

  stack.knative.isDown = true;
  const plain = await both('silent', [web]);
  await bothStayUnready(plain);
  stack.knative.isDown = false;
  const bound = await both('bound', [web, binding]);
  await bothStayUnready(bound);

  await stack.apply(stack.synthesize((app) => new KnativeBindingAccess(new Chart(app, 'cluster'), 'bind-knative')));
  for (const { deliverable } of [...plain, ...bound]) await stack.untilReady(deliverable);
});
