import { readFileSync } from 'node:fs';
import type { Place } from '../../manifests/located';

const read = new Map<string, readonly string[]>();

/** The lines of a file of the user's program. They only sharpen findings, so a file that is gone has none. */
export function sourceLines(file: string): readonly string[] {
  if (!read.has(file)) {
    try {
      read.set(file, readFileSync(file, 'utf8').split('\n'));
    } catch {
      read.set(file, []);
    }
  }
  return read.get(file) ?? [];
}

export function sourceLine({ file, line }: Place): string {
  return sourceLines(file)[line - 1] ?? '';
}
