// Writes docs/reference/api from the doc comments of the main entry and of each subpath that is named.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Application, type ProjectReflection } from 'typedoc';
import { pagesOf } from './pages.js';

const FOLDER = 'docs/reference/api';

async function read(subpaths: readonly string[]): Promise<ProjectReflection> {
  const app = await Application.bootstrapWithPlugins({
    entryPoints: ['.', ...subpaths].map((folder) => `src/${folder}/index.ts`),
    // A type that is not exported still says what a prop takes.
    plugin: ['typedoc-plugin-missing-exports'],
    excludeExternals: true,
    excludeInternal: true,
    excludeProtected: true,
    excludeTags: ['@schema'],
    blockTags: ['@default', '@deprecated', '@example', '@param', '@returns', '@schema'],
    disableSources: true,
    skipErrorChecking: true,
    readme: 'none',
    // Source order would depend on the names of files.
    sort: [],
    logLevel: 'Warn',
  });
  const project = await app.convert();
  if (project === undefined) throw new Error('TypeDoc could not read the source.');
  // A field that narrows one of a dependency's inherits its comment, which is not ours to print.
  for (const reflection of Object.values(project.reflections)) {
    if (reflection.comment?.sourcePath?.includes('node_modules/')) reflection.comment = undefined;
  }
  return project;
}

void read(process.argv.slice(2)).then((project) => {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER);
  for (const [file, text] of pagesOf(project)) writeFileSync(join(FOLDER, file), text);
});
