// Shares the declarations out among pages, and links each to the types that it names.
import {
  type DeclarationReflection,
  makeRecursiveVisitor,
  type ProjectReflection,
  type Reflection,
  ReflectionKind,
} from 'typedoc';
import { entryOf, shapeOf } from './entry.js';

const PACKAGE = 'cdk8s-cartographer';
const UNEXPORTED = '<internal>';
const NOTICE = '<!-- Written by `npm run api` from the doc comments. -->';
const INTRODUCTION = `A \`…\` stands for the rest of a long type, which your editor shows. A construct that writes one object also has
\`addJsonPatch\` and \`toJson\`, as any \`ApiObject\` does. The checks see what a patch has made of it.`;

interface Page {
  readonly file: string;
  readonly title: string;
  readonly declarations: readonly DeclarationReflection[];
}

const isType = (declaration: DeclarationReflection): boolean =>
  declaration.kindOf([ReflectionKind.Interface, ReflectionKind.TypeAlias]);
const isModule = (declaration: DeclarationReflection): boolean => declaration.kindOf(ReflectionKind.SomeModule);

/** By name and not by file, so that moving a source file changes nothing here. */
function sorted(declarations: readonly DeclarationReflection[]): DeclarationReflection[] {
  return declarations.toSorted((a, b) => +isType(a) - +isType(b) || a.name.localeCompare(b.name, 'en'));
}

function exportedPages(module: DeclarationReflection): Page[] {
  const children = (module.children ?? []).filter(({ name }) => name !== UNEXPORTED);
  const own = sorted(children.filter((child) => !isModule(child)));
  if (module.name !== 'index') {
    const title = module.kindOf(ReflectionKind.Module) ? `${PACKAGE}/${module.name}` : `The namespace ${module.name}`;
    return [{ file: `${module.name}.md`, title, declarations: own }];
  }
  return [
    { file: 'main.md', title: `${PACKAGE}: classes and functions`, declarations: own.filter((each) => !isType(each)) },
    { file: 'types.md', title: `${PACKAGE}: types`, declarations: own.filter(isType) },
    ...sorted(children.filter(isModule)).flatMap(exportedPages),
  ];
}

/** The types that an entry names in its code. */
function namedBy(declaration: DeclarationReflection): DeclarationReflection[] {
  const text = entryOf(declaration);
  return [...referencesOf(shapeOf(declaration))].filter(
    (other) => other !== declaration && new RegExp(`\\b${other.name}\\b`).test(text),
  );
}

function referencesOf(declaration: DeclarationReflection): Set<DeclarationReflection> {
  const found = new Set<DeclarationReflection>();
  const visitor = makeRecursiveVisitor({
    reference: ({ reflection }) => void (reflection?.isDeclaration() && found.add(reflection)),
    reflection: (type) => visit(type.declaration),
  });
  const visit = (reflection: Reflection): void => {
    (reflection as DeclarationReflection).type?.visit(visitor);
    reflection.traverse(visit);
  };
  visit(declaration);
  return found;
}

/** A type with a condition is a check that the compiler makes, and tells a reader nothing that its error will not. */
const isPlain = (declaration: DeclarationReflection): boolean =>
  !/ extends | in keyof /.test(declaration.type?.toString() ?? '');

function unexportedPage(pages: readonly Page[]): Page {
  const exported = new Set(pages.flatMap(({ declarations }) => declarations));
  const reached = new Set(exported);
  for (const declaration of reached) {
    for (const other of namedBy(declaration)) {
      if (other.parent?.name === UNEXPORTED && isPlain(other)) reached.add(other);
    }
  }
  const declarations = sorted([...reached].filter((each) => !exported.has(each)));
  return { file: 'unexported.md', title: 'Types that the exports name, and that cannot be imported', declarations };
}

/** As GitHub numbers the anchors of headings that differ only in case. */
function linksTo({ file, declarations }: Page): [DeclarationReflection, string][] {
  const slugs = declarations.map(({ name }) => name.toLowerCase());
  return declarations.map((declaration, index) => {
    const earlier = slugs.slice(0, index).filter((slug) => slug === slugs[index]).length;
    return [declaration, `[${declaration.name}](${file}#${slugs[index]}${earlier > 0 ? `-${earlier}` : ''})`];
  });
}

/** The text of each file. */
export function pagesOf(project: ProjectReflection): Map<string, string> {
  const exported = (project.children ?? []).flatMap(exportedPages);
  const pages = [...exported, unexportedPage(exported)];
  const links = new Map(pages.flatMap(linksTo));
  const linked = (all: readonly DeclarationReflection[]): string =>
    all.flatMap((each) => links.get(each) ?? []).join(', ');

  const section = (declaration: DeclarationReflection): string[] => {
    const types = linked(sorted(namedBy(declaration)));
    return [`## ${declaration.name}`, entryOf(declaration), types && `See ${types}.`];
  };
  const text = (title: string, parts: readonly string[]): string =>
    `${[NOTICE, `# ${title}`, ...parts].filter(Boolean).join('\n\n')}\n`;
  const index = pages.flatMap(({ file, title, declarations }) => [
    `## [${title}](${file})`,
    file === 'unexported.md' ? 'A type that only makes a check for the compiler is left out.' : linked(declarations),
  ]);
  return new Map([
    ['README.md', text('Every export', [INTRODUCTION, ...index])],
    ...pages.map(({ file, title, declarations }) => [file, text(title, declarations.flatMap(section))] as const),
  ]);
}
