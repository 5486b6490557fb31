import { LIMITS } from './limits';
import { plainKey, plainScalar } from './scalars';
import { type FieldLines, recordLine, type Span } from './span';
import type { Json } from '../manifests/json';

/** Thrown at the first thing that this parser does not know. It never says that a document is wrong. */
const NOT_SIMPLE = Symbol('not simple');

/** Longer documents go to the full parser, which counts tokens and watches memory. */
const MAX_CHARACTERS = 256 * 1024;
const UNUSUAL_CHARACTER = /[^\n\x20-\x7e\xa1-\u167f\u2010-\u2027\u3001-\ud7ff]/;
const KEY = /([\w./][^\s:#]*(?::[^\s:#]+)*):(?: +|$)/y;
const PLAIN_START = /^(?:[^-?:,[\]{}#&*!|>'"%@`]|-[^ ])/;
const LITERAL_HEADER = /^\|-?$/;

function expect(condition: boolean): asserts condition {
  if (!condition) throw NOT_SIMPLE;
}

/**
 * Reads the block YAML that kubectl and cdk8s write, many times faster than the full parser: no anchors, tags,
 * brackets or folded blocks. Dumps of large clusters are what it is for.
 */
class SimpleParser {
  private readonly rows: string[];
  private row = -1;
  /** Where the current row's unread content starts, or -1 at the end of the document. */
  private column = -1;

  constructor(
    private readonly span: Span,
    private readonly lines?: FieldLines,
  ) {
    this.rows = span.text.split('\n');
    this.nextRow();
  }

  document(): Json {
    const value = this.column < 0 ? null : this.collection(0);
    expect(this.column < 0);
    return value;
  }

  private nextRow(): void {
    while (++this.row < this.rows.length) {
      this.column = this.rows[this.row].search(/[^ ]/);
      if (this.column >= 0 && this.rows[this.row][this.column] !== '#') return;
    }
    this.column = -1;
  }

  private atItem(): boolean {
    return this.rows[this.row].startsWith('- ', this.column);
  }

  private key(): RegExpExecArray | null {
    KEY.lastIndex = this.column;
    return KEY.exec(this.rows[this.row]);
  }

  private collection(depth: number): Json {
    expect(depth < LIMITS.nesting / 2);
    return this.atItem() ? this.list(depth) : this.map(depth);
  }

  private list(depth: number): Json {
    const indent = this.column;
    const list: Json[] = [];
    while (this.column === indent && this.atItem()) {
      if (this.lines) recordLine(this.lines, list, list.length, this.span.line + this.row);
      this.column += 2;
      list.push(this.atItem() || this.key() ? this.collection(depth + 1) : this.scalar(indent));
    }
    return list;
  }

  private map(depth: number): Json {
    const indent = this.column;
    const map: Record<string, Json> = {};
    while (this.column === indent) {
      const match = this.key();
      expect(match !== null && match[1].length < 1000);
      const key = plainKey(match[1]);
      expect(key !== undefined && !(key in map));
      if (this.lines) recordLine(this.lines, map, key, this.span.line + this.row);
      this.column += match[0].length;
      if (this.column < this.rows[this.row].length) {
        map[key] = this.scalar(indent);
      } else {
        this.nextRow();
        const isNested = this.column > indent || (this.column === indent && this.atItem());
        map[key] = isNested ? this.collection(depth + 1) : null;
      }
    }
    return map;
  }

  /** The rows after this one that are blank or indented further than the parent. */
  private rowsBelow(indent: number): string[] {
    let end = this.row + 1;
    for (let next = end; next < this.rows.length; next++) {
      const column = this.rows[next].search(/[^ ]/);
      if (column > indent) end = next + 1;
      else if (column >= 0) break;
      else expect(this.rows[next] === '');
    }
    const rows = this.rows.slice(this.row + 1, end);
    this.row = end - 1;
    this.nextRow();
    return rows;
  }

  private scalar(indent: number): Json {
    const first = this.rows[this.row].slice(this.column);
    const below = this.rowsBelow(indent);
    if (LITERAL_HEADER.test(first)) return literal(below) + (first === '|' ? '\n' : '');
    expect(below.length === 0 || (!below.includes('') && !first.endsWith(' ') && !first.includes('\\')));
    const text = below.length === 0 ? first : [first, ...below.map((row) => row.trim())].join(' ');
    if (text === '{}' || text === '[]') return text === '{}' ? {} : [];
    if (/^'(?:[^']|'')*'$/.test(text)) return text.slice(1, -1).replaceAll("''", "'");
    if (/^"(?:[^"\\]|\\["\\nt])*"$/.test(text)) {
      expect(below.length === 0 || !text.includes('\\'));
      return JSON.parse(text) as string;
    }
    expect(PLAIN_START.test(text) && text[0] !== ' ' && !/: | #|[: ]$/.test(text));
    const value = plainScalar(text);
    expect(typeof value !== 'number' || Number.isFinite(value));
    return value;
  }
}

function literal(rows: readonly string[]): string {
  const indent = rows[0]?.search(/[^ ]/) ?? -1;
  expect(indent > 0 && rows.every((row) => row === '' || row.search(/[^ ]/) >= indent));
  return rows.map((row) => row.slice(indent)).join('\n');
}

/** The value of a simple document, or undefined when it takes the full parser. */
export function parseSimpleYaml(span: Span, lines?: FieldLines): Json | undefined {
  if (span.text.length > MAX_CHARACTERS || UNUSUAL_CHARACTER.test(span.text)) return undefined;
  try {
    return new SimpleParser(span, lines).document();
  } catch (error) {
    if (error === NOT_SIMPLE) return undefined;
    throw error;
  }
}
