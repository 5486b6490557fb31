import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

export const REPO_ROOT = resolve(__dirname, '..', '..');

/** A file or folder of `../shared/data`. A suite without its data fails rather than skips. */
export function sharedData(...steps: string[]) {
  const path = join(REPO_ROOT, '..', 'shared', 'data', ...steps);
  if (!existsSync(path)) {
    throw new Error(`This suite reads ${path}, which is missing. Put the shared folder beside the checkout.`);
  }
  return path;
}

/** Where real programs are kept between runs. */
export const PROGRAM_CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'cdk8s-cartographer');
