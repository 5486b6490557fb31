import { CURRENT, type Dialect } from './dialect';
import { withIdioms } from './idioms';
import { flat, layOut } from './layout';
import { nameParts } from './name-parts';
import { preambleOf } from './preamble';
import { isAttribute, snakeCase, variablesUsedOnce, type Program } from './program';
import { StarlarkWriter } from './write-starlark';
import {
  asBlockOfText,
  asOneLine,
  asYamlScalar,
  canBeBlock,
  isLargeBranch,
  membersOf,
  type Member,
} from './yaml-members';
import { isLoopVariable, literalText, type Expression } from '../expression/tree';

/** The first line of every template that we write. */
export const GENERATED_HEADER = CURRENT.header;

type Lines = readonly string[];

const indented = (lines: Lines): string[] => lines.map((line) => (line === '' ? line : `  ${line}`));
const asCode = (line: string): string => `#@ ${line}`;

/** Statements of one line stand together, and each longer one stands apart. */
function inParagraphs(statements: readonly Lines[]): Lines[] {
  const paragraphs: string[][] = [];
  for (const [index, lines] of statements.entries()) {
    if (lines.length === 1 && statements[index - 1]?.length === 1) paragraphs[paragraphs.length - 1].push(...lines);
    else paragraphs.push([...lines]);
  }
  return paragraphs;
}

class YttWriter {
  /** The definitions and the blocks, each before its first use. */
  private readonly statements: Lines[] = [];
  private readonly blockNames = new Map<string, number>();
  private readonly starlark: StarlarkWriter;

  /** The keys of the context that are read in one place only. */
  private readonly readOnce: ReadonlySet<string>;
  private readsDirectly = false;

  constructor(
    private readonly program: Program,
    private readonly dialect: Dialect,
  ) {
    const once = dialect.isFirst ? [] : [...variablesUsedOnce(program)];
    this.readOnce = new Set(once.filter((name) => !program.definitions.has(name) && !isLoopVariable(name)));
    this.starlark = new StarlarkWriter(dialect, (document, parameters) => this.hoist(document, parameters));
  }

  write(): string {
    const { definitions, body } = this.program;
    for (const [spelling, value] of definitions) {
      const lead = spelling.endsWith(')') ? `def ${spelling}: return ` : `${spelling} = `;
      const code = this.starlark.define(spelling, value);
      this.statements.push(layOut([lead, code], '').map(asCode));
    }
    const members = membersOf(body);
    const lines = members ? ['---', ...this.block(members)] : [`--- #@ ${this.result(body)}`];
    const { functions, contextKeys } = this.starlark;
    const { loads, helpers, bindings } = preambleOf(this.dialect, functions, contextKeys, this.readsDirectly);
    const preamble = this.dialect.isFirst
      ? [loads, ...helpers, bindings]
      : [[...loads, ...bindings], ...inParagraphs(helpers)];
    const paragraphs = [...preamble.map((code) => code.map(asCode)), ...inParagraphs(this.statements)];
    const code = paragraphs.flatMap((paragraph) => (paragraph.length > 0 ? ['', ...paragraph] : [])).slice(1);
    return `${[this.dialect.header, ...code, ...lines].join('\n')}\n`;
  }

  /** Moves a map to a function of its own, where it is YAML, and returns the call that stands for it. */
  private hoist(document: Expression, parameters: readonly string[]): string | undefined {
    const members = canBeBlock(document) ? membersOf(document) : undefined;
    if (members === undefined) return undefined;
    const lines = this.block(members);
    const use = `${this.nameBlock(members)}(${parameters.join(', ')})`;
    this.statements.push([asCode(`def ${use}:`), ...lines, asCode('end')]);
    return use;
  }

  private nameBlock(members: readonly Member[]): string {
    if (this.dialect.isFirst) return `document_${this.statements.length + 1}`;
    const kind = members.find(({ lead }) => lead === 'kind:')?.value;
    const name = `${snakeCase((kind && literalText(kind)) ?? members[0].lead) || 'object'}_yaml`;
    const count = (this.blockNames.get(name) ?? 0) + 1;
    this.blockNames.set(name, count);
    return count === 1 ? name : `${name}_${count}`;
  }

  private result(value: Expression): string {
    const path = this.directPath(value);
    this.readsDirectly ||= path !== undefined;
    return path ?? this.starlark.writeResult(value, isLargeBranch);
  }

  /** `data.values` holds structs and not dicts, which makes no difference to a value that goes straight into YAML. */
  private directPath(value: Expression): string | undefined {
    if (value.kind === 'variable') return this.readOnce.has(value.name) ? `data.values.${value.name}` : undefined;
    if (value.kind !== 'read' || value.unset !== undefined || !isAttribute(value.key)) return undefined;
    const parent = this.directPath(value.of);
    return parent && `${parent}.${value.key}`;
  }

  private block(members: readonly Member[]): string[] {
    return members.flatMap(({ lead, value, when }) => [
      ...(when === undefined ? [] : [asCode(`if/end ${flat(this.starlark.write(when))}:`)]),
      ...this.member(lead, value),
    ]);
  }

  private member(lead: string, value: Expression): string[] {
    const { isFirst } = this.dialect;
    const constant = isFirst ? asYamlScalar(value) : asOneLine({ lead, value });
    if (constant !== undefined) return [`${lead} ${constant}`];
    const members = membersOf(value);
    if (members !== undefined) {
      const [first, ...rest] = this.block(members);
      if (value.kind === 'list' && lead !== '-' && !isFirst) return [lead, first, ...rest];
      const startsBesideDash = lead === '-' && value.kind === 'map' && members[0].when === undefined;
      return startsBesideDash ? [`- ${first}`, ...indented(rest)] : [lead, ...indented([first, ...rest])];
    }
    const text = asBlockOfText(value);
    if (text !== undefined) {
      return [`${lead} ${text.endsWith('\n') ? '|' : '|-'}`, ...indented(text.trimEnd().split('\n'))];
    }
    return [`${lead} ${asCode(this.result(value))}`];
  }
}

/** What is named is the program's choice, so `read-ytt.ts` knows a text again whichever release chose its names. */
export function writeProgram(program: Program, dialect: Dialect): string {
  return new YttWriter(program, dialect).write();
}

export const toProgram = (body: Expression): Program => nameParts(withIdioms(body));

const written = new Set<string>();

/** The body as ytt, in a small dialect that `read-ytt.ts` reads back. */
export function writeYtt(body: Expression): string {
  const text = writeProgram(toProgram(body), CURRENT);
  written.add(text);
  return text;
}

/** Such a text need not be written again to be known for ours. */
export function wasWrittenHere(text: string): boolean {
  return written.has(text);
}
