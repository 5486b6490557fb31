// What a platform team has to review, and what the controller has to run, for examples/promotion.
import { Testing } from 'cdk8s';
import { Platform } from '../../examples/promotion/platform';
import { plan } from '../../src';

const app = Testing.app();
const manifests = Testing.synth(new Platform(app, 'platform'));
const text = app.synthYaml();

test('no line is longer than 200 characters', () => {
  expect(text.split('\n').filter((line) => line.length > 200)).toEqual([]);
});

test('it is at most 130 KB', () => {
  expect(Buffer.byteLength(text)).toBeLessThanOrEqual(130_000);
});

test("what the promotion and the catalog make is compact, and the program's own objects are not", () => {
  expect(text).toContain('\n    templateRef: {kind: ClusterSourceTemplate, name: shop.dev.release}\n');
  expect(text).toContain('\n  serviceAccountRef: {name: cartographer}\n');
  expect(text).toContain('\n  env:\n    - name: LOG_LEVEL\n      value: info\n');
});

test('a pass over a Workload and its Deliverables starts ytt 10 times', () => {
  const resources = plan(manifests).owners.flatMap((owner) => owner.resources);
  expect(resources.filter(({ stamped }) => stamped === undefined)).toEqual([]);
  expect(resources.filter(({ template }: any) => template.spec.ytt !== undefined).length).toBe(10);
});

test("all that a delivery deploys and runs has the Deliverable's labels", () => {
  const delivery = plan(manifests).owner('cart.staging');
  for (const resource of ['fetch', 'release', 'deploy', 'verify', 'soak', 'gate', 'promote-production']) {
    expect(delivery.resource(resource).stamped!.metadata.labels).toMatchObject({
      'app.kubernetes.io/component': 'promotion',
      'carto.run/resource-name': resource,
      'carto.run/workload-name': 'cart',
      'cdk8s-cartographer/environment': 'staging',
      'cdk8s-cartographer/workload': 'cart',
    });
  }
});
