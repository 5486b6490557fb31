// Laying text out for a terminal.
import { stripVTControlCharacters } from 'node:util';

export interface Screen {
  readonly columns: number;
  readonly colour: boolean;
}

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 } as const;
export type Ink = keyof typeof CODES;

export function paint({ colour }: Screen, ink: Ink, text: string): string {
  return colour && text !== '' ? `\x1b[${CODES[ink]}m${text}\x1b[0m` : text;
}

export const widthOf = (text: string): number => (text.includes('\x1b') ? stripVTControlCharacters(text) : text).length;

export function clip(text: string, width: number): string {
  const line = text.replaceAll('\n', ' ');
  return line.length <= width ? line : `${line.slice(0, Math.max(width - 1, 0))}…`;
}

/** Breaks at spaces only, so that a URL stays whole. A line that starts with `$ ` is a command, and is left alone. */
export function wrap({ columns }: Screen, text: string, first: string, rest = ' '.repeat(widthOf(first))): string[] {
  const lines: string[] = [];
  for (const paragraph of text.split('\n')) {
    let line = '';
    for (const word of paragraph.startsWith('$ ') ? [paragraph] : paragraph.split(' ')) {
      if (line !== '' && rest.length + line.length + 1 + word.length > columns) {
        lines.push(line);
        line = word;
      } else {
        line = line === '' ? word : `${line} ${word}`;
      }
    }
    lines.push(line);
  }
  return lines.map((line, index) => ((index === 0 ? first : rest) + line).trimEnd());
}

/** Pads every cell of each row to its column's width, and puts two spaces after it. */
export function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, index) => (widths[index] = Math.max(widths[index] ?? 0, widthOf(cell))));
  return rows.map((row) => row.map((cell, index) => cell + ' '.repeat(widths[index] - widthOf(cell) + 2)).join(''));
}

const UNITS = [
  ['d', 86_400],
  ['h', 3600],
  ['m', 60],
] as const;

/** As kubectl gives an age, in its one largest unit. */
export function ageOf(since: string | undefined, now: number): string {
  const seconds = Math.max(0, Math.floor((now - Date.parse(since ?? '')) / 1000));
  if (Number.isNaN(seconds)) return '';
  const [unit, size] = UNITS.find(([, each]) => seconds >= 2 * each) ?? ['s', 1];
  return `${Math.floor(seconds / size)}${unit}`;
}

/** Commits and digests as people quote them. */
export function shortened(text: string): string {
  return text
    .replace(/\b(?:sha1:)?([0-9a-f]{7})[0-9a-f]{33}\b/g, '$1')
    .replace(/\b([0-9a-f]{12})[0-9a-f]{52}\b/g, '$1');
}

export function forbiddenLines(screen: Screen, forbidden: readonly string[]): string[] {
  if (forbidden.length === 0) return [];
  return [
    paint(screen, 'yellow', 'This is not the whole picture, because you may not:'),
    ...forbidden.flatMap((deed) => wrap(screen, deed, '  - ')),
  ];
}

/** Blocks of lines, with an empty line between them. */
export function page(blocks: readonly (readonly string[])[]): string {
  return `${blocks
    .filter(({ length }) => length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;
}
