import { DIALECTS, type Dialect } from './dialect';
import { isFreeName, nameIn, parametersIn, partsAlwaysUsed, type Program } from './program';
import { readDocument, readMembers, startsDocument, type WrittenMember, type WrittenValue } from './read-members';
import { ForeignYtt, readStarlark, vocabularyOf, type Vocabulary } from './read-starlark';
import { wasWrittenHere, writeProgram } from './write-ytt';
import { cannotFail } from '../expression/cannot-fail';
import {
  constant,
  isConstantList,
  isLoopVariable,
  literal,
  mapChildren,
  variable,
  type Expression,
  type Item,
} from '../expression/tree';

const BLOCK = /^#@ def (\w+)\([\w, ]*\):$/;
const DEFINITION = /^#@ (?:def (\w+\([\w, ]*\)): return|(\w+) =) /;
const BINDING = /^#@ \w+ = (struct\.decode\(|values\[)/;

/** Names that each use the one before twice would take for ever to evaluate. */
const MOST_NODES = 1_000_000;

function expressionOf(written: WrittenValue, vocabulary: Vocabulary): Expression {
  if (written.kind === 'code') return readStarlark(written.code, vocabulary);
  if (written.kind === 'constant') return constant(written.value);
  const { members } = written;
  const itemOf = ({ value, condition }: WrittenMember): Item => ({
    value: expressionOf(value, vocabulary),
    when: condition === undefined ? undefined : readStarlark(condition, vocabulary),
  });
  if (members[0]?.key === undefined) return { kind: 'list', items: members.map(itemOf) };
  return { kind: 'map', fields: members.map((member) => ({ key: literal(member.key ?? ''), ...itemOf(member) })) };
}

/** The code of a statement that starts on this line. Its further lines are indented, or close a bracket. */
function statementIn(lines: readonly string[], start: number): string {
  let end = start + 1;
  while (/^#@ [ )\]}]/.test(lines[end] ?? '')) end++;
  return lines.slice(start, end).join('\n').replace(DEFINITION, '').replaceAll('\n#@', '');
}

function readProgram(text: string, dialect: Dialect): Program {
  const lines = text.split('\n');
  const vocabulary = vocabularyOf(dialect);
  const definitions = new Map<string, Expression>();
  const taken = new Set<string>();
  for (const [index, line] of lines.entries()) {
    if (startsDocument(line)) break;
    const block = BLOCK.exec(line)?.[1];
    if (block !== undefined && !vocabulary.functions.has(block)) {
      const written = readMembers(lines.slice(index + 1, lines.indexOf('#@ end', index)), index + 2);
      vocabulary.named.set(block, expressionOf(written, vocabulary));
    }
    const [, signature, spelling = signature] = (DEFINITION.exec(line) ?? []) as (string | undefined)[];
    if (spelling === undefined) continue;
    const name = nameIn(spelling);
    if (taken.has(name)) throw new ForeignYtt();
    taken.add(name);
    // The preamble, which writing the program again vouches for.
    if (BINDING.test(line) || !isFreeName(name)) continue;
    if (!parametersIn(spelling).every(isLoopVariable)) throw new ForeignYtt();
    const code = readStarlark(statementIn(lines, index), vocabulary);
    definitions.set(spelling, code);
    if (isConstantList(code)) vocabulary.constantLists.add(spelling);
    if (signature !== undefined) vocabulary.named.set(name, variable(spelling));
  }
  return { definitions, body: expressionOf(readDocument(text), vocabulary) };
}

/** The body with each name replaced by what it stands for. */
function inlined(program: Program): Expression {
  const meanings = new Map<string, { readonly meaning: Expression; readonly size: number }>();
  let size = 0;
  const inline = (expression: Expression): Expression => {
    const named = expression.kind === 'variable' ? meanings.get(expression.name) : undefined;
    size += named?.size ?? 1;
    return named?.meaning ?? mapChildren(expression, inline);
  };
  let alwaysUsed: ReadonlySet<string> | undefined;
  for (const [spelling, code] of program.definitions) {
    const meaning = inline(code);
    meanings.set(spelling, { meaning, size });
    size = 0;
    // ytt works a value out at the top, and we do so only where it is used.
    if (spelling.endsWith(')') || cannotFail(meaning)) continue;
    if (!(alwaysUsed ??= partsAlwaysUsed(program)).has(spelling)) throw new ForeignYtt();
  }
  const body = meanings.size === 0 ? program.body : inline(program.body);
  if (size > MOST_NODES) throw new ForeignYtt();
  return body;
}

const alreadyRead = new Map<string, Expression | undefined>();

/**
 * The expression that a ytt template was written from, or nothing if it is not one of ours. A text counts as ours
 * only if writing what was read gives it back exactly, so an edit that we would misread sends it to real ytt.
 */
export function readYtt(text: string): Expression | undefined {
  const dialect = DIALECTS.find(({ header }) => text.startsWith(`${header}\n`));
  if (dialect === undefined) return undefined;
  if (alreadyRead.has(text)) return alreadyRead.get(text);
  let body: Expression | undefined;
  try {
    const program = readProgram(text, dialect);
    const isOurs = wasWrittenHere(text) || writeProgram(program, dialect) === text;
    body = isOurs ? inlined(program) : undefined;
  } catch (error) {
    if (!(error instanceof ForeignYtt || error instanceof SyntaxError || error instanceof RangeError)) throw error;
    body = undefined;
  }
  alreadyRead.set(text, body);
  return body;
}
