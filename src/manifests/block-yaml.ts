import { isJsonObject, type Json, type JsonObject } from './json';

// The yaml package builds a tree of nodes for each document, which takes most of a large synth. This lays out the
// common cases as it would, several times faster, and gives up on the rest.

/** Text that needs no quotes, and that YAML 1.1 takes for no boolean, null or number. */
const WORD = /^(?!(?:y|yes|n|no|true|false|on|off|null|e[-+]?\d+)$)[a-z_/][\w./@=+-]*(?::[\w./@=+-]+)*$/i;
/** YAML needs a `?` before a key of over 1,024 characters. */
const LONGEST_KEY = 1000;

const isWord = (text: string): boolean => WORD.test(text);

/** Writes a scalar that is more than a word, if it fits on one line. */
export type ScalarWriter = (value: string | number) => string | undefined;

function writeMap(map: JsonObject, indent: string, scalar: ScalarWriter): string | undefined {
  const deeper = `${indent}  `;
  let lines = '';
  for (const key in map) {
    const value = map[key];
    if (value === undefined || key.length > LONGEST_KEY || !isWord(key)) return undefined;
    const text = blockYaml(value, deeper, scalar);
    if (text === undefined) return undefined;
    const startsBelow = typeof value === 'object' && value !== null && text !== '{}' && text !== '[]';
    lines += `${lines && `\n${indent}`}${key}${startsBelow ? `:\n${deeper}` : ': '}${text}`;
  }
  return lines || '{}';
}

/** A value whose first line is already at `indent`, or nothing if it is not a common case. */
export function blockYaml(value: Json, indent: string, scalar: ScalarWriter): string | undefined {
  if (typeof value === 'string') return isWord(value) ? value : scalar(value);
  if (typeof value === 'number') return Number.isSafeInteger(value) && value > 0 ? String(value) : scalar(value);
  if (value === null || typeof value === 'boolean') return String(value);
  if (isJsonObject(value)) {
    return Object.getPrototypeOf(value) === Object.prototype ? writeMap(value, indent, scalar) : undefined;
  }
  if (!Array.isArray(value)) return undefined;
  const items = value.map((item: Json) => blockYaml(item, `${indent}  `, scalar));
  if (items.includes(undefined)) return undefined;
  return items.length === 0 ? '[]' : `- ${items.join(`\n${indent}- `)}`;
}
