// The build replaces this module with one that holds the texts, because a user's bundle has no `scripts/` beside it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export function scriptFile(path: string): string {
  return readFileSync(join(__dirname, '..', '..', 'scripts', path), 'utf8');
}
