import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { AWKWARD, published, revision, run, stamped, TOOLS } from './harness';
import { startRegistry } from './registry';
import { bundleOrder } from '../../../src/catalog/publish/orders';
import { bundleTask } from '../../../src/catalog/publish/tasks';
import { folderWith } from '../../support/folders';
import { type Certificate, privateCertificate } from '../../support/loopback';
import { programPath } from '../../support/programs';

const CRANE = programPath('crane');

async function bundles(tls?: Certificate) {
  const registry = await startRegistry(tls);
  const image = `${registry.address}/apps/cart-shop-bundle`;
  const objects = [
    { kind: 'ServiceAccount', metadata: { name: 'default' }, secrets: [{ name: 'registry' }] },
    registry.secret,
  ];
  const programs = { crane: `#!/bin/sh\nexec '${CRANE}' "$@"\n` };
  const push = (order: object, options = {}) =>
    run(stamped(bundleTask(TOOLS), bundleOrder({ image, ...order } as never)), { objects, programs, ...options });
  const read = async (reference: string, file = 'app.yaml') => {
    const cwd = folderWith({ layer: registry.layerOf(reference) });
    return (await promisify(execFile)('tar', ['-xzOf', 'layer', '--', file], { cwd })).stdout;
  };
  return { registry, push, read };
}

test('the files are pushed as one layer, whose digest is the same every time', async () => {
  const { push, read } = await bundles();
  const order = { files: { '-a.yaml': AWKWARD }, published: published(1) };
  const { outcome, results } = await push(order);

  expect(outcome).toBe('pushed');
  expect(await read(results.revision, '-a.yaml')).toBe(AWKWARD);
  expect(await read('latest', '.revision')).toContain(`published: ${published(1)}\n`);
  expect((await push(order)).results).toEqual(results);
});

test('an older revision does not move latest back', async () => {
  const { push, read } = await bundles();
  await push(revision(10));

  expect((await push(revision(9))).outcome).toBe('superseded');
  expect(await read('latest')).toBe('v10\n');
});

test('one that is overtaken as it moves latest moves it on', async () => {
  const { registry, push, read } = await bundles();
  registry.beforeTagging = async (tag) => {
    if (tag !== 'latest') return;
    registry.beforeTagging = undefined;
    await push(revision(2));
  };

  expect((await push(revision(1))).succeeded).toBe(true);
  expect(await read('latest')).toBe('v2\n');
});

test('a private CA is read from the order', async () => {
  const tls = privateCertificate();
  const { push } = await bundles(tls);

  expect((await push({ ...revision(1), ca: tls.cert })).outcome).toBe('pushed');
});

test('missing credentials and a bad name fail', async () => {
  const { push } = await bundles();

  expect((await push(revision(1), { objects: [] })).outcome).toContain('401');
  expect((await push({ ...revision(1), image: '--help' })).outcome).toContain('not a valid name for an image');
});
