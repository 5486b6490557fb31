import { lstatSync, mkdirSync, mkdtempSync, renameSync, rmSync, type Stats, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UsageError } from '../command';

export interface NewFile {
  /** From the folder, with `/` between its parts. */
  readonly path: string;
  readonly text: string;
  /** A file that is there already stays, and is no reason to stop. */
  readonly onlyIfMissing?: boolean;
  /** Its text holds all that the file there says, so replacing that file loses nothing. */
  readonly extendsExisting?: boolean;
  /** Only its owner may read it. */
  readonly isPrivate?: boolean;
}

export interface Written {
  readonly written: readonly string[];
  /** The `onlyIfMissing` files that were there. */
  readonly kept: readonly string[];
}

const MOST_NAMED = 5;

function entryAt(path: string): Stats | undefined {
  try {
    return lstatSync(path);
  } catch {
    // Whatever keeps it from being seen also keeps it from being written, and is reported then.
    return undefined;
  }
}

function refuseObstacles(folder: string, files: readonly NewFile[], force: boolean): void {
  const taken = files.map(({ path }) => join(folder, path)).filter(entryAt);
  const directory = taken.find((path) => entryAt(path)?.isDirectory());
  if (directory !== undefined) {
    throw new UsageError(`${directory} is a folder, so nothing was written.\nMove it, or choose another place.`);
  }
  if (force || taken.length === 0) return;
  const more = taken.length > MOST_NAMED ? ` and ${taken.length - MOST_NAMED} more` : '';
  const names = `${taken.slice(0, MOST_NAMED).join(', ')}${more} already ${taken.length === 1 ? 'exists' : 'exist'}`;
  throw new UsageError(`${names}, so nothing was written.\nChoose another folder, or pass --force to overwrite.`);
}

/** Writes everything aside first, so that a full disk is met before the first old file is touched. */
function putInPlace(folder: string, files: readonly NewFile[]): void {
  const undo: (() => void)[] = [];
  const removing = (path: string) => (): void => rmSync(path, { recursive: true, force: true });
  const makeFolder = (path: string): void => {
    const firstMade = mkdirSync(path, { recursive: true });
    if (firstMade !== undefined) undo.push(removing(firstMade));
  };
  try {
    makeFolder(folder);
    const aside = mkdtempSync(join(folder, '.writing-'));
    undo.push(removing(aside));
    for (const [index, { text, isPrivate }] of files.entries()) {
      writeFileSync(join(aside, `new-${index}`), text, { mode: isPrivate ? 0o600 : 0o666 });
    }
    for (const [index, { path }] of files.entries()) {
      const [target, old] = [join(folder, path), join(aside, `old-${index}`)];
      makeFolder(dirname(target));
      if (entryAt(target)) {
        renameSync(target, old);
        undo.push(() => renameSync(old, target));
      }
      renameSync(join(aside, `new-${index}`), target);
      undo.push(removing(target));
    }
    removing(aside)();
  } catch (error) {
    for (const step of undo.reverse()) step();
    const { code, message } = error as NodeJS.ErrnoException;
    const fix =
      code === 'EEXIST' || code === 'ENOTDIR'
        ? 'A file stands where a folder is needed: move it, or choose another place.'
        : 'Check its permissions and free space, or choose another place.';
    throw new UsageError(`${folder} cannot be written (${code ?? message}), and is left as it was.\n${fix}`);
  }
}

/** Writes all of the files or none. Without `force`, a file that is in the way stops it. */
export function writeFiles(folder: string, files: readonly NewFile[], force: boolean): Written {
  const isKept = ({ path, onlyIfMissing }: NewFile): boolean => !!onlyIfMissing && !!entryAt(join(folder, path));
  const [kept, toWrite] = [files.filter(isKept), files.filter((file) => !isKept(file))];
  refuseObstacles(
    folder,
    toWrite.filter((file) => !file.extendsExisting),
    force,
  );
  putInPlace(folder, toWrite);
  return { written: toWrite.map(({ path }) => path), kept: kept.map(({ path }) => path) };
}
