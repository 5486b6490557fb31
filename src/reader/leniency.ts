import { lexemes } from './lexemes';

const QUOTED = /"(?:[^"\\]|\\[^])*"|'(?:[^']|'')*'/y;
const FLOW_PART = new RegExp(`(?<=^|[\\s,:[{])(?:${QUOTED.source})|(?<=\\s)#.*|[[\\]{}]`, 'g');

interface CutShort {
  readonly start: number;
  /** Where it closes if indentation is ignored. */
  readonly end?: number;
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
export function firstCutShort(text: string): CutShort | undefined {
  const open: number[] = [];
  for (const { type, source, offset } of lexemes(text)) {
    if (type === 'flow-map-start' || type === 'flow-seq-start') {
      open.push(offset);
    } else if (type === 'flow-map-end' || type === 'flow-seq-end') {
      open.pop();
    } else if (type === 'flow-error-end' && open.length > 0) {
      return { start: open[0], end: endOfFlow(text, open[0]) };
    } else if (type === 'single-quoted-scalar' || type === 'double-quoted-scalar') {
      const end = endOfQuoted(text, offset);
      if (end !== offset + source.length) return { start: offset, end };
    }
  }
  return open.length > 0 ? { start: open[0] } : undefined;
}

/**
 * kubectl lets the later lines of a quoted string or a bracketed collection start in any column, which YAML forbids.
 * This indents one such value, and so changes neither its meaning nor any line's number.
 */
export function indentContinuation(text: string, { start, end }: CutShort): string | undefined {
  if (end === undefined) return undefined;
  // A quote that was never closed pairs up with the next value's opening one, and then text follows it.
  if (!/^[ \t]*([#,\]}\n]|$)/.test(text.slice(end))) return undefined;
  const indent = ' '.repeat(start - text.lastIndexOf('\n', start));
  const value = text.slice(start, end);
  const indented = value.replace(/\n[ \t]*/g, `\n${indent}`);
  return indented === value ? undefined : text.slice(0, start) + indented + text.slice(end);
}

/** Rewrites two more forms that only kubectl takes: the escape `\'`, and a `|` alone in its key's column. */
export function respell(text: string, errorOffset: number): string | undefined {
  const [before, after] = [text.slice(0, errorOffset), text.slice(errorOffset)];
  if (after.startsWith("\\'")) {
    const end = endOfQuoted(`"${after}`, 0) ?? 2;
    return (
      before + after.slice(0, end).replace(/\\./g, (escape) => (escape === "\\'" ? "'" : escape)) + after.slice(end)
    );
  }
  return /^[|>][-+]?\n/.test(after) && /:\s*\n *$/.test(before.slice(-200)) ? `${before} ${after}` : undefined;
}
