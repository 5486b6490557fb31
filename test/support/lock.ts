import { linkSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

/** Runs `work` while no other process holds the lock file. The lock of a process that has died is taken over. */
export function withLock(lock: string, work: () => void) {
  while (!acquire(lock)) {
    if (isAbandoned(lock)) rmSync(lock, { force: true });
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 200);
  }
  try {
    work();
  } finally {
    rmSync(lock, { force: true });
  }
}

/** Links a finished file into place, so that nobody sees a lock that names no holder. */
function acquire(lock: string) {
  const claim = `${lock}.${process.pid}`;
  writeFileSync(claim, String(process.pid));
  try {
    linkSync(claim, lock);
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  } finally {
    rmSync(claim);
  }
}

function isAbandoned(lock: string) {
  try {
    process.kill(Number(readFileSync(lock, 'utf8')), 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

function codeOf(error: unknown) {
  return (error as NodeJS.ErrnoException).code;
}
