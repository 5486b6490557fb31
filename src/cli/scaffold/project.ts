import { existsSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { ownDependency, ownPackage } from '../own-package';
import type { NewFile } from './write-files';
import { isJsonObject, type Json, type JsonObject } from '../../manifests/json';
import { mapOf } from '../../manifests/unvalidated';
import { PROGRAM, UsageError } from '../command';

type Ranges = Readonly<Record<string, string>>;

export interface ProjectExtras {
  readonly scripts?: Readonly<Record<string, string>>;
  /** Names of packages that this one is itself developed with, whose versions it lends. */
  readonly dependencies?: readonly string[];
  readonly devDependencies?: readonly string[];
  /** For the compiler, beside `node`. */
  readonly types?: readonly string[];
}

const TOOLS = ['@types/node', 'cdk8s-cli', 'tsx', 'typescript'];

const NPM_PLACEHOLDER = 'echo "Error: no test specified" && exit 1';

const isFolderLink = (dependency: string): boolean => /^file:(?!.*\.(tgz|tar|tar\.gz)$)/.test(dependency);

const jsonText = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

export function packageName(folder: string): string {
  const words =
    basename(resolve(folder))
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  const name = words.join('-');
  // npm will not install a package into one of the same name.
  return ['', PROGRAM, 'cdk8s', 'constructs', ...TOOLS].includes(name) ? 'platform' : name;
}

function packageJson(folder: string, extras: ProjectExtras): JsonObject {
  const { scripts, dependencies = [], devDependencies = [] } = extras;
  const lent = ownPackage().devDependencies;
  const ranges = (names: readonly string[]): Ranges =>
    Object.fromEntries(names.toSorted().map((name) => [name, name === PROGRAM ? ownDependency(folder) : lent[name]]));
  return {
    name: packageName(folder),
    private: true,
    // tsx and swc drop the types unread, so without `tsc` nobody would see a compile error.
    // cdk8s looks for a newer release of itself, and prints a stack trace on a closed network.
    scripts: {
      synth: 'tsc && cdk8s synth --no-check-upgrade',
      check: `tsc && ${PROGRAM} check`,
      plan: `${PROGRAM} plan`,
      ...scripts,
    },
    dependencies: ranges(['cdk8s', PROGRAM, 'constructs', ...dependencies]),
    devDependencies: ranges([...TOOLS, ...devDependencies]),
  };
}

function readPackageJson(path: string): JsonObject {
  try {
    const value: unknown = JSON.parse(readFileSync(path, 'utf8').replace(/^\ufeff/, ''));
    if (isJsonObject(value)) return value;
  } catch {
    // Reported below, like any other content that is no package.
  }
  throw new UsageError(`${path} is not a readable JSON object, so nothing was written.\nMend it, or remove it.`);
}

/** A package.json that is there keeps all that it says, and gains the scripts and packages that it lacks. */
function packageFile(folder: string, extras: ProjectExtras): NewFile {
  const [path, ours] = ['package.json', packageJson(folder, extras)];
  if (!existsSync(join(folder, path))) return { path, text: jsonText(ours) };
  const theirs = readPackageJson(join(folder, path));
  const installed = { ...mapOf(theirs.dependencies), ...mapOf(theirs.devDependencies) };
  const scripts = Object.entries(mapOf(theirs.scripts)).filter(([, script]) => script !== NPM_PLACEHOLDER);
  const merged: Record<string, Json | undefined> = { ...theirs };
  for (const field of ['scripts', 'dependencies', 'devDependencies']) {
    const present = field === 'scripts' ? Object.fromEntries(scripts) : installed;
    const lacking = Object.entries(mapOf(ours[field])).filter(([name]) => !Object.hasOwn(present, name));
    if (lacking.length > 0) merged[field] = { ...mapOf(theirs[field]), ...Object.fromEntries(lacking) };
  }
  const text = jsonText(merged);
  return text === jsonText(theirs) ? { path, text, onlyIfMissing: true } : { path, text, extendsExisting: true };
}

/** What makes a folder with a `main.ts` an app that `npm install` and `npm run synth` work in. */
export function projectFiles(folder: string, extras: ProjectExtras = {}): NewFile[] {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'ES2022',
    module: 'Node16',
    // Older Pulumi SDKs would put in 'node', which the compiler refuses beside that module.
    moduleResolution: 'Node16',
    types: ['node', ...(extras.types ?? [])],
  };
  const texts = {
    // A folder that is linked, and not copied, would bring its own second copy of cdk8s.
    ...(isFolderLink(ownDependency(folder)) && { '.npmrc': 'install-links=true\n' }),
    '.gitignore': 'dist/\nnode_modules/\n',
    'cdk8s.yaml': 'language: typescript\napp: npx tsx main.ts\n',
    'tsconfig.json': jsonText({ compilerOptions }),
  };
  const settings = Object.entries(texts).map(([path, text]) => ({ path, text, onlyIfMissing: true }));
  return [packageFile(folder, extras), ...settings];
}
