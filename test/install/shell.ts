import { execFile, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { condaProgram } from '../support/conda';
import { REPO_ROOT } from '../support/paths';

/** What a user's shell would have: not the checkout's programs, nor what npm and jest set for their children. */
function userEnvironment(first: string[]) {
  const path = (process.env.PATH ?? '').split(delimiter).filter((folder) => !folder.includes('node_modules'));
  const kept = Object.entries(process.env).filter(
    ([name]) => !/^(CI$|NODE_ENV|JEST_|PROJEN_|npm_(package|lifecycle|config_local_prefix))/.test(name),
  );
  return { ...Object.fromEntries(kept), PATH: [...first, ...path].join(delimiter), CDK8S_CHECK_UPGRADE: 'false' };
}

/** Runs a command that must succeed, and returns what it printed. `path` goes first on the PATH. */
export function run(cwd: string, [program, ...args]: string[], path: string[] = []) {
  const options = { cwd, env: userEnvironment(path), encoding: 'utf8', maxBuffer: 2 ** 26 } as const;
  const { status, stdout, stderr, error } = spawnSync(program, args, options);
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed in ${cwd}:\n${error ?? stdout + stderr}`);
  return stdout;
}

/** All that a command prints, however it ends. The test's own servers can answer it meanwhile. */
export function printedBy(cwd: string, [program, ...args]: string[], path: string[]) {
  return new Promise<string>((resolve) => {
    execFile(program, args, { cwd, env: userEnvironment(path) }, (_, stdout, stderr) => resolve(stdout + stderr));
  });
}

export const NPM_INSTALL = ['npm', 'install', '--no-audit', '--no-fund', '--prefer-offline'];

/** A repository with the checkout's files as they are now, committed or not. */
export function repositoryCopy(folder: string) {
  const files = run(REPO_ROOT, ['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0');
  for (const file of files.filter((each) => each !== '' && existsSync(join(REPO_ROOT, each)))) {
    cpSync(join(REPO_ROOT, file), join(folder, file));
  }
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
  for (const args of [
    ['init', '-q'],
    ['add', '-A'],
    [...identity, 'commit', '-q', '-m', 'Copy'],
  ]) {
    run(folder, ['git', ...args]);
  }
  return folder;
}

/** The folder of a `node` of this major version: conda-forge's, or else that of the npm package with only that. */
export function nodeFolder(major: number, scratch: string) {
  if (process.versions.node.startsWith(`${major}.`)) return join(process.execPath, '..');
  const fromConda = condaProgram(`nodejs=${major}`, 'node');
  if (fromConda) return dirname(fromConda);
  const [folder, name] = [
    join(scratch, `node-${major}`),
    `node-${process.platform === 'darwin' && process.arch === 'arm64' ? 'bin-' : ''}${process.platform}-${process.arch}`,
  ];
  if (!existsSync(folder)) {
    mkdirSync(folder);
    run(folder, [...NPM_INSTALL, '--prefix', '.', `${name}@${major}`]);
  }
  return join(folder, 'node_modules', name, 'bin');
}
