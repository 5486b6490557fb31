// Runs after tsc. Node takes longer to find and open hundreds of small files than to run them, so the compiled modules
// of each folder that is named are joined in one file. Each still runs once, when it is first required. Its own file
// stays as a pointer, so that the rest of `lib` gets the same copy.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, resolve, sep } from 'node:path';

const ROOT = resolve(__dirname, '..');
const LIB = join(ROOT, 'lib');
const JOINED = 'joined.js';
const POINTER = `// The code of this module is in ${JOINED}.`;
const RELATIVE_REQUIRE = /\brequire\("(\.[^"]*)"\)/g;
/** `constructs/core/call-site.ts` knows this file in a stack by its path, as it knows the folders. */
const LEFT_APART = join(LIB, 'constructs', 'trials', 'trial.js');

const LOADER = `const loaded = new Map();
function load(name) {
  if (!loaded.has(name)) {
    const exports = {};
    modules[name](exports);
    loaded.set(name, exports);
  }
  return loaded.get(name);
}
module.exports = load;`;

const pathFrom = (folder: string, file: string): string => relative(folder, file).replaceAll(sep, '/');
const folderOf = (file: string): string => join(LIB, relative(LIB, file).split(sep)[0]);
const nameOf = (file: string): string => JSON.stringify(pathFrom(folderOf(file), file));

/** The expression by which code in the folder `from` gets a module that is joined. */
function loading(file: string, from: string): string {
  return `require("./${pathFrom(from, join(folderOf(file), JOINED))}")(${nameOf(file)})`;
}

/** They are listed from `src`, because tsc leaves behind what it made of a file that is gone. */
function modulesIn(name: string): string[] {
  return readdirSync(join(ROOT, 'src', name), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => join(LIB, name, path.replace(/ts$/, 'js')))
    .filter((file) => file !== LEFT_APART)
    .sort();
}

function asFunction(file: string, joined: ReadonlySet<string>): string {
  const [folder, compiled] = [folderOf(file), readFileSync(file, 'utf8')];
  if (compiled.startsWith(POINTER)) throw new Error(`${file} is joined already. Run tsc first.`);
  const code = compiled
    .replace(RELATIVE_REQUIRE, (_, path: string) => {
      const target = createRequire(file).resolve(path);
      if (!joined.has(target)) return `require("./${pathFrom(folder, target)}")`;
      return folderOf(target) === folder ? `load(${nameOf(target)})` : loading(target, folder);
    })
    .replace(/\b__dirname\b/g, `require("node:path").join(__dirname, "${pathFrom(folder, dirname(file))}")`);
  // The parentheses tell V8 that the function is about to run, which spares it a second parse.
  return `${nameOf(file)}: (function (exports) {\n${code}}),`;
}

function pointerTo(file: string): string {
  // With `require` right after `module.exports =`, Node would offer an ES module every name in the joined file.
  const lines = [POINTER, `const own = ${loading(file, dirname(file))};`, 'module.exports = own;'];
  if (file !== join(folderOf(file), 'index.js')) return lines.join('\n');
  // An ES module can import only those names that Node finds in the text.
  const names = Object.keys(createRequire(file)(file)).map((name) => `exports.${name} = `);
  return [...lines, `0 && (exports.__esModule = ${names.join('')}0);`].join('\n');
}

const folders = process.argv.slice(2).map((name) => ({ name, files: modulesIn(name) }));
const all = new Set(folders.flatMap(({ files }) => files));
// All is read before anything is overwritten.
const written = folders.flatMap(({ name, files }) => [
  [
    join(LIB, name, JOINED),
    ['const modules = {', ...files.map((file) => asFunction(file, all)), '};', LOADER].join('\n'),
  ],
  ...files.map((file) => [file, pointerTo(file)]),
]);
for (const [file, text] of written) writeFileSync(file, `${text}\n`);
