import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withLock } from './lock';
import { PROGRAM_CACHE } from './paths';

/** A program of a conda-forge package, which is installed on first use. Undefined if micromamba cannot supply it. */
export function condaProgram(spec: string, name: string) {
  const prefix = join(PROGRAM_CACHE, spec.replace('=', '-'));
  const verdict = `${prefix}.tried`;
  if (!existsSync(verdict)) {
    mkdirSync(PROGRAM_CACHE, { recursive: true });
    withLock(`${prefix}.lock`, () => {
      if (existsSync(verdict)) return;
      rmSync(prefix, { recursive: true, force: true });
      const args = ['create', '--yes', '--quiet', '--prefix', prefix, '--override-channels', '-c', 'conda-forge', spec];
      const { status, stderr, error } = spawnSync('micromamba', args, { encoding: 'utf8' });
      if (status !== 0) rmSync(prefix, { recursive: true, force: true });
      // Kept either way, so that a later test, in a namespace with no network, takes the same program.
      writeFileSync(verdict, error?.message ?? stderr);
    });
  }
  const path = join(prefix, 'bin', name);
  return existsSync(path) ? path : undefined;
}
