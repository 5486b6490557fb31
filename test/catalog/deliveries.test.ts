import { manifestsOf, newChart } from './platform';
import { Deliverable, plan } from 'cdk8s-cartographer';
import { fluxDelivery, kappDelivery } from 'cdk8s-cartographer/catalog';

const IN_GIT = { git: { url: 'https://git.example.com/config.git' }, subPath: 'config/shop/cart' };
const ARTIFACT = { url: 'http://flux.example.com/2.tar.gz', revision: 'main@sha1:2' };
const condition = (type: string, status = 'True') => ({ type, status });

/** Plans a Deliverable whose source has been fetched, and whose deployer has written a status if one is given. */
function delivered(create: typeof kappDelivery | typeof fluxDelivery, props: object = {}, status?: object) {
  const chart = newChart();
  const delivery = (create as typeof kappDelivery)(chart, 'delivery');
  new Deliverable(chart, 'cart', { delivery, namespace: 'shop', source: IN_GIT, ...props });
  const manifests = manifestsOf(chart);
  const observe = (name: string, written: object) => {
    const { metadata, ...rest } = plan(manifests).owners[0].resource(name).stamped!;
    manifests.push({
      ...rest,
      metadata: { ...metadata, generation: 1 },
      status: { observedGeneration: 1, ...written },
    });
  };
  observe('fetch', { artifact: ARTIFACT, conditions: [condition('Ready')] });
  if (status) observe('deploy', status);
  // The controller's next pass reads the status that this one writes.
  const [first] = plan(manifests, { assume: false }).owners;
  manifests.push({ ...first.manifest, status: first.status });
  const deploy = plan(manifests, { assume: false }).owners[0].resource('deploy');
  return { deploy, spec: deploy.stamped?.spec as any };
}

describe('kapp-controller', () => {
  test("deploys the fetched revision's folder, with the overlays", () => {
    expect(delivered(kappDelivery, { params: { deploy_overlays: ['prod'] } }).spec).toMatchObject({
      serviceAccountName: 'cartographer',
      fetch: [{ http: { url: ARTIFACT.url, subPath: 'config/shop/cart' } }],
      template: [{ ytt: { inline: { pathsFrom: [{ configMapRef: { name: 'prod' } }] } } }],
    });
  });

  test.each([
    ['Reconciling', 'Unknown', undefined],
    ['ReconcileFailed', 'False', undefined],
    ['ReconcileSucceeded', 'True', ARTIFACT],
  ])('an App that is %s has the health %s', (type, health, outputs) => {
    const { deploy } = delivered(kappDelivery, {}, { conditions: [condition(type)] });
    expect([deploy.health?.status, deploy.outputs]).toEqual([health, outputs]);
  });

  test.each([
    [undefined, '5m0s'],
    ['90s', '1m30s'],
    ['1h', '1h0m0s'],
  ])('the interval %s is stamped as kapp-controller writes it back, with no empty list', (deploy_interval, printed) => {
    const { spec } = delivered(kappDelivery, { params: deploy_interval && { deploy_interval } });
    expect(spec.syncPeriod).toBe(printed);
    expect(JSON.stringify(spec)).not.toMatch(/":(\[\]|false|"")/);
  });

  const failed = { error: 'It failed' };
  const deploy = { startedAt: '2025-01-01T00:00:00Z' };
  test.each([
    ['is new', undefined, 1],
    ['runs', { deploy, conditions: [condition('ReconcileSucceeded')] }, 1],
    ['cannot fetch its next revision', { deploy, fetch: failed }, 1],
    ['has never fetched', { fetch: failed }, 0],
    ['has never templated', { template: failed }, 0],
  ])('the stamp of an App that %s', (_, status, finalizers) => {
    expect(delivered(kappDelivery, {}, status).deploy.stamped!.metadata).toHaveProperty(
      'finalizers.length',
      finalizers,
    );
  });
});

describe('Flux', () => {
  test.each([
    [IN_GIT, 'GitRepository', 'config/shop/cart'],
    [{ image: 'registry.example.com/cart-bundle:latest' }, 'OCIRepository', undefined],
  ])('applies %j from its %s, in the namespace and with the account of the Deliverable', (source, kind, path) => {
    const { spec } = delivered(fluxDelivery, { source, serviceAccountName: 'deployer' });
    expect(spec).toMatchObject({
      sourceRef: { kind, name: 'cart.delivery' },
      targetNamespace: 'shop',
      serviceAccountName: 'deployer',
      prune: true,
      wait: true,
    });
    expect(spec.path).toBe(path);
  });

  test('is asked to reconcile with each revision, which puts its finalizer back', () => {
    const { annotations } = delivered(fluxDelivery).deploy.stamped!.metadata;
    expect(annotations).toMatchObject({ 'reconcile.fluxcd.io/requestedAt': ARTIFACT.revision });
  });

  test.each([
    ['main@sha1:1', undefined],
    ['main@sha1:2', ARTIFACT],
  ])('a Kustomization that is Ready at %s outputs %j', (lastAppliedRevision, outputs) => {
    const { deploy } = delivered(fluxDelivery, {}, { lastAppliedRevision, conditions: [condition('Ready')] });
    expect(deploy.outputs).toEqual(outputs);
  });
});

test.each([
  [kappDelivery, 'noopDelete', true],
  [fluxDelivery, 'deletionPolicy', 'Orphan'],
])('deploy_protect alone keeps what was deployed (%#)', (delivery, field, value) => {
  expect(delivered(delivery).spec).not.toHaveProperty(field);
  expect(delivered(delivery, { params: { deploy_protect: true } }).spec).toHaveProperty(field, value);
});
