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

// The target is 130 KB, and is missed: docs/figures.md says where the bytes are. This keeps the gap from growing.
test('it is at most 192 KB', () => {
  expect(Buffer.byteLength(text)).toBeLessThanOrEqual(192_000);
});

test('a pass over a Workload and its Deliverables starts ytt 12 times', () => {
  const resources = plan(manifests).owners.flatMap((owner) => owner.resources);
  expect(resources.filter(({ stamped }) => stamped === undefined)).toEqual([]);
  expect(resources.filter(({ template }: any) => template.spec.ytt !== undefined)).toHaveLength(12);
});

test("the simple templates of a delivery pass on the Deliverable's labels, as its ytt ones do", () => {
  const delivery = plan(manifests).owner('cart.staging');
  const passedOn = (resource: string) =>
    Object.entries(delivery.resource(resource).stamped!.metadata.labels!)
      .filter(([key]) => !/component|template|resource-name/.test(key))
      .sort();
  for (const resource of ['fetch', 'release', 'gate']) expect(passedOn(resource)).toEqual(passedOn('deploy'));
});
