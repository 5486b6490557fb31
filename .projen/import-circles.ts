// Part of `npm run eslint`. eslint's own `import/no-cycle` passes over imports of types, and is slow.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { preProcessFile } from 'typescript';

function importsOf(file: string): string[] {
  return preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => join(dirname(file), fileName))
    .flatMap((target) => [`${target}.ts`, join(target, 'index.ts')].find(existsSync) ?? []);
}

/** Each circle is the files on it, with the first one again at the end. */
export function importCircles(folder: string): string[][] {
  const circles: string[][] = [];
  const done = new Set<string>();
  const visit = (file: string, way: readonly string[]): void => {
    if (way.includes(file)) {
      circles.push([...way.slice(way.indexOf(file)), file]);
    } else if (!done.has(file)) {
      for (const imported of new Set(importsOf(file))) visit(imported, [...way, file]);
      done.add(file);
    }
  };
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
  for (const name of files.sort()) visit(join(folder, name), []);
  return circles;
}

if (require.main === module) {
  for (const circle of importCircles(process.argv[2])) {
    console.error(`These files import each other. Move what they share into one of its own.\n  ${circle.join('\n  ')}`);
    process.exitCode = 1;
  }
}
