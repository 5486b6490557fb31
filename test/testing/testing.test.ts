import { Testing } from 'cdk8s';
import { parse, parseAllDocuments, stringify } from 'yaml';
import { Platform } from '../../examples/quickstart/platform';
import { folderWith } from '../support/folders';
import { carto, platform } from '../support/platform';
import { Workload } from 'cdk8s-cartographer';
import { appSnapshot, findingsOf, matchers, planOf, planSnapshot } from 'cdk8s-cartographer/testing';

expect.extend(matchers);

const quickstart = () => new Platform(Testing.app(), 'platform');
const secret = { apiVersion: 'v1', kind: 'Secret', metadata: { name: 's' }, stringData: { token: 'hunter2' } };

describe('snapshots', () => {
  test('of an app do not depend on the order of objects or keys, and hide secrets', () => {
    const { all } = platform('cart');
    const backwards = (value: any): any =>
      Array.isArray(value) || typeof value !== 'object'
        ? value
        : Object.fromEntries(
            Object.entries(value)
              .map(([key, field]) => [key, backwards(field)])
              .reverse(),
          );
    expect(appSnapshot(all.map(backwards).reverse())).toBe(appSnapshot(all));
    expect(parseAllDocuments(appSnapshot(all)).map((each) => each.toJS())).toEqual(expect.arrayContaining(all));
    expect(appSnapshot(secret)).toContain('token: «secret»');
  });

  test("of a plan show each resource without the controller's labels", () => {
    const snapshot = parse(planSnapshot(planOf(quickstart()).owner('cart')));
    expect(snapshot).toMatchObject({ Workload: 'shop/cart', blueprint: 'web' });
    expect(snapshot.resources.map(({ name }: any) => name)).toEqual(['fetch', 'image', 'run']);
    expect(snapshot.resources[1].stamped.metadata).toEqual({ name: 'cart', namespace: 'shop' });
    expect(() => planSnapshot(planOf(quickstart()) as any)).toThrow('one owner or Runnable');
  });
});

describe('toStamp', () => {
  const cart = () => planOf(quickstart()).owner('cart');

  test('takes a plan, an owner or a resource, and asymmetric matchers', () => {
    const image = { kind: 'Image', spec: { tag: expect.stringMatching(/\/cart$/) } };
    for (const part of [planOf(quickstart()), cart(), cart().resource('image')]) expect(part).toStamp(image);
    expect(cart().resource('fetch')).not.toStamp(image);
    expect(() => expect(quickstart()).toStamp(image)).toThrow('needs a plan');
  });

  test('names the closest object and each field that differs', () => {
    const { message } = matchers.toStamp(cart(), { kind: 'Image', spec: { builder: { name: 'jvm' }, tga: 'x' } });
    expect(message()).toContain(
      "The closest is Image cart:\n  spec.builder.name: expected 'jvm', found 'go'\n  spec.tga: expected 'x', found nothing. Did you mean 'tag'?",
    );
    expect(message()).toContain('GitRepository cart');
  });

  test('says which resource failed', () => {
    const { all, kpack } = platform('cart');
    kpack.spec.template.spec.tag = '$(params.missing)$';
    expect(() => expect(planOf(all)).toStamp({ kind: 'Image' })).toThrow(/build \(failed\): .*params.missing/);
  });

  test('does not pass when negated, if a template is not known', () => {
    const { git, tester, chain, owners } = platform('cart');
    expect(() => expect(planOf([git, tester, chain, ...owners])).not.toStamp({ kind: 'Image' })).toThrow(
      'not evaluated',
    );
  });

  test("never prints a Secret's data", () => {
    const { all, tester } = platform('cart');
    tester.spec = { template: secret };
    const { pass, message } = matchers.toStamp(planOf(all), { kind: 'Secret', stringData: { token: 'other' } });
    expect([pass, /hunter2/.test(message()), /stringData.token: differs/.test(message())]).toEqual([
      false,
      false,
      true,
    ]);
  });
});

describe('toHaveFinding', () => {
  test('reads constructs, manifests and paths together', () => {
    const chart = quickstart();
    expect(chart).not.toHaveFinding({ severity: 'error' });
    const lost = carto('Workload', 'lost', {});
    expect([chart, lost]).toHaveFinding('owner-labels');
    const folder = folderWith({ 'lost.yaml': stringify(lost) });
    expect([chart, folder]).toHaveFinding({ severity: 'error', message: /lost/ });
    expect(() => findingsOf(`${folder}/missing.yaml`)).toThrow('input-unreadable');
  });

  test('lists what there is, with its line, and refuses a rule that does not exist', () => {
    const chart = quickstart();
    new Workload(chart, 'lost', {});
    expect(() => expect(chart).toHaveFinding('param-fixed')).toThrow(
      /There are:\n.*testing.test.ts:\d+ {2}error {2}owner-labels/,
    );
    expect(() => expect(chart).not.toHaveFinding('param-fixde' as any)).toThrow("Did you mean 'param-fixed'?");
  });
});

describe('statuses', () => {
  const ready = (status: string, type = 'Ready') => ({ conditions: [{ type, status }] });
  const fetched = { ...ready('True'), artifact: { url: 'http://flux/cart.tgz', revision: 'abc' } };

  test('give outputs and health, in any order', () => {
    const cart = planOf(quickstart(), {
      assume: false,
      statuses: [
        { owner: 'cart', resource: 'run', status: ready('False', 'Available') },
        { owner: 'cart', resource: 'image', status: { ...ready('True'), latestImage: 'cart@sha256:1' } },
        { owner: 'cart', resource: 'fetch', status: fetched },
      ],
    }).owner('cart');
    expect(cart).toStamp({ kind: 'Image', spec: { source: { blob: { url: 'http://flux/cart.tgz' } } } });
    expect(cart).toStamp({ spec: { template: { spec: { containers: [{ image: 'cart@sha256:1' }] } } } });
    expect(cart.resources.map(({ health }) => health?.status)).toEqual(['True', 'True', 'False']);
  });

  test('reach runs, which have no name', () => {
    const failed = ready('False', 'Succeeded');
    const cart = planOf(platform('cart').all, { statuses: [{ owner: 'cart', resource: 'test', status: failed }] });
    expect(cart.owner('cart').resource('test').health?.status).toBe('False');

    const template = { apiVersion: 'example.com/v1', kind: 'Run', metadata: { generateName: 'x-' }, spec: {} };
    const objects = [
      carto('ClusterRunTemplate', 'lint', { template, outputs: { report: '.status.report' } }),
      carto('Runnable', 'nightly', { runTemplateRef: { name: 'lint' } }),
    ];
    const status = { ...ready('True', 'Succeeded'), report: 'clean' };
    const planned = planOf(objects, { statuses: [{ runnable: 'nightly', status }] });
    expect(planned.runnable('nightly').outputs).toEqual({ report: 'clean' });
  });

  test('that nothing reads are an error', () => {
    const given = (resource: string) => ({ assume: false, statuses: [{ owner: 'cart', resource, status: {} }] });
    expect(() => planOf(quickstart(), given('imgae'))).toThrow("Did you mean 'image'?");
    expect(() => planOf(quickstart(), given('run'))).toThrow("'run' stamps no object");
  });
});
