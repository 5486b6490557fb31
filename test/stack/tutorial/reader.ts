import { exec } from 'node:child_process';
import { mkdirSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sidesOf } from '../../support/diffs';
import { REPO_ROOT } from '../../support/paths';

const MODULES = join(REPO_ROOT, 'node_modules');
const PROGRAMS = {
  'cdk8s-cartographer': join(REPO_ROOT, 'lib/cli/main.js'),
  tsc: join(MODULES, 'typescript/bin/tsc'),
  ...Object.fromEntries(['cdk8s', 'jest', 'tsx'].map((name) => [name, join(MODULES, '.bin', name)])),
};

/** Somebody who follows a page in a project's folder. */
export class Reader {
  constructor(
    readonly folder: string,
    private readonly env: NodeJS.ProcessEnv,
  ) {}

  /** In place of `npm install`, for which the stack has no network. */
  linkPackages() {
    const modules = join(this.folder, 'node_modules');
    mkdirSync(join(modules, '.bin'), { recursive: true });
    symlinkSync(REPO_ROOT, join(modules, 'cdk8s-cartographer'));
    for (const name of readdirSync(MODULES)) {
      if (!name.startsWith('.')) symlinkSync(join(MODULES, name), join(modules, name));
    }
    for (const [name, path] of Object.entries(PROGRAMS)) {
      const script = `#!/bin/sh\nexec '${process.execPath}' '${path}' "$@"\n`;
      writeFileSync(join(modules, '.bin', name), script, { mode: 0o755 });
    }
  }

  /** Runs commands until one fails, and gives all that they printed. */
  run(commands: string) {
    const options = { cwd: this.folder, env: this.env, shell: '/bin/bash' };
    return new Promise<{ succeeded: boolean; printed: string }>((resolve) => {
      exec(`set -e\nexec 2>&1\n${commands}`, options, (error, printed) => resolve({ succeeded: !error, printed }));
    });
  }

  /** Makes the edits of a diff, each of which starts with `@@ FILE @@` and must fit in just one place. */
  edit(diff: string) {
    for (const [, file, hunk] of diff.matchAll(/^@@ (\S+) @@\n((?:[^@].*\n)+)/gm)) {
      const { before, after } = sidesOf(hunk);
      const pieces = readFileSync(join(this.folder, file), 'utf8').split(before);
      if (pieces.length !== 2) throw new Error(`${file} has this in ${pieces.length - 1} places:\n${before}`);
      writeFileSync(join(this.folder, file), pieces.join(after));
    }
  }
}
