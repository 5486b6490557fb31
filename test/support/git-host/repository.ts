import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from '../tekton/objects';

export const GIT_ENV = {
  PATH: process.env.PATH,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_AUTHOR_NAME: 'tester',
  GIT_AUTHOR_EMAIL: 'tester@example.com',
  GIT_COMMITTER_NAME: 'tester',
  GIT_COMMITTER_EMAIL: 'tester@example.com',
};

const run = (cwd: string, args: string[]) =>
  execFileSync('git', args, { cwd, env: GIT_ENV, encoding: 'utf8', stdio: 'pipe' });

export type MergeMethod = 'merge' | 'squash' | 'rebase';

/** A real bare repository, and what people do to one. It starts empty, and refuses any push that needs force. */
export class Repository {
  constructor(readonly path: string) {
    writeFiles(path, {});
    this.git('init', '--bare', '--initial-branch=main', '--template=');
    this.git('config', 'receive.denyNonFastForwards', 'true');
    this.git('config', 'receive.fsckObjects', 'true');
  }

  git(...args: string[]) {
    return run(this.path, args);
  }

  /** The newest commit of each branch. */
  tips(): Record<string, string> {
    const lines = this.git('for-each-ref', '--format=%(refname:lstrip=2) %(objectname)', 'refs/heads').split('\n');
    return Object.fromEntries(lines.filter(Boolean).map((line) => line.split(' ')));
  }

  /** The text of each file, by its path from the root. */
  files(revision = 'main'): Record<string, string> {
    const paths = this.git('ls-tree', '-r', '-z', '--name-only', revision).split('\0').filter(Boolean);
    return Object.fromEntries(paths.map((path) => [path, this.git('cat-file', 'blob', `${revision}:${path}`)]));
  }

  /** Works in a clone that is on the branch, and pushes the result. */
  edit(branch: string, change: (git: (...args: string[]) => string, folder: string) => void) {
    const folder = `${this.path}.clone`;
    const git = (...args: string[]) => run(folder, args);
    try {
      this.git('clone', '--quiet', '.', folder);
      git('checkout', ...(branch in this.tips() ? [branch] : ['-b', branch]));
      change(git, folder);
      git('push', 'origin', `HEAD:refs/heads/${branch}`);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }

  commit(files: Record<string, string>, branch = 'main') {
    this.edit(branch, (git, folder) => {
      writeFiles(folder, files);
      git('add', '--all');
      git('commit', '--message', 'Edit the files');
    });
  }

  revert(branch = 'main') {
    this.edit(branch, (git) => git('revert', '--no-edit', 'HEAD'));
  }

  /** It throws if there is a conflict. The branch `head` stays as it is, as on a host that keeps merged branches. */
  merge(head: string, base: string, how: MergeMethod = 'merge') {
    this.edit(base, (git) => {
      if (how === 'rebase') {
        git('checkout', '--detach', `origin/${head}`);
        git('rebase', '--force-rebase', `origin/${base}`);
      } else {
        git('merge', how === 'squash' ? '--squash' : '--no-ff', '--no-commit', `origin/${head}`);
        git('commit', '--message', `Merge ${head}`);
      }
    });
  }

  /** Sets what a push may do to a branch, as a host's rules do. */
  allow({ force, deletion }: { force: boolean; deletion: boolean }) {
    this.git('config', 'receive.denyNonFastForwards', String(!force));
    this.git('config', 'receive.denyDeletes', String(!deletion));
  }

  /** Runs a script before each push is accepted. */
  onPush(script: string) {
    writeFiles(join(this.path, 'hooks'), { 'pre-receive': `#!/bin/sh\n${script}\n` }, 0o755);
  }
}
