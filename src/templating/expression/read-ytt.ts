import { cannotFail, isFreeName, nameIn, parametersIn, type Program } from './program';
import { ForeignYtt, readStarlark } from './read-starlark';
import { constant, isLoopVariable, literal, mapChildren, variable, type Expression, type Item } from './tree';
import { GENERATED_HEADER, wasWrittenHere, writeProgram } from './write-ytt';
import type { Json } from '../../manifests/json';

const CONDITION = /^#@ if\/end (.*):$/;
const MEMBER = /^(?:-|([A-Za-z][\w./-]*):)(?: (.*))?$/;
const FUNCTION = /^#@ def (\w+\([\w, ]*\)):$/;
const ASSIGNMENT = /^#@ (\w+) = (?!values\[)/;
const CONTEXT = '#@ values = struct.decode(data.values)';

/** Names that each use the one before twice would take for ever to evaluate. */
const MOST_NODES = 1_000_000;

/** What a call of each of the template's own functions stands for. */
type Named = Map<string, Expression>;

function readInline(text: string, named: Named): Expression {
  if (text.startsWith('#@ ')) return readStarlark(text.slice(3), named);
  if (/^[A-Za-z]/.test(text) && !['true', 'false', 'null'].includes(text)) return literal(text);
  return constant(JSON.parse(text) as Json);
}

/** Reads the members of one map or list, whose lines start in the first column. */
function readBlock(lines: readonly string[], named: Named): Expression {
  const members: (Item & { readonly key?: string })[] = [];
  for (let index = 0; index < lines.length;) {
    const condition = CONDITION.exec(lines[index])?.[1];
    if (condition !== undefined) index++;
    const member = MEMBER.exec(lines[index++] ?? '');
    if (member === null) throw new ForeignYtt();
    const [, key, inline] = member as (string | undefined)[];
    const nested: string[] = [];
    while (index < lines.length && /^( {2}|$)/.test(lines[index])) nested.push(lines[index++].slice(2));

    let value: Expression;
    if (inline === undefined) value = readBlock(nested, named);
    else if (inline === '|' || inline === '|-') value = literal(nested.join('\n') + (inline === '|' ? '\n' : ''));
    else if (key === undefined && MEMBER.test(inline)) value = readBlock([inline, ...nested], named);
    else value = readInline(inline, named);
    members.push({ key, value, when: condition === undefined ? undefined : readStarlark(condition, named) });
  }
  if (members[0]?.key === undefined) return { kind: 'list', items: members };
  return { kind: 'map', fields: members.map((member) => ({ ...member, key: literal(member.key ?? '') })) };
}

/** The code of a statement that starts on the first line. Its further lines are indented, or close a bracket. */
function statementIn(lines: readonly string[], start: number, lead: string): string {
  let end = start + 1;
  while (/^#@ [ )\]}]/.test(lines[end] ?? '')) end++;
  return lines
    .slice(start, end)
    .map((line) => line.slice(3))
    .join('\n')
    .slice(lead.length);
}

function readProgram(text: string): Program {
  const lines = text.replace(/\n$/, '').split('\n');
  const [named, definitions]: Named[] = [new Map(), new Map()];
  const define = (spelling: string, code: string): void => {
    const [name, value] = [nameIn(spelling), readStarlark(code, named)];
    const isSound = name === spelling ? cannotFail(value) : parametersIn(spelling).every(isLoopVariable);
    if (!isSound || !isFreeName(name) || named.has(name) || definitions.has(name)) throw new ForeignYtt();
    definitions.set(spelling, value);
    if (name !== spelling) named.set(name, variable(spelling));
  };
  for (let index = lines.indexOf(CONTEXT) + 1; index < lines.length; index++) {
    const line = lines[index];
    const [assigned, defined] = [ASSIGNMENT.exec(line)?.[1], FUNCTION.exec(line)?.[1]];
    if (assigned !== undefined) {
      define(assigned, statementIn(lines, index, `${assigned} = `));
    } else if (defined !== undefined) {
      const end = lines.indexOf('#@ end', index);
      if (lines[index + 1]?.startsWith('#@   return ')) define(defined, statementIn(lines, index + 1, '  return '));
      else named.set(nameIn(defined), readBlock(lines.slice(index + 1, end), named));
    }
    if (line === '---') return { definitions, body: readBlock(lines.slice(index + 1), named) };
    if (line.startsWith('--- ')) return { definitions, body: readInline(line.slice(4), named) };
  }
  throw new ForeignYtt();
}

/** The body with each name replaced by what it stands for. */
function inlined({ definitions, body }: Program): Expression {
  let nodes = 0;
  const inline = (expression: Expression): Expression => {
    if (++nodes > MOST_NODES) throw new ForeignYtt();
    const meaning = expression.kind === 'variable' ? definitions.get(expression.name) : undefined;
    return meaning === undefined ? mapChildren(expression, inline) : inline(meaning);
  };
  return definitions.size === 0 ? body : inline(body);
}

const DIALECTS = ['current', 'first'] as const;
const alreadyRead = new Map<string, Expression | undefined>();

/**
 * The expression that a ytt template was written from, or nothing if it is not one of ours. A text counts as ours
 * only if writing what was read gives it back exactly, so an edit that we would misread sends it to real ytt.
 */
export function readYtt(text: string): Expression | undefined {
  if (!text.startsWith(GENERATED_HEADER)) return undefined;
  if (alreadyRead.has(text)) return alreadyRead.get(text);
  let body: Expression | undefined;
  try {
    const program = readProgram(text);
    const isOurs = wasWrittenHere(text) || DIALECTS.some((dialect) => writeProgram(program, dialect) === text);
    body = isOurs ? inlined(program) : undefined;
  } catch (error) {
    if (!(error instanceof ForeignYtt || error instanceof SyntaxError || error instanceof RangeError)) throw error;
    body = undefined;
  }
  alreadyRead.set(text, body);
  return body;
}
