// The shell that the catalog's Tasks run is in `scripts/`.
import { scriptFile } from './script-files';

/**
 * The text of a file in `scripts/`, such as `source/download.sh`. It has no comments, because rewording one would start
 * every run on a cluster anew. No shell takes the line ends of a Windows checkout.
 */
export function script(path: string): string {
  const text = scriptFile(path).replaceAll('\r\n', '\n');
  return text.replace(/^ *#(?: .*)?\n/gm, '').trimStart();
}
