import { CST, Lexer } from 'yaml';

const QUOTED = /"(?:[^"\\]|\\[^])*"|'(?:[^']|'')*'/y;
const FLOW_PART = new RegExp(`(?<=^|[\\s,:[{])(?:${QUOTED.source})|(?<=\\s)#.*|[[\\]{}]`, 'g');

/** One lexeme of YAML, without the markers that the library puts between them. */
export interface Lexeme {
  readonly type: CST.TokenType | 'plain' | 'block' | null;
  readonly source: string;
  readonly offset: number;
}

/** Tells strings from comments and punctuation, also in text that does not parse. */
export function* lexemes(text: string): Generator<Lexeme> {
  let offset = 0;
  let scalarIsNext = false;
  let inBlock = false;
  for (const source of new Lexer().lex(text)) {
    const type: Lexeme['type'] = scalarIsNext ? (inBlock ? 'block' : 'plain') : CST.tokenType(source);
    inBlock = type === 'block-scalar-header' || (inBlock && !scalarIsNext);
    scalarIsNext = type === 'scalar';
    if (type === 'scalar' || type === 'doc-mode') continue;
    yield { type, source, offset };
    if (type !== 'flow-error-end') offset += source.length;
  }
}

function endOfQuoted(text: string, start: number): number | undefined {
  QUOTED.lastIndex = start;
  return QUOTED.test(text) ? QUOTED.lastIndex : undefined;
}

function endOfFlow(text: string, start: number): number | undefined {
  let depth = 0;
  FLOW_PART.lastIndex = start;
  for (let part = FLOW_PART.exec(text); part !== null; part = FLOW_PART.exec(text)) {
    if ('[{'.includes(part[0])) depth++;
    else if (']}'.includes(part[0]) && --depth === 0) return FLOW_PART.lastIndex;
  }
  return undefined;
}

/** The first quoted string or bracketed collection that the lexer gave up on before its end. */
function firstCutShort(text: string): readonly [start: number, end: number | undefined] | undefined {
  const open: number[] = [];
  for (const { type, source, offset } of lexemes(text)) {
    if (type === 'flow-map-start' || type === 'flow-seq-start') {
      open.push(offset);
    } else if (type === 'flow-map-end' || type === 'flow-seq-end') {
      open.pop();
    } else if (type === 'flow-error-end' && open.length > 0) {
      return [open[0], endOfFlow(text, open[0])];
    } else if (type === 'single-quoted-scalar' || type === 'double-quoted-scalar') {
      const end = endOfQuoted(text, offset);
      if (end !== offset + source.length) return [offset, end];
    }
  }
  return undefined;
}

/**
 * kubectl lets the later lines of a quoted string or a bracketed collection start in any column, which YAML forbids.
 * This indents the first such value, and so changes neither its meaning nor any line's number.
 */
export function indentContinuation(text: string): string | undefined {
  const [start, end] = firstCutShort(text) ?? [];
  if (start === undefined || end === undefined) return undefined;
  // A quote that was never closed pairs up with the next value's opening one, and then text follows it.
  if (!/^[ \t]*([#,\]}\n]|$)/.test(text.slice(end))) return undefined;
  const indent = ' '.repeat(start - text.lastIndexOf('\n', start));
  const value = text.slice(start, end);
  const indented = value.replace(/\n[ \t]*/g, `\n${indent}`);
  return indented === value ? undefined : text.slice(0, start) + indented + text.slice(end);
}
