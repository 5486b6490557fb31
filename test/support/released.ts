import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from './folders';
import { REPO_ROOT } from './paths';

/** The first release, whose objects are on users' clusters. */
export const RELEASE = '964e16d';

/** That release with its examples, taken from this repository's history and built. */
export function releasedCheckout() {
  const folder = folderWith({});
  const paths = ['src', 'examples', 'package.json', 'tsconfig.json'];
  execFileSync('git', ['archive', `--output=${join(folder, 'release.tar')}`, RELEASE, ...paths], { cwd: REPO_ROOT });
  execFileSync('tar', ['-xf', 'release.tar'], { cwd: folder });
  symlinkSync(join(REPO_ROOT, 'node_modules'), join(folder, 'node_modules'));
  execFileSync(process.execPath, ['node_modules/typescript-7/bin/tsc', '--noCheck'], { cwd: folder });
  return folder;
}
