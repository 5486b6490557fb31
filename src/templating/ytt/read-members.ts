// The YAML around the code of our own ytt has a fixed layout, so it needs no parser, which would take a sixth of a
// small synth.
import { ForeignYtt } from './read-starlark';
import type { Json } from '../../manifests/json';

export type WrittenValue =
  | { readonly kind: 'members'; readonly members: readonly WrittenMember[] }
  | { readonly kind: 'code'; readonly code: string }
  | { readonly kind: 'constant'; readonly value: Json };

/** A field of a map or, with no key, an item of a list. */
export interface WrittenMember {
  readonly key?: string;
  /** The line of its key or dash, counted from 1. */
  readonly line: number;
  /** The code of the `if/end` above it. */
  readonly condition?: string;
  readonly value: WrittenValue;
}

const CONDITION = /^#@ if\/end (.*):$/;
const MEMBER = /^(?:-|([A-Za-z][\w./-]*):)(?: (.*))?$/;
const FLOW_SCALAR = /"(?:[^"\\]|\\.)*"|[^\s"[\]{},:][^[\]{},:]*/g;

const asJson = (scalar: string): string =>
  /^("|-?\d|(true|false|null)$)/.test(scalar) ? scalar : JSON.stringify(scalar);

function readInline(text: string): WrittenValue {
  if (text.startsWith('#@ ')) return { kind: 'code', code: text.slice(3) };
  const json = /^[[{]/.test(text) ? text.replace(FLOW_SCALAR, asJson) : asJson(text);
  return { kind: 'constant', value: JSON.parse(json) as Json };
}

/** Reads one map or list, whose lines start in the first column. `firstLine` is the number of the first. */
export function readMembers(lines: readonly string[], firstLine: number): WrittenValue {
  const members: WrittenMember[] = [];
  const isItem = (index: number): boolean => /^-/.test(lines[CONDITION.test(lines[index]) ? index + 1 : index]);
  for (let index = 0; index < lines.length;) {
    const condition = CONDITION.exec(lines[index])?.[1];
    if (condition !== undefined) index++;
    const line = firstLine + index;
    const member = MEMBER.exec(lines[index++] ?? '');
    if (member === null) throw new ForeignYtt();
    const [, key, inline] = member as (string | undefined)[];
    const nested: string[] = [];
    // A list's items start in the column of its key.
    const isList = key !== undefined && inline === undefined && isItem(index);
    const belongs = (): boolean => /^( {2}|$)/.test(lines[index]) || (isList && isItem(index));
    while (index < lines.length && belongs()) nested.push(lines[index++].slice(isList ? 0 : 2));

    let value: WrittenValue;
    if (inline === undefined) {
      value = readMembers(nested, line + 1);
    } else if (/^\|-?$/.test(inline)) {
      value = { kind: 'constant', value: nested.join('\n') + (inline === '|' ? '\n' : '') };
    } else if (key === undefined && MEMBER.test(inline)) {
      value = readMembers([inline, ...nested], line);
    } else {
      value = readInline(inline);
    }
    members.push({ key, line, condition, value });
  }
  return { kind: 'members', members };
}

/** Reads the document that follows the code at the top. */
export function readDocument(text: string): WrittenValue {
  const lines = text.replace(/\n$/, '').split('\n');
  const start = lines.findIndex(startsDocument);
  if (start < 0) throw new ForeignYtt();
  return lines[start] === '---' ? readMembers(lines.slice(start + 1), start + 2) : readInline(lines[start].slice(4));
}

export function startsDocument(line: string): boolean {
  return line === '---' || line.startsWith('--- ');
}
