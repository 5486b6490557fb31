import { closeSync, fstatSync, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { LIMITS, overLimit } from './limits';
import { Problem } from './problem';

const MANIFEST_NAME = /\.(ya?ml|json)$/i;
const SKIPPED_FOLDERS = new Set(['node_modules', '.git', '.hg', '.svn']);
const BLOCK_BYTES = 64 * 1024;

export const STANDARD_INPUT = '-';

export interface InputFile {
  readonly path: string;
  /** Whether the user gave this very path, as opposed to a folder above it. */
  readonly named: boolean;
  readonly problem?: Problem;
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file or folder.\nCheck the path, and the target if it is a link.',
  ENOTDIR: 'There is no such file or folder.\nCheck the path.',
  EACCES: 'Permission to read it was denied.\nChange its permissions, or leave it out of the paths.',
  ELOOP: 'It is a link that leads back to itself.\nMend or remove the link.',
};

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? String(error);
}

function unreadable(error: unknown): Problem {
  const code = codeOf(error);
  return new Problem('input-unreadable', REASONS[code] ?? `It cannot be read (${code}).\nCheck the path.`);
}

/** The files at or under the paths: in the order given, by name within a folder, and each real file once. */
export function listFiles(paths: readonly string[]): InputFile[] {
  const files: InputFile[] = [];
  const seen = new Set<string>();
  const isNew = (identity: string): boolean => seen.size < seen.add(identity).size;

  const visit = (path: string, named: boolean): void => {
    let isFolder = false;
    try {
      const stats = statSync(path);
      isFolder = stats.isDirectory();
      if (isFolder) {
        if (!isNew(realpathSync.native(path))) return;
        // Names that start with '._' or '.#' are macOS's attributes and Emacs's locks.
        const names = readdirSync(path).filter((name) => !SKIPPED_FOLDERS.has(name) && !/^\.[_#]/.test(name));
        for (const name of names.sort()) visit(join(path, name), false);
      } else if (named || (stats.isFile() && MANIFEST_NAME.test(path))) {
        if (!stats.isFile() || isNew(realpathSync.native(path))) files.push({ path, named });
      }
    } catch (error) {
      if (named || isFolder || MANIFEST_NAME.test(path)) files.push({ path, named, problem: unreadable(error) });
    }
  };

  for (const path of paths) {
    if (path !== STANDARD_INPUT) visit(path, true);
    else if (isNew(path)) files.push({ path, named: true });
  }
  return files;
}

function readBlock(descriptor: number, size: number): Buffer {
  const block = Buffer.allocUnsafe(size);
  for (;;) {
    try {
      return block.subarray(0, readSync(descriptor, block));
    } catch (error) {
      // Windows ends a pipe with an error, and a pipe that another process made non-blocking has to be waited for.
      if (codeOf(error) === 'EOF') return Buffer.alloc(0);
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

function readToEnd(descriptor: number): Buffer {
  const { size } = fstatSync(descriptor);
  if (size > LIMITS.fileBytes) throw overLimit('fileBytes');
  const blocks: Buffer[] = [];
  let total = 0;
  for (;;) {
    const block = readBlock(descriptor, Math.max(size - total, BLOCK_BYTES));
    if (block.length === 0) return blocks.length === 1 ? blocks[0] : Buffer.concat(blocks);
    total += block.length;
    if (total > LIMITS.fileBytes) throw overLimit('fileBytes');
    blocks.push(block);
  }
}

function withOpen(path: string, read: (descriptor: number) => Buffer): Buffer {
  let descriptor: number | undefined;
  try {
    if (path !== STANDARD_INPUT) descriptor = openSync(path, 'r');
    return read(descriptor ?? 0);
  } catch (error) {
    throw error instanceof Problem ? error : unreadable(error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The content of a file or a pipe, which is never read past the limit on size. */
export function readBytes(path: string): Buffer {
  return withOpen(path, readToEnd);
}

/** The start of a file, to tell what it is when it is too large to read. */
export function readStart(path: string): Buffer {
  return withOpen(path, (descriptor) => readBlock(descriptor, BLOCK_BYTES));
}
