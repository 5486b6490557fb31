import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseAllDocuments } from 'yaml';
import { COMPILERS, UserProject } from './user-project';
import { toYaml } from '../../src/manifests/yaml-text';
import { clusterObjects, plan } from '../../src/plan';

/** One row of an `expected.tsv`. */
export interface ExpectedProgram {
  readonly file: string;
  readonly expected: 'error' | 'warning' | 'clean';
  /** It is as good to mean what the program says, so that its plan matches this. */
  readonly orPlan?: RegExp;
}

/** What the author of one program sees. */
export interface ProgramOutcome {
  readonly compileErrors: readonly string[];
  /** The message with which the program stopped. */
  readonly stopped?: string;
  readonly warnings: readonly string[];
  /** What was synthesized. */
  readonly yaml: string;
}

export function expectedPrograms(folder: string): ExpectedProgram[] {
  const rows = readFileSync(join(folder, 'expected.tsv'), 'utf8').trimEnd().split('\n').slice(1);
  return rows
    .map((row) => row.split('\t'))
    .map(([file, expected, pattern = '-']) => ({
      file,
      expected: expected as ExpectedProgram['expected'],
      orPlan: pattern === '-' ? undefined : new RegExp(pattern),
    }));
}

/** Loads the package once and runs every program in turn, each as the entry file and with its own output folder. */
const DRIVER = `
const { mkdirSync, writeFileSync } = require('node:fs');
const { resolve } = require('node:path');
const outcomes = {};
for (const file of process.argv.splice(2)) {
  const outcome = (outcomes[file] = { warnings: [] });
  console.warn = (text) => outcome.warnings.push(String(text));
  process.argv[1] = resolve(file);
  mkdirSync((process.env.CDK8S_OUTDIR = 'dist/' + file), { recursive: true });
  try {
    require(resolve('out', file.replace(/ts$/, 'js')));
  } catch (error) {
    outcome.stopped = String(error);
  }
}
writeFileSync('outcomes.json', JSON.stringify(outcomes));
`;

/** Compiles programs, by file name, against the built package in one run of the compiler, and then runs them. */
export function runPrograms(
  programs: Record<string, string>,
  compiler = COMPILERS['5.9'],
  prepare?: (project: UserProject) => void,
) {
  const project = new UserProject({ ...programs, 'driver.js': DRIVER });
  try {
    prepare?.(project);
    const files = Object.keys(programs);
    const emit = { noEmit: false, rootDir: '.', outDir: 'out', sourceMap: true, moduleDetection: 'force' };
    const { errors } = project.compile(files, emit, compiler);
    const { status, stderr } = project.node('--enable-source-maps', 'driver.js', ...files);
    if (status !== 0) throw new Error(`The programs did not run:\n${stderr}`);
    const ran = JSON.parse(readFileSync(project.path('outcomes.json'), 'utf8'));
    const outcomeOf = (file: string): ProgramOutcome => ({
      ...ran[file],
      compileErrors: errors.filter((error) => error.file === file).map(({ line, message }) => `${line}: ${message}`),
      yaml: readdirSync(project.path(`dist/${file}`))
        .map((written) => readFileSync(project.path(`dist/${file}/${written}`), 'utf8'))
        .join('---\n'),
    });
    return new Map(files.map((file) => [file, outcomeOf(file)]));
  } finally {
    project.remove();
  }
}

export function runProgramsIn(folder: string, cases: readonly ExpectedProgram[], compiler?: string) {
  const sources = cases.map(({ file }) => [file, readFileSync(join(folder, file), 'utf8')]);
  return runPrograms(Object.fromEntries(sources), compiler);
}

/** What was synthesized, and what Cartographer would stamp from it. */
export function plannedYaml({ yaml }: ProgramOutcome) {
  const manifests = parseAllDocuments(yaml).flatMap((document) => document.toJS() ?? []);
  return clusterObjects(plan(manifests))
    .map((object) => toYaml(object))
    .join('---\n');
}

/** All that the author is told. */
export function said({ compileErrors, stopped, warnings }: ProgramOutcome) {
  return [...compileErrors, stopped ?? [], ...warnings].flat().join('\n');
}

/** How an outcome falls short of its row, or nothing. A finding counts only at a line of the program after the first. */
export function shortfall({ file, expected, orPlan }: ExpectedProgram, outcome: ProgramOutcome) {
  const words = said(outcome);
  if (expected === 'clean') return words === '' ? undefined : `A valid program was told:\n${words}`;
  const isPlaced = (text = '') => new RegExp(`${file.replaceAll('.', '\\.')}:(?!1\\b)\\d+`).test(text);
  if (outcome.compileErrors.length > 0 || isPlaced(outcome.stopped)) return undefined;
  if (expected === 'warning' && outcome.warnings.some(isPlaced)) return undefined;
  if (outcome.stopped === undefined && orPlan?.test(plannedYaml(outcome))) return undefined;
  return `There is no ${expected} at a line of the program. It was told:\n${words || '(nothing)'}`;
}
