import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from '@swc/core';
import { UserProject } from '../support/user-project';

export interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
}

const REPORT_MEMORY = "process.on('exit', () => require('fs').writeSync(3, String(process.resourceUsage().maxRSS)));";

/** A project with the programs as plain JavaScript, so that no compiler's start is counted on either side. */
export function projectOf(sources: Record<string, string>) {
  const compiled = Object.entries(sources).map(([file, source]) => {
    const { code } = transformSync(source, {
      jsc: { target: 'es2022', parser: { syntax: 'typescript' } },
      module: { type: 'commonjs' },
    });
    return [file.replace(/\.ts$/, '.js'), code];
  });
  return new UserProject({ ...Object.fromEntries(compiled), 'report-memory.js': REPORT_MEMORY });
}

/** The same, of files in `programs`. */
export function benchProject(...programs: string[]) {
  const files = programs.map((name) => `${name}.ts`);
  return projectOf(
    Object.fromEntries(files.map((file) => [file, readFileSync(join(__dirname, 'programs', file), 'utf8')])),
  );
}

/** The wall time and peak memory of one whole Node process. */
export function costOf(project: UserProject, args: readonly (string | number)[]): Cost {
  const start = performance.now();
  const { status, output, stderr } = spawnSync(process.execPath, ['-r', './report-memory.js', ...args.map(String)], {
    cwd: project.root,
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${stderr}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(output[3]) / 1024 };
}

const median = (values: number[]) => values.sort((a, b) => a - b)[Math.floor(values.length / 2)];

/** The median cost of each contender. They take turns, so that a busy moment slows all alike. */
export function sideBySide(rounds: number, ...contenders: (() => Cost)[]): Cost[] {
  const runs = Array.from({ length: rounds }, () => contenders.map((run) => run()));
  return contenders.map((_, index) => ({
    seconds: median(runs.map((round) => round[index].seconds)),
    megabytes: median(runs.map((round) => round[index].megabytes)),
  }));
}

export function printRatio(what: string, [ours, theirs]: number[], unit: string, target: string) {
  const figures = `${Number(ours.toPrecision(3))} / ${Number(theirs.toPrecision(3))} ${unit}`;
  console.log(`${what.padEnd(58)} ${(ours / theirs).toFixed(2).padStart(8)}  ${target.padEnd(14)} ${figures}`);
}

export function printCosts(what: string, costs: Cost[], target: string, memoryTarget = target) {
  printRatio(
    `${what}: time`,
    costs.map(({ seconds }) => seconds),
    's',
    target,
  );
  printRatio(
    `${what}: memory`,
    costs.map(({ megabytes }) => megabytes),
    'MB',
    memoryTarget,
  );
}
