// The first release's ytt is on users' clusters. Every text here is written by that release itself.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import fc from 'fast-check';
import { importApp } from '../../src/importer';
import type { Manifest } from '../../src/manifests/meta';
import { plan } from '../../src/plan';
import { readPaths } from '../../src/reader';
import { evaluate, readYtt } from '../../src/templating';
import { childrenOf, type Expression } from '../../src/templating/expression/tree';
import { generatedBody, generatedContext } from '../support/generated-bodies';
import { examplesOf, releasedCheckout, synthesizeReleased } from '../support/released';

const checkout = releasedCheckout();
const released = (path: string) => createRequire(join(checkout, 'lib', 'index.js'))(path);

const stampsBy = (planner: typeof plan, manifests: Manifest[]) =>
  planner(manifests).owners.flatMap(({ resources }) => resources.map(({ stamped }) => stamped));

test.each(examplesOf(checkout))(
  'its examples/%s is planned as it planned it, and imported',
  (example) => {
    const { objects } = readPaths([synthesizeReleased(checkout, example)]);
    const manifests = objects.map(({ manifest }) => manifest);
    const texts = manifests.flatMap(({ spec }: any) => spec?.ytt ?? []);
    expect(texts.filter((text) => readYtt(text) === undefined)).toEqual([]);
    expect(stampsBy(plan, manifests)).toEqual(stampsBy(released('./plan').plan, manifests));
    expect(importApp(objects).files.map(({ text }) => text)).toEqual(expect.arrayContaining(texts));
  },
  120_000,
);

test('what it writes for generated bodies reads back with the same meaning', () => {
  const { FUNCTIONS } = released('./templating/expression/functions');
  const { writeYtt } = released('./templating/expression/write-ytt');
  const wasPossible = (part: Expression): boolean =>
    (part.kind !== 'call' || part.name in FUNCTIONS) && childrenOf(part).every(wasPossible);
  fc.assert(
    fc.property(generatedBody.filter(wasPossible), generatedContext, (body, context) => {
      const [before, after] = [evaluate(body, context), evaluate(readYtt(writeYtt(body))!, context)];
      expect(after.kind).toBe(before.kind);
      if (before.kind === 'value') expect(JSON.stringify(after)).toBe(JSON.stringify(before));
    }),
    { seed: 13, numRuns: 400 },
  );
}, 120_000);
