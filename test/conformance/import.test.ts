import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { LocatedManifest } from '../../src/manifests/located';
import { readPaths } from '../../src/reader';
import { platforms } from '../cluster/harness/platforms';
import { folderWith } from '../support/folders';
import { sharedData } from '../support/paths';
import { expectFaithful, isFreeOfErrors, type RoundTrip, roundTrips } from '../support/round-trip';

const inside = (root: string) =>
  readdirSync(sharedData(root), { recursive: true, encoding: 'utf8' }).map((path) => join(root, path));
const foldersOf = (root: string) => [root, ...inside(root)].filter((path) => statSync(sharedData(path)).isDirectory());
const read = (...paths: string[]) => readPaths(paths).objects;

function appliedFiles(folder: string) {
  const names = readdirSync(sharedData(folder)).filter((file) => /^\d+-(?!assert|errors).*\.yaml$/.test(file));
  return read(...names.map((name) => sharedData(folder, name)));
}

const scratch = folderWith({});

/** Each source, with the least number of its inputs that are free of errors. */
const SOURCES: [string, number, () => [string, LocatedManifest[]][]][] = [
  ['field folders', 55, () => foldersOf('field').map((folder) => [folder, read(sharedData(folder))])],
  [
    'field files, one by one',
    80,
    () =>
      inside('field')
        .filter((path) => /\.ya?ml$/.test(path))
        .map((path) => [path, read(sharedData(path))]),
  ],
  ['kuttl cases, as applied', 25, () => foldersOf('kuttl').map((folder) => [folder, appliedFiles(folder)])],
  [
    'mistakes',
    10,
    () =>
      inside('mistakes')
        .filter((path) => path.endsWith('.yaml'))
        .map((path) => [path, read(sharedData(path))]),
  ],
  ['examples', 3, () => platforms().map(({ name, write }) => [name, read(write(scratch))])],
];

const groups = SOURCES.map(([title, least, list]) => ({
  title,
  least,
  inputs: list().filter(([, objects]) => objects.length > 0 && isFreeOfErrors(objects)),
}));
const withAssertions = foldersOf('kuttl')
  .map((folder) => [`${folder} with its assertions`, read(sharedData(folder))] as const)
  .filter(([, objects]) => isFreeOfErrors(objects));

let trips: Record<string, RoundTrip>;
beforeAll(() => {
  trips = roundTrips(Object.fromEntries([...groups.flatMap(({ inputs }) => inputs), ...withAssertions]));
}, 600_000);

describe.each(groups)('$title', ({ least, inputs }) => {
  test('enough are free of errors', () => expect(inputs.length).toBeGreaterThanOrEqual(least));

  test.each(inputs)(
    '%s compiles and synthesizes the same, with a construct for each Cartographer object',
    (name, objects) => {
      expectFaithful(trips[name], objects);
      expect(trips[name].notes.filter(({ kind }) => kind === 'untyped')).toEqual([]);
    },
  );
});

// An assertion repeats a part of an object. As the later definition it wins, with gaps that must be suppressed.
test.each(withAssertions)('%s compiles and synthesizes the same, but for suppressions', (name, objects) => {
  for (const { annotations } of Object.values(trips[name].synthesized)) {
    for (const key of Object.keys(annotations)) if (key.startsWith('suppress.')) delete annotations[key];
  }
  expectFaithful(trips[name], objects);
});
