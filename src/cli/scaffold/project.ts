import { readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { NewFile } from './write-files';
import { PROGRAM } from '../command';

type Ranges = Readonly<Record<string, string>>;

export interface ProjectExtras {
  readonly scripts?: Readonly<Record<string, string>>;
  /** Names of packages that this one is itself developed with, whose versions it lends. */
  readonly devDependencies?: readonly string[];
  /** For the compiler, beside `node`. */
  readonly types?: readonly string[];
  /** More fields of package.json. */
  readonly packageFields?: object;
}

const TOOLS = ['@types/node', 'cdk8s-cli', 'tsx', 'typescript'];

const jsonText = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

function packageName(folder: string): string {
  const words =
    basename(resolve(folder))
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  const name = words.join('-');
  // npm will not install a package into one of the same name.
  return ['', PROGRAM, 'cdk8s', 'constructs', ...TOOLS].includes(name) ? 'platform' : name;
}

function packageJson(folder: string, { scripts, devDependencies = [], packageFields }: ProjectExtras): object {
  const own = JSON.parse(readFileSync(join(__dirname, '..', '..', '..', 'package.json'), 'utf8')) as {
    readonly version: string;
    readonly devDependencies: Ranges;
  };
  const ranges = (names: readonly string[]): Ranges =>
    Object.fromEntries(
      names.toSorted().map((name) => [name, name === PROGRAM ? `^${own.version}` : own.devDependencies[name]]),
    );
  return {
    name: packageName(folder),
    private: true,
    scripts: { synth: 'cdk8s synth', check: `tsc && ${PROGRAM} check`, plan: `${PROGRAM} plan`, ...scripts },
    dependencies: ranges(['cdk8s', PROGRAM, 'constructs']),
    devDependencies: ranges([...TOOLS, ...devDependencies]),
    ...packageFields,
  };
}

/** What makes a folder with a `main.ts` an app that `npm install` and `npm run synth` work in. */
export function projectFiles(folder: string, extras: ProjectExtras = {}): NewFile[] {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'ES2022',
    module: 'Node16',
    types: ['node', ...(extras.types ?? [])],
  };
  const texts = {
    '.gitignore': 'dist/\nnode_modules/\n',
    'cdk8s.yaml': 'language: typescript\napp: npx tsx main.ts\n',
    'package.json': jsonText(packageJson(folder, extras)),
    'tsconfig.json': jsonText({ compilerOptions }),
  };
  return Object.entries(texts).map(([path, text]) => ({ path, text, onlyIfMissing: true }));
}
