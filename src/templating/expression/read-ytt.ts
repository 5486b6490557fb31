import { ForeignYtt, readStarlark } from './read-starlark';
import { constant, literal, type Expression, type Item } from './tree';
import { GENERATED_HEADER, writeYtt } from './write-ytt';
import type { Json } from '../../manifests/json';

const CONDITION = /^#@ if\/end (.*):$/;
const MEMBER = /^(?:-|([A-Za-z][\w./-]*):)(?: (.*))?$/;
const DOCUMENT = /^#@ def (document_\d+)\(\):$/;

type Documents = Map<string, Expression>;

function readInline(text: string, documents: Documents): Expression {
  if (text.startsWith('#@ ')) return readStarlark(text.slice(3), documents);
  if (/^[A-Za-z]/.test(text) && !['true', 'false', 'null'].includes(text)) return literal(text);
  return constant(JSON.parse(text) as Json);
}

/** Reads the members of one map or list, whose lines start in the first column. */
function readBlock(lines: readonly string[], documents: Documents): Expression {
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
    if (inline === undefined) value = readBlock(nested, documents);
    else if (inline === '|' || inline === '|-') value = literal(nested.join('\n') + (inline === '|' ? '\n' : ''));
    else if (key === undefined && MEMBER.test(inline)) value = readBlock([inline, ...nested], documents);
    else value = readInline(inline, documents);
    members.push({ key, value, when: condition === undefined ? undefined : readStarlark(condition, documents) });
  }
  if (members[0]?.key === undefined) return { kind: 'list', items: members };
  return { kind: 'map', fields: members.map((member) => ({ ...member, key: literal(member.key ?? '') })) };
}

function readTemplate(text: string): Expression {
  const lines = text.replace(/\n$/, '').split('\n');
  const documents: Documents = new Map();
  for (const [index, line] of lines.entries()) {
    const name = DOCUMENT.exec(line)?.[1];
    if (name !== undefined) {
      documents.set(name, readBlock(lines.slice(index + 1, lines.indexOf('#@ end', index)), documents));
    }
    if (line === '---') return readBlock(lines.slice(index + 1), documents);
    if (line.startsWith('--- ')) return readInline(line.slice(4), documents);
  }
  throw new ForeignYtt();
}

const alreadyRead = new Map<string, Expression | undefined>();

/**
 * The expression that a ytt template was written from, or nothing if it is not one of ours. A text counts as ours
 * only if writing the expression gives it back exactly, so an edit that we would misread sends it to real ytt.
 */
export function readYtt(text: string): Expression | undefined {
  if (!text.startsWith(GENERATED_HEADER)) return undefined;
  if (alreadyRead.has(text)) return alreadyRead.get(text);
  let body: Expression | undefined;
  try {
    body = readTemplate(text);
    if (writeYtt(body) !== text) body = undefined;
  } catch (error) {
    if (!(error instanceof ForeignYtt || error instanceof SyntaxError || error instanceof RangeError)) throw error;
    body = undefined;
  }
  alreadyRead.set(text, body);
  return body;
}
