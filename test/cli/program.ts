import { execFile, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { toYaml } from '../../src/manifests/yaml-text';
import { REPO_ROOT } from '../support/paths';

export const MAIN = join(REPO_ROOT, 'lib', 'cli', 'main.js');

/** Runs the built command line. */
export function cli(args: string[], options: { cwd?: string; input?: string; nodeFlags?: string[] } = {}) {
  const { nodeFlags = [], ...rest } = options;
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeFlags, MAIN, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    ...rest,
  });
  return { status, stdout, stderr };
}

/** For a test whose own process serves the command. It gets no variable that could lead to the machine's cluster. */
export function cliAsync(args: string[], options: { cwd?: string; env?: Record<string, string> } = {}) {
  const settings = {
    cwd: options.cwd,
    env: { PATH: process.env.PATH, HOME: '/nonexistent', ...options.env },
    maxBuffer: 2 ** 28,
  };
  return new Promise<{ status: unknown; stdout: string; stderr: string }>((resolve) => {
    execFile(process.execPath, [MAIN, ...args], settings, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });
}

export const yamlOf = (objects: any[]) => objects.map(toYaml).join('---\n');
