import { goFloat } from '../../go-text';
import { doubleQuoted, goYaml, isPlainWord } from '../../go-yaml';
import { BeyondUs, isDict, isList, type Value } from '../value';

// ytt has its own copy of Go's yaml.v2. It picks a text's style as yaml.v3 does, but lays collections out differently.

const LONGEST_SIMPLE_KEY = 128;

const inOneLine = (text: string): string => goYaml(text).slice(0, -1);

function writeText(text: string, indent: string): string {
  if (isPlainWord(text)) return text;
  if (/[\u2028\u2029]|^\ufeff/.test(text)) {
    throw new BeyondUs('it encodes a rare kind of line break or a byte-order mark');
  }
  if (text === '<<') return text;
  if (text.includes('\t')) return doubleQuoted(text);
  const written = inOneLine(text);
  if (!written.startsWith('|')) return written;
  const chomping = !text.endsWith('\n') ? '-' : /(^|\n)\n$/.test(text) ? '+' : '';
  const lines = text.replace(/\n$/, '').replace(/[^\n]+/g, (line) => indent + line);
  return `|${/^[ \n]/.test(text) ? '2' : ''}${chomping}\n${lines}`;
}

function writeNumber(value: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  // ytt writes one that fits 64 bits as an integer or as a float, by where it came from.
  if (Number.isInteger(value) && Math.abs(value) <= 2 ** 64) throw new BeyondUs('it encodes a huge whole number');
  return goFloat(value);
}

const hasMembers = (value: Value): boolean => (isList(value) ? value.length > 0 : isDict(value) && value.size > 0);

function writeField(key: string, value: Value, indent: string): string {
  const deeper = `${indent}  `;
  if (/[\r\n\u0085]/.test(key) || Buffer.byteLength(key) > LONGEST_SIMPLE_KEY) {
    return `? ${writeText(key, deeper)}\n${indent}: ${write(value, deeper)}`;
  }
  if (!hasMembers(value)) return `${writeText(key, deeper)}: ${write(value, deeper)}`;
  const below = isList(value) ? indent : deeper;
  return `${writeText(key, deeper)}:\n${below}${write(value, below)}`;
}

/** Writes a value whose first line is already at `indent`. */
function write(value: Value, indent: string): string {
  if (typeof value === 'string') return writeText(value, indent || '  ');
  if (typeof value === 'number') return writeNumber(value);
  if (isList(value)) return value.map((item) => `- ${write(item, `${indent}  `)}`).join(`\n${indent}`) || '[]';
  if (isDict(value)) {
    return [...value].map(([key, field]) => writeField(key, field, indent)).join(`\n${indent}`) || '{}';
  }
  return String(value);
}

/** What ytt's `yaml.encode` returns. */
export function encodeYaml(value: Value): string {
  return value === null ? '' : `${write(value, '')}\n`;
}
