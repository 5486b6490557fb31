import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { REPO_ROOT } from './paths';

/** The compilers that the declarations must work with, by their folder in node_modules. */
export const COMPILERS = { '5.9': 'typescript', '6': 'typescript-6', '7': 'typescript-7' };

export const STRICT = { strict: true, target: 'ES2022', module: 'Node16', skipLibCheck: true, types: ['node'] };

const LINKED = ['cdk8s', 'cdk8s-plus-27', 'kubernetes-types', 'constructs', 'yaml', '@pulumi', '@types'];

/** A project outside the checkout that depends on the built package, as a user's does. */
export class UserProject {
  readonly root = realpathSync(mkdtempSync(join(tmpdir(), 'user-project-')));

  constructor(files: Record<string, string> = {}) {
    mkdirSync(this.path('node_modules'));
    symlinkSync(REPO_ROOT, this.path('node_modules/cdk8s-cartographer'));
    for (const name of LINKED) symlinkSync(join(REPO_ROOT, 'node_modules', name), this.path(`node_modules/${name}`));
    this.write(files);
  }

  path(file: string) {
    return join(this.root, file);
  }

  write(files: Record<string, string>) {
    for (const [file, text] of Object.entries(files)) {
      mkdirSync(dirname(this.path(file)), { recursive: true });
      writeFileSync(this.path(file), text);
    }
  }

  node(...args: string[]) {
    return spawnSync(process.execPath, args, { cwd: this.root, encoding: 'utf8', maxBuffer: 2 ** 28 });
  }

  /** Runs a compiler over some files, and returns its errors and all that it printed. */
  compile(files: string[], options: object = {}, compiler = COMPILERS['5.9']) {
    const compilerOptions = { ...STRICT, noEmit: true, pretty: false, ...options };
    this.write({ 'tsconfig.json': JSON.stringify({ compilerOptions, files }) });
    const { stdout, stderr, status } = this.node(join(REPO_ROOT, 'node_modules', compiler, 'bin/tsc'), '-p', '.');
    const errors = [...stdout.matchAll(/^(.+?)\((\d+),\d+\): error TS\d+: (.*(?:\n {2}.*)*)/gm)].map(
      ([, file, line, message]) => ({ file, line: Number(line), message }),
    );
    if (status !== 0 && errors.length === 0) throw new Error(`${compiler} did not run:\n${stdout}${stderr}`);
    return { errors, output: stdout };
  }

  remove() {
    rmSync(this.root, { recursive: true, force: true });
  }
}
