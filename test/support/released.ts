import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from './folders';
import { REPO_ROOT } from './paths';

/** The first release, whose objects are on users' clusters. */
export const RELEASE = '964e16d';

/** That release with its examples and docs, taken from this repository's history and built. */
export function releasedCheckout() {
  const folder = folderWith({});
  const paths = ['src', 'examples', 'docs', 'README.md', 'package.json', 'tsconfig.json'];
  execFileSync('git', ['archive', `--output=${join(folder, 'release.tar')}`, RELEASE, ...paths], { cwd: REPO_ROOT });
  execFileSync('tar', ['-xf', 'release.tar'], { cwd: folder });
  symlinkSync(join(REPO_ROOT, 'node_modules'), join(folder, 'node_modules'));
  execFileSync(process.execPath, ['node_modules/typescript-7/bin/tsc', '--noCheck'], { cwd: folder });
  return folder;
}

export const examplesOf = (checkout: string) =>
  readdirSync(join(checkout, 'examples')).filter((name) => existsSync(join(checkout, 'examples', name, 'cdk8s.yaml')));

/** Runs one of that release's examples with whichever package `root` gives it, and returns the folder that it wrote. */
export function synthesizeReleased(root: string, example: string) {
  const cwd = join(root, 'examples', example);
  const env = { ...process.env, CDK8S_OUTDIR: 'dist' };
  execFileSync(join(REPO_ROOT, 'node_modules', '.bin', 'tsx'), ['main.ts'], { cwd, env, stdio: 'pipe' });
  return join(cwd, 'dist');
}
