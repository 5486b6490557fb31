import type { Json } from '../manifests/json';

/** A stretch of a file: a document, or one item of a long list. */
export interface Span {
  readonly text: string;
  /** The line of the file on which it starts. */
  readonly line: number;
}

/** The line of each key of a map and each item of a list. It is recorded only when somebody asks for a place. */
export type FieldLines = Map<Json, Map<string | number, number>>;

export function recordLine(lines: FieldLines, parent: Json, step: string | number, line: number): void {
  lines.set(parent, (lines.get(parent) ?? new Map<string | number, number>()).set(step, line));
}

function countLineBreaks(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

export function lineAt({ text, line }: Span, offset: number): number {
  return line + countLineBreaks(text.slice(0, offset));
}

/** Gives a function that cuts spans out of a larger one. Cuts must come in order, which keeps the counting linear. */
export function cutterOf(whole: Span): (start: number, end?: number) => Span {
  let line = whole.line;
  let counted = 0;
  return (start, end) => {
    line += countLineBreaks(whole.text.slice(counted, start));
    counted = start;
    return { text: whole.text.slice(start, end), line };
  };
}

/** Sets a key as JSON.parse does, so that `__proto__` is a key like any other. */
export function setKey(map: Record<string, Json | undefined>, key: string, value: Json | undefined): void {
  if (key !== '__proto__') map[key] = value;
  else Object.defineProperty(map, key, { value, enumerable: true, writable: true, configurable: true });
}
