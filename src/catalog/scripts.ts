// The shell that the catalog's Tasks run is in `scripts/`, which is as far from `src` as from `lib`.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(__dirname, '..', '..', 'scripts');

/** The text of a file in `scripts/`, such as `source/download.sh`. No shell takes the line ends of a Windows checkout. */
export function script(path: string): string {
  return readFileSync(join(ROOT, path), 'utf8').replaceAll('\r\n', '\n');
}

/** The scripts directly in one of its folders, by their names, in the order of a shell's `*`. */
export function scriptsIn(folder: string): Record<string, string> {
  const names = readdirSync(join(ROOT, folder)).filter((name) => /^[^.].*\.sh$/.test(name));
  return Object.fromEntries(names.sort().map((name) => [name, script(`${folder}/${name}`)]));
}
