import { readdirSync, statSync } from 'node:fs';
import { basename, join, relative, resolve, sep } from 'node:path';
import { readObject } from './files';
import { setUp, type Setup } from './setup';
import { stampFor } from './stamp';
import type { JsonObject } from '../../manifests/json';
import { mapOf } from '../../manifests/unvalidated';
import { differences } from '../differences';

/** One folder of a `cartotest` suite. */
export interface Cartotest {
  /** The folder's path within the suite, and the name in its `info.yaml`, if it has one. */
  readonly name: string;
  /** The folder's path on disk. */
  readonly folder: string;
  /** Throws unless the template stamps the expected object. */
  readonly run: () => void;
}

function comparable(
  object: JsonObject,
  { ignoreMetadata, ignoreLabels, ignoreOwnerRefs, ignoredFields = [] }: Setup,
): JsonObject {
  const dropped = [...ignoredFields, ignoreLabels && 'labels', ignoreOwnerRefs && 'ownerReferences'];
  const metadata = Object.entries(mapOf(object.metadata)).filter(([key]) => !dropped.includes(key));
  return { ...object, status: undefined, metadata: ignoreMetadata ? undefined : Object.fromEntries(metadata) };
}

function run(setup: Setup): void {
  const { folder, description } = setup;
  const expected = readObject(folder, 'expected', setup.expected);
  const lines = differences(comparable(expected, setup), comparable(stampFor(setup), setup), 'equal');
  if (lines.length === 0) return;
  const about = description === undefined ? '' : ` (${description})`;
  throw new Error([`The stamped object differs from ${setup.expected}${about}:`, ...lines].join('\n  '));
}

function leavesOf(folder: string, inherited?: Setup): Setup[] {
  const setup = setUp(folder, inherited);
  const inner = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const names = inner.map(({ name }) => name).sort();
  return names.length === 0 ? [setup] : names.flatMap((name) => leavesOf(join(folder, name), setup));
}

/** The tests of a `cartotest` suite, for any runner: `test.each(cartotests('tests'))('$name', ({ run }) => run())`. */
export function cartotests(suite: string): Cartotest[] {
  if (!statSync(suite, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Error(`${suite} is not a folder. Give the folder that you would give to cartotest.`);
  }
  const all = leavesOf(suite);
  const focused = all.filter(({ focus }) => focus);
  const tests = (focused.length > 0 ? focused : all).map((setup): Cartotest => {
    const path = relative(suite, setup.folder).replaceAll(sep, '/') || basename(resolve(suite));
    const name = setup.name === undefined ? path : `${path} (${setup.name})`;
    return { name, folder: setup.folder, run: () => run(setup) };
  });
  if (focused.length === 0) return tests;
  const refuseFocus = (): never => {
    throw new Error(`Only the focused tests ran. Remove 'focus' from the info.yaml in or above ${focused[0].folder}.`);
  };
  return [...tests, { name: 'no test is focused', folder: suite, run: refuseFocus }];
}
