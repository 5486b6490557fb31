import { isJsonObject, type Json, type JsonObject } from './json';

// The yaml package builds a tree of nodes for each document, which takes most of a large synth. This lays out the
// common cases as it would, several times faster, and gives up on the rest.

/** What starts with a letter, and is a boolean, null or a number in YAML 1.1, in one case or another. */
const KEYWORD_IN_ANY_CASE = /^(?:y|yes|n|no|true|false|on|off|null|e[-+]?\d+)$/i;
const WORD = /^[a-z_/][\w./@=+-]*(?::[\w./@=+-]+)*$/i;
/** YAML needs a `?` before a key of over 1,024 characters. */
const LONGEST_KEY = 1000;
const LONGEST_IN_BRACKETS = 120;

const isWord = (text: string): boolean => WORD.test(text) && !KEYWORD_IN_ANY_CASE.test(text);

const isWhole = (value: unknown): boolean => Number.isSafeInteger(value) && !Object.is(value, -0);

/** Starts that YAML 1.1 takes for no number or date: a word, a tag, a path, a flag, a duration, a size or a hash. */
const PLAIN_START = /^(?:[a-z_/$]|\.(?!inf$|nan$|e[-+]?\d+$)[a-z]|--?[a-df-z]|\d+[gkhms]|[1-9][\da-f]*[a-df])/i;
const NOT_PLAIN = /^[ ,[\]{}#&*!|>'"%@`]|: | #|[ :]$|^$/;

/** A line of ASCII as the yaml package writes it, if it is sure to need quotes or sure not to. */
export function commonLine(text: string): string | undefined {
  if (!/^[ -~]*$/.test(text)) return undefined;
  if (NOT_PLAIN.test(text) || /^(?:true|false|True|False|\.)$/.test(text)) {
    return text.includes('"') && !text.includes("'") ? `'${text}'` : JSON.stringify(text);
  }
  return PLAIN_START.test(text) && !KEYWORD_IN_ANY_CASE.test(text) ? text : undefined;
}

/** Several lines that neither start nor end with a space, as a literal block. */
export function blockText(text: string, indent: string): string | undefined {
  if (text.endsWith('\n\n') || /\p{Surrogate}/u.test(text)) return undefined;
  const [header, lines] = text.endsWith('\n') ? ['|', text.slice(0, -1)] : ['|-', text];
  return `${header}\n${lines}`.replace(/\n+/g, `$&${indent}`);
}

export interface Style {
  /** Writes a scalar that is more than a word, if it can. `indent` is that of any further lines. */
  readonly scalar: (value: string | number, indent: string) => string | undefined;
  /** As compiled ytt is laid out: a few short values share a line, and a list stands right under its key. */
  readonly isCompact?: boolean;
}

const TAGGED = /^\$\([\w./$()-]*$/;
const FILTERED_PATH = /^[\w.]+\[\?\([\w@.="]+\)\][\w.]*$/;

/** A name, a tag or a path. Inside brackets, readers disagree on a colon. */
function shortScalar(value: Json | undefined): string | undefined {
  if (typeof value !== 'string') return typeof value === 'boolean' || isWhole(value) ? String(value) : undefined;
  if (/^[\w./-]*$/.test(value)) return isWord(value) ? value : `"${value}"`;
  return TAGGED.test(value) ? value : FILTERED_PATH.test(value) ? `'${value}'` : undefined;
}

/** A list or a map of short values in brackets, if that fits. The fields of the object and of its spec keep their own lines. */
function inBrackets(value: JsonObject | readonly Json[], indent: string): string | undefined {
  const isList = Array.isArray(value);
  const members = Object.entries(value).map(([key, member]) => {
    if (isList) return shortScalar(member);
    const text = Array.isArray(member) ? inBrackets(member, indent) : shortScalar(member);
    return text && shortScalar(key) === key ? `${key}: ${text}` : undefined;
  });
  if (members.includes(undefined) || (!isList && indent.length < 4)) return undefined;
  const line = isList ? `[${members.join(', ')}]` : `{${members.join(', ')}}`;
  return indent.length + line.length <= LONGEST_IN_BRACKETS ? line : undefined;
}

function writeMap(map: JsonObject, indent: string, style: Style): string | undefined {
  const deeper = `${indent}  `;
  let lines = '';
  for (const key in map) {
    const value = map[key];
    if (value === undefined || key.length > LONGEST_KEY || !isWord(key)) return undefined;
    const below = style.isCompact && Array.isArray(value) ? indent : deeper;
    const text = blockYaml(value, below, style);
    if (text === undefined) return undefined;
    const startsBelow = typeof value === 'object' && value !== null && text[0] !== '{' && text[0] !== '[';
    lines += `${lines && `\n${indent}`}${key}${startsBelow ? `:\n${below}` : ': '}${text}`;
  }
  return lines || '{}';
}

/** A value whose first line is already at `indent`, or nothing if it is not a common case. */
export function blockYaml(value: Json, indent: string, style: Style): string | undefined {
  if (typeof value === 'string') return isWord(value) ? value : style.scalar(value, indent);
  if (typeof value === 'number') return isWhole(value) ? String(value) : style.scalar(value, indent);
  if (value === null || typeof value === 'boolean') return String(value);
  if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) return undefined;
  const line = style.isCompact ? inBrackets(value, indent) : undefined;
  if (line !== undefined) return line;
  if (isJsonObject(value)) return writeMap(value, indent, style);
  const items = value.map((item: Json) => blockYaml(item, `${indent}  `, style));
  if (items.includes(undefined)) return undefined;
  return items.length === 0 ? '[]' : `- ${items.join(`\n${indent}- `)}`;
}
