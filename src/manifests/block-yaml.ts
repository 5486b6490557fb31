import { isJsonObject, type Json, type JsonObject } from './json';

// The yaml package builds a tree of nodes for each document, which takes most of a large synth. This lays out the
// common cases as it would, several times faster, and gives up on the rest.

const WORD = /^[A-Za-z_/][\w./@=+-]*(:[\w./@=+-]+)*$/;
const MEANS_SOMETHING_ELSE = /^(y|yes|n|no|true|false|on|off|null|e[-+]?\d+)$/i;
/** YAML needs a `?` before a key of over 1,024 characters. */
const LONGEST_KEY = 1000;

const isWord = (text: string): boolean => WORD.test(text) && !MEANS_SOMETHING_ELSE.test(text);

/** Writes a scalar that is more than a word, if it fits on one line. */
export type ScalarWriter = (value: string | number) => string | undefined;

/** Whether a value starts on the line after its key. */
function isBlock(value: Json): boolean {
  return typeof value === 'object' && value !== null && Object.keys(value).length > 0;
}

function writeMap(map: JsonObject, indent: string, scalar: ScalarWriter): string | undefined {
  const lines: string[] = [];
  const deeper = `${indent}  `;
  for (const key of Object.keys(map)) {
    const value = map[key];
    if (value === undefined || key.length > LONGEST_KEY || !isWord(key)) return undefined;
    const text = blockYaml(value, deeper, scalar);
    if (text === undefined) return undefined;
    lines.push(isBlock(value) ? `${key}:\n${deeper}${text}` : `${key}: ${text}`);
  }
  return lines.length === 0 ? '{}' : lines.join(`\n${indent}`);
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
