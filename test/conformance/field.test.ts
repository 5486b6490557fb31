import { readdirSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { check } from '../../src/checks';
import { readPaths } from '../../src/reader';
import { sharedData } from '../support/paths';

function errorsIn(root: string, ...paths: string[]) {
  const { objects, findings } = readPaths(paths);
  expect(objects.length).toBeGreaterThan(0);
  return [...findings, ...check(objects)]
    .filter(({ severity }) => severity === 'error')
    .map(({ file, line, rule }) => `${relative(root, file)}:${line} ${rule}`);
}

function foldersOf(root: string) {
  return readdirSync(root, { recursive: true, encoding: 'utf8' }).filter((path) =>
    statSync(join(root, path)).isDirectory(),
  );
}

describe('published manifests', () => {
  const root = sharedData('field');

  /** Each error here has been read against the files, and is real. Every other folder has none. */
  const ERRORS: Record<string, string[]> = {
    // All the projects at once: a tutorial's chain and a workshop's tie, and a fixture's Workload has no labels.
    '.': [
      'kadras/test/unit/templates/image/workload.yaml:3 owner-labels',
      'tutorials/using-params/supply-chain.yaml:17 blueprint-tie',
    ],
  };

  test.each(['.', ...foldersOf(root)])('%s', (folder) => {
    expect(errorsIn(root, join(root, folder))).toEqual(ERRORS[folder] ?? []);
  });
});

describe("Cartographer's own cases", () => {
  const root = sharedData('kuttl');

  /** These cases are meant to fail, or get by only because their suite runs without the admission webhook. */
  const ERRORS: Record<string, string[]> = {
    'delivery/cluster-template-after-deployment': ['deployment-completion', 'deployment-input'],
    'delivery/options-with-labels': ['selector-invalid'],
    'runnable/default': ['template-body'],
    'supplychain/templates-ytt-bad-params': ['param-missing'],
    'supplychain/values-cannot-be-interpolated': ['unknown-path', 'unknown-path'],
    'supplychain/workload-single-label-multiple-supply-chains': ['name-in-label', 'name-in-label', 'blueprint-tie'],
    'supplychain/workload-supply-chain-malformed-templates': ['name-in-label', 'template-body', 'unknown-path'],
    'supplychain/workload-supply-chain-template-cannot-be-applied': ['name-in-label'],
  };

  test.each(foldersOf(root).filter((folder) => folder.includes('/')))('%s', (folder) => {
    const applied = readdirSync(join(root, folder)).filter((file) => /^\d+-(?!assert|errors).*\.yaml$/.test(file));
    const errors = errorsIn(root, join(root, 'crds'), ...applied.map((file) => join(root, folder, file)));
    expect(errors.map((error) => error.split(' ')[1])).toEqual(ERRORS[folder] ?? []);
  });
});
