import { readFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { PROGRAM } from './command';
import { mapOf, textOf } from '../manifests/unvalidated';

const ROOT = resolve(__dirname, '..', '..');

interface OwnPackage {
  readonly version: string;
  readonly devDependencies: Readonly<Record<string, string>>;
}

/** The path of a file that ships in this package. */
export function ownFile(path: string): string {
  return join(ROOT, path);
}

export function ownPackage(): OwnPackage {
  return JSON.parse(readFileSync(ownFile('package.json'), 'utf8')) as OwnPackage;
}

/** What the project that holds this copy, which may be a cache of `npx`, asked npm for. */
function installedAs(project: string): string | undefined {
  try {
    const { dependencies, devDependencies } = mapOf(JSON.parse(readFileSync(join(project, 'package.json'), 'utf8')));
    return textOf(mapOf(dependencies)[PROGRAM] ?? mapOf(devDependencies)[PROGRAM]);
  } catch {
    return undefined;
  }
}

/** How a project in `folder` gets this same package. A bare version could fetch a stranger's from a registry. */
export function ownDependency(folder: string): string {
  const project = dirname(dirname(ROOT));
  const asked = basename(dirname(ROOT)) === 'node_modules' ? installedAs(project) : undefined;
  if (asked !== undefined && !asked.startsWith('file:')) return asked;
  const path = asked === undefined ? ROOT : resolve(project, asked.slice('file:'.length));
  return `file:${relative(folder, path).replaceAll(sep, '/')}`;
}
