import { goFloat } from './go-text';
import { isJsonObject, type Json } from '../manifests/json';

// An output's digest is the hash of this text, so it must equal that of Go's yaml.v3 byte for byte.

const INDENT = 4;
const LONGEST_SIMPLE_KEY = 128;
/** Follows a block that ends in a line break of its own, and cancels the next one. Text never has it unescaped. */
const LINE_ENDED = '\0';

const KEYWORD =
  /^(|~|null|Null|NULL|true|True|TRUE|false|False|FALSE|[yYnN]|yes|Yes|YES|no|No|NO|on|On|ON|off|Off|OFF)$/;
const SPECIAL_FLOAT = /^([-+]?\.(inf|Inf|INF)|\.(nan|NaN|NAN))$/;
const DECIMAL = /^[-+]?(\.\d+|\d+(\.\d*)?)([eE][-+]?\d+)?$/;
const PREFIXED_INTEGER = /^[-+]?0([xX][\da-fA-F]+|[oO][0-7]+|[bB][01]+)$/;
const BASE_60 = /^[-+]?\d[\d_]*(:[0-5]?\d)+(\.[\d_]*)?$/;
const CLOCK = String.raw`([01]?\d|2[0-3]):[0-5]?\d:[0-5]?\d([.,]\d+)?`;
const TIMESTAMP = new RegExp(String.raw`^(\d{4})-(\d\d?)-(\d\d?)([Tt]${CLOCK}(Z|[-+]\d\d:\d\d)| +${CLOCK})?$`);

const BREAK = /[\r\n\u0085\u2028\u2029]/;
const UNPRINTABLE = /[^\t\n\x20-\x7e\u00a0-\ud7ff\ue000-\ufefe\uff00-\ufffd]/u;
const NEEDS_ESCAPE = /[^\x20-\x7e\u00a0-\ud7ff\ue000-\ufefe\uff00-\ufffd]|["\\\u2028\u2029]/gu;
const LOOKS_LIKE_SYNTAX = /^(---|\.\.\.|[#,[\]{}&*!|>'"%@` ]|[-?]( |$))|:( |$)| #| $/;
const ESCAPES = new Map(
  [...'\0\x07\b\t\n\v\f\r\x1b"\\\u0085\u00a0\u2028\u2029'].map((character, index) => [
    character,
    '0abtnvfre"\\N_LP'[index],
  ]),
);

function isTimestamp(text: string): boolean {
  const [, year, month, day] = (TIMESTAMP.exec(text) ?? []).map(Number);
  return month >= 1 && month <= 12 && day >= 1 && day <= new Date(Date.UTC(year, month, 0)).getUTCDate();
}

function readsAsAnotherType(text: string): boolean {
  if (KEYWORD.test(text) || SPECIAL_FLOAT.test(text) || BASE_60.test(text) || isTimestamp(text)) return true;
  const digits = /^[-+\d]/.test(text) ? text.replaceAll('_', '') : text;
  if (PREFIXED_INTEGER.test(digits)) return BigInt(digits.replace(/^[-+]/, '')) < 2n ** 64n;
  return DECIMAL.test(digits) && Number.isFinite(Number(digits));
}

/** Text between double quotes, with the escapes that Go's YAML writers use. */
export function doubleQuoted(text: string): string {
  // After a leading byte order mark, yaml.v3 escapes everything.
  const escaped = text.replace(text.startsWith('\ufeff') ? /[^]/gu : NEEDS_ESCAPE, (character) => {
    const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
    const [letter, width] = hex.length <= 2 ? ['x', 2] : hex.length <= 4 ? ['u', 4] : ['U', 8];
    return `\\${ESCAPES.get(character) ?? letter + hex.padStart(width, '0')}`;
  });
  return `"${escaped}"`;
}

function literalBlock(text: string, indent: number): string {
  const indentHint = /^[ \n\u2028\u2029]/.test(text) ? INDENT : '';
  const [last, beforeLast] = [text.at(-1), text.at(-2)].map((character) => BREAK.test(character ?? '\n'));
  const chomping = !last ? '-' : beforeLast ? '+' : '';
  const lines = text.replace(/[^\n\u2028\u2029]+/g, (line) => ' '.repeat(indent) + line);
  // yaml.v3 lets a leading line break stand for the one that ends the header.
  return `|${indentHint}${chomping}${BREAK.test(text[0]) ? '' : '\n'}${lines}${last ? LINE_ENDED : ''}`;
}

/** Most keys and values are such words, which need no other test. */
export function isPlainWord(text: string): boolean {
  return /^[A-Za-z][\w./-]*$/.test(text) && !KEYWORD.test(text);
}

function scalar(text: string, indent: number): string {
  if (isPlainWord(text)) return text;
  if (UNPRINTABLE.test(text) || / [\n\u2028\u2029]/.test(text)) return doubleQuoted(text);
  if (text.includes('\n')) return text.endsWith(' ') ? doubleQuoted(text) : literalBlock(text, indent);
  if (/\t|[\u2028\u2029] /.test(text) || readsAsAnotherType(text)) return doubleQuoted(text);
  if (!LOOKS_LIKE_SYNTAX.test(text) && !BREAK.test(text)) return text;
  return `'${text.replaceAll("'", "''").replace(/[\u2028\u2029]+(?=[^\u2028\u2029])/g, `$&${' '.repeat(indent)}`)}'`;
}

/** yaml.v3 sorts keys naturally: `a2` comes before `a10`, and punctuation before letters except after a digit. */
function compareKeys(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  if (at === a.length || at === b.length) return a.length - b.length;
  const byCode = (a.codePointAt(at) ?? 0) - (b.codePointAt(at) ?? 0);
  const [aIsLetter, bIsLetter] = [a[at], b[at]].map((character) => /\p{L}/u.test(character));
  const digitsBefore = /\d*$/.exec(a.slice(0, at))?.[0] ?? '';
  if (aIsLetter && bIsLetter) return byCode;
  if (aIsLetter || bIsLetter) return aIsLetter === (digitsBefore !== '') ? -1 : 1;
  const [aDigits, bDigits] = [a, b].map((key) => /^\d*/.exec(key.slice(at))?.[0] ?? '');
  const lead = (a[at] === '0' || b[at] === '0') && Number(digitsBefore) > 0 ? '1' : '';
  return Number(lead + aDigits) - Number(lead + bDigits) || aDigits.length - bDigits.length || byCode;
}

const hasMembers = (value: Json): boolean => typeof value === 'object' && Object.keys(value ?? {}).length > 0;

/** Writes a value whose first line is already at `indent`. */
function write(value: Json, indent: number): string {
  const newLine = `\n${' '.repeat(indent)}`;
  if (typeof value === 'string') return scalar(value, indent || INDENT);
  if (typeof value === 'number') return goFloat(value);
  if (!hasMembers(value)) return JSON.stringify(value);
  if (!isJsonObject(value)) return (value as Json[]).map((item) => `- ${write(item, indent + 2)}`).join(newLine);

  const deeper = INDENT * Math.floor(indent / INDENT + 1);
  const members = Object.keys(value)
    .sort(compareKeys)
    .map((key) => {
      const member = value[key] ?? null;
      const text = write(member, deeper);
      if (BREAK.test(key) || Buffer.byteLength(key) > LONGEST_SIMPLE_KEY) {
        const gap = hasMembers(member) ? ' '.repeat(deeper - indent - 1) : ' ';
        return `? ${scalar(key, deeper)}${newLine}:${gap}${text}`;
      }
      return `${scalar(key, deeper)}:${hasMembers(member) ? `\n${' '.repeat(deeper)}` : ' '}${text}`;
    });
  return members.join(newLine);
}

/** A decoded JSON value as Go's yaml.v3 marshals it. */
export function goYaml(value: Json): string {
  return `${write(value, 0)}\n`.replaceAll(`${LINE_ENDED}\n`, '');
}
