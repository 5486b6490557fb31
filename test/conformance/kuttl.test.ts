import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAllDocuments } from 'yaml';
import { toYaml } from '../../src/manifests/yaml-text';
import { folderWith } from '../support/folders';
import { REPO_ROOT, sharedData } from '../support/paths';
import { pathWith } from '../support/programs';

const PATH = pathWith('ytt');

/** Steps that the files applied so far cannot settle. `docs/figures.md` lists them too. */
const NEEDS_HISTORY = [
  'runnable/runnables-driven-by-supply-chain/03-assert.yaml',
  'supplychain/immutables/03-assert.yaml',
];
const NEEDS_API_SERVER = ['supplychain/workload-generation/01-assert.yaml'];

const steps = ['delivery', 'runnable', 'supplychain'].flatMap((suite) =>
  readdirSync(sharedData('kuttl', suite), { recursive: true, encoding: 'utf8' })
    .filter((file) => /-(assert|errors)\.yaml$/.test(file))
    .map((file) => `${suite}/${file}`)
    .sort(),
);

const objectsIn = (text: string): any[] =>
  parseAllDocuments(text, { version: '1.1' }).flatMap((document) => document.toJS() ?? []);

function appliedBy(step: string, stepsBack = 0) {
  const [suite, name, file] = step.split('/');
  const folder = sharedData('kuttl', suite, name);
  return readdirSync(folder)
    .filter((other) => parseInt(other, 10) <= parseInt(file, 10) - stepsBack && !/-(assert|errors)\.yaml$/.test(other))
    .sort()
    .map((other) => join(folder, other));
}

function planned(files: string[]) {
  const command = [join(REPO_ROOT, 'lib', 'cli', 'main.js'), 'plan', '--no-assume', '--format', 'yaml', ...files];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { env: { PATH }, encoding: 'utf8' });
  if (status !== 0 && status !== 1) throw new Error(stderr);
  return objectsIn(stdout);
}

/** As in kuttl, a map may have more keys than expected, and a list must have the same length. */
function isSubset(expected: any, actual: any): boolean {
  if (typeof expected !== 'object' || expected === null) return expected === actual;
  if (Array.isArray(expected) && expected.length !== actual?.length) return false;
  return Object.keys(expected).every((key) => isSubset(expected[key], actual?.[key]));
}

/** The step's objects that the cluster should hold and does not, or for an errors file the other way round. */
function unmet(step: string, cluster: any[]) {
  const objects = objectsIn(readFileSync(sharedData('kuttl', step), 'utf8'));
  expect([objects.length, cluster.length]).not.toContain(0);
  return objects.filter((object) => cluster.some((held) => isSubset(object, held)) === step.endsWith('-errors.yaml'));
}

test.each(steps.filter((step) => ![...NEEDS_HISTORY, ...NEEDS_API_SERVER].includes(step)))('%s', (step) => {
  expect(unmet(step, planned(appliedBy(step)))).toEqual([]);
});

test.each(NEEDS_HISTORY)('%s holds once the runs of the step before are in the input', (step) => {
  expect(unmet(step, planned(appliedBy(step)))).toHaveLength(1);

  const runs = planned(appliedBy(step, 1)).filter(({ metadata }) => metadata.generateName);
  const history = folderWith({
    'runs.yaml': runs.map((run) => toYaml({ ...run, metadata: { ...run.metadata, name: 'earlier' } })).join('---\n'),
  });
  expect(unmet(step, planned([...appliedBy(step), history]))).toEqual([]);
});

test.each(NEEDS_API_SERVER)('%s needs the generation that an API server counts', (step) => {
  expect(unmet(step, planned(appliedBy(step)))).toMatchObject([{ status: { observedGeneration: 2 } }]);
});
