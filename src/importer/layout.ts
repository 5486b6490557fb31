import { posix } from 'node:path';
import { IMPORTABLE } from './code/evaluate';
import { Printer, WIDTH } from './code/print';
import { commentLine } from './code/spelling';
import { type CodeOf, namesIn, nodesOf } from './code/tree';
import type { Declaration } from './drafts/draft';
import { fileName, Names } from './names';
import { CHART_ID } from './rehearsal';
import { groupBy } from '../checks/collections';

export interface AppFile {
  readonly path: string;
  readonly text: string;
  readonly isPrivate?: boolean;
  readonly onlyIfMissing?: boolean;
}

/** An app of up to this many lines is easier to read in one file. */
const ONE_FILE_LINES = 250;

const SECRETS = 'secrets';
const SET_UP = ['const app = new App();', `const chart = new Chart(app, '${CHART_ID}');`];
const SYNTH = 'app.synth();';

function importLine(names: Iterable<string>, from: string): string[] {
  const sorted = [...names].sort();
  const line = `import { ${sorted.join(', ')} } from '${from}';`;
  if (sorted.length === 0) return [];
  return [line.length <= WIDTH ? line : `import {\n${sorted.map((name) => `  ${name},\n`).join('')}} from '${from}';`];
}

const between = (module: string, target: string): string => posix.relative(posix.dirname(`/${module}`), `/${target}`);
const specifier = (module: string, target: string): string => between(module, target).replace(/^(?!\.\.\/)/, './');
const textOf = (...blocks: readonly string[]): string => `${blocks.filter(Boolean).join('\n\n')}\n`;

/** Puts declarations in files. */
class Layout {
  readonly texts: AppFile[] = [];

  private readonly paths = new Names(['cdk8s.yaml', 'package.json', 'package-lock.json', 'tsconfig.json']);
  private readonly homes: ReadonlyMap<string, string>;
  private readonly used: ReadonlySet<string>;

  constructor(declarations: readonly Declaration[]) {
    const all = declarations.flatMap(({ module, statements }) =>
      statements.map((statement) => ({ module, ...statement })),
    );
    this.homes = new Map(all.flatMap(({ variable, module }) => (variable === undefined ? [] : [[variable, module]])));
    this.used = new Set(all.flatMap(({ code }) => [...namesIn(code)]));
  }

  /** `main` is the whole app, and so makes its own chart and exports nothing. */
  module(module: string, declarations: readonly Declaration[]): string[] {
    const isWhole = module === 'main';
    const codes = declarations.flatMap(({ statements }) => statements.map(({ code }) => code));
    const names = [...new Set(codes.flatMap((code) => [...namesIn(code)]))];
    const readsFiles = codes.some((code) => nodesOf(code).some(({ kind }) => kind === 'file'));
    const homeOf = (name: string): string | undefined => (name === 'chart' ? 'chart' : this.homes.get(name));
    const elsewhere = isWhole ? [] : names.filter((name) => (homeOf(name) ?? module) !== module);
    const imports = [
      ...(readsFiles ? [...importLine(['readFileSync'], 'node:fs'), ...importLine(['join'], 'node:path')] : []),
      ...Object.entries(IMPORTABLE).flatMap(([from, exported]) =>
        importLine(
          [...(isWhole && from === 'cdk8s' ? ['App', 'Chart'] : []), ...names.filter((name) => name in exported)],
          from,
        ),
      ),
      ...[...groupBy(elsewhere, (name) => specifier(module, homeOf(name) ?? ''))]
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .flatMap(([from, group]) => importLine(group, from)),
    ];
    const blocks = declarations.map(({ stem, statements }) => {
      const printer = new Printer((file) => between(module, this.place(file, module, stem)));
      const lines = statements.map((statement) => {
        const isIdle = isWhole && !this.used.has(statement.variable ?? '');
        return printer.statement(isIdle ? { ...statement, variable: undefined } : statement, !isWhole);
      });
      return lines.join('\n');
    });
    return [imports.join('\n'), isWhole ? SET_UP.join('\n') : '', ...blocks];
  }

  private place({ name, text, isSecret }: CodeOf<'file'>, module: string, stem: string): string {
    const dot = name.lastIndexOf('.');
    const wish = posix.join(isSecret ? SECRETS : posix.dirname(module), fileName(`${stem} ${name.slice(0, dot)}`));
    const path = this.paths.take([wish], '-', name.slice(dot));
    this.texts.push({ path, text, isPrivate: isSecret });
    return path;
  }
}

function inOneFile(declarations: readonly Declaration[], remarks: string): AppFile[] {
  const layout = new Layout(declarations);
  return [{ path: 'main.ts', text: textOf(...layout.module('main', declarations), remarks, SYNTH) }, ...layout.texts];
}

function inModules(declarations: readonly Declaration[], remarks: string): AppFile[] {
  const layout = new Layout(declarations);
  const modules = groupBy(declarations, ({ module }) => module);
  const imports = [...modules.keys()]
    .filter((module) => module !== 'existing')
    .map((module) => `import './${module}';`);
  return [
    { path: 'main.ts', text: textOf([...importLine(['app'], './chart'), ...imports].join('\n'), remarks, SYNTH) },
    {
      path: 'chart.ts',
      text: textOf(...importLine(['App', 'Chart'], 'cdk8s'), SET_UP.map((line) => `export ${line}`).join('\n')),
    },
    ...[...modules].map(([module, own]) => ({ path: `${module}.ts`, text: textOf(...layout.module(module, own)) })),
    ...layout.texts,
  ];
}

/** The files of the app. `remarks` become a comment in `main.ts`. */
export function filesOf(all: readonly Declaration[], remarks: readonly string[]): AppFile[] {
  // A draft that did not hold may have declared something.
  const used = new Set(all.flatMap(({ statements }) => statements.flatMap(({ code }) => [...namesIn(code)])));
  const declarations = all.filter(
    ({ module, statements }) => module !== 'existing' || used.has(statements[0].variable ?? ''),
  );
  const comment = remarks.map(commentLine).join('\n');
  const whole = inOneFile(declarations, comment);
  const files = whole[0].text.split('\n').length <= ONE_FILE_LINES ? whole : inModules(declarations, comment);
  if (files.some(({ isPrivate }) => isPrivate)) files.push({ path: `${SECRETS}/.gitignore`, text: '*\n' });
  if (files.some(({ path }) => !path.endsWith('.ts'))) {
    const text =
      '# Text files go into the manifests byte for byte, so Git must leave their line endings alone.\n* -text\n';
    files.push({ path: '.gitattributes', text, onlyIfMissing: true });
  }
  return files;
}
