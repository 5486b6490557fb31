// Runs after tsc. Puts the files of `scripts/` into the module that reads them, so that a bundler takes them along.
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';

const ROOT = resolve(__dirname, '..');
const SCRIPTS = join(ROOT, 'scripts');

const texts = readdirSync(SCRIPTS, { recursive: true, encoding: 'utf8' })
  .filter((path) => statSync(join(SCRIPTS, path)).isFile())
  .sort()
  .map((path) => [path.replaceAll(sep, '/'), readFileSync(join(SCRIPTS, path), 'utf8')]);

writeFileSync(
  join(ROOT, 'lib', 'catalog', 'script-files.js'),
  `const texts = ${JSON.stringify(Object.fromEntries(texts), null, 2)};\nexports.scriptFile = (path) => texts[path];\n`,
);
