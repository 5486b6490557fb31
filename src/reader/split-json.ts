import { LIMITS, overLimit } from './limits';
import { cutterOf, lineAt, type Span } from './span';
import type { SplitList } from './split-yaml';

const [QUOTE, BACKSLASH, OPEN_MAP, CLOSE_MAP, OPEN_LIST, CLOSE_LIST] = [...'"\\{}[]'].map((mark) => mark.charCodeAt(0));

function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text.charCodeAt(at) !== QUOTE) at += text.charCodeAt(at) === BACKSLASH ? 2 : 1;
  return at + 1;
}

/** Where the map or list that opens at `start` ends. Whether it is valid JSON is for the parser to say. */
function endOfCollection(span: Span, start: number): number {
  const { text } = span;
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      at = endOfString(text, at) - 1;
    } else if (code === OPEN_MAP || code === OPEN_LIST) {
      if (++depth > LIMITS.nesting) throw overLimit('nesting', lineAt(span, at));
    } else if ((code === CLOSE_MAP || code === CLOSE_LIST) && --depth === 0) {
      return at + 1;
    }
  }
  return text.length;
}

function skip(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

const SPACE = /\s*/y;
const COMMA = /\s*,\s*(?=\{)/y;
const ITEMS_KEY = /"items"\s*:\s*(?=\[)/y;

/** The values of a JSON stream, as `jq` writes one. Anything else that starts with a bracket is one YAML document. */
export function jsonValues(document: Span): Span[] {
  const { text } = document;
  const cut = cutterOf(document);
  const values: Span[] = [];
  for (let start = skip(SPACE, text, 0); start < text.length;) {
    if (!'{['.includes(text[start])) return [document];
    const end = endOfCollection(document, start);
    values.push(cut(start, end));
    start = skip(SPACE, text, end);
  }
  return values;
}

function startOfItems(value: Span): number | undefined {
  const { text } = value;
  if (text[0] === '[') return 0;
  for (let at = 1; at < text.length;) {
    const afterKey = skip(ITEMS_KEY, text, at);
    if (afterKey > at) return afterKey;
    if (text[at] === '"') at = endOfString(text, at);
    else at = '{['.includes(text[at]) ? endOfCollection(value, at) : at + 1;
  }
  return undefined;
}

/** Splits a JSON value that is an array of maps, or has one as `items`. Each piece is one map. */
export function splitJsonList(value: Span): SplitList | undefined {
  const { text } = value;
  const open = startOfItems(value);
  if (open === undefined) return undefined;
  const cut = cutterOf(value);
  const items: Span[] = [];
  let end = open + 1;
  for (let start = skip(SPACE, text, end); text[start] === '{'; start = skip(COMMA, text, end)) {
    end = endOfCollection(value, start);
    items.push(cut(start, end));
  }
  const after = cut(end);
  const before = text.slice(0, open + 1);
  const envelope = before + '\n'.repeat(after.line - lineAt(value, open)) + after.text;
  return /^\s*\]/.test(after.text) ? { envelope: { text: envelope, line: value.line }, items } : undefined;
}
