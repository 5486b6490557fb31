import { spawnSync } from 'node:child_process';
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

export const yamlOf = (objects: any[]) => objects.map(toYaml).join('---\n');
