import { maySaySomething, SECRET_FIELDS, spellsOutSecret } from './secrets';
import { isJsonObject, type Json } from '../../manifests/json';
import { ANY, childSchema, type Schema } from '../../manifests/schemas';
import { mapOf, textOf } from '../../manifests/unvalidated';
import { isSecret } from '../../plan/api-server/secrets';
import { type JsonPath, parseTags } from '../../templating';
import { type Code, list, literal, map, method } from '../code/tree';

/** From this many lines on, text is easier to read and edit in a file of its own. */
const FILE_LINES = 8;
const SHORT_TEXT = 60;

const EXTENSION = /\.(conf|ini|json|md|properties|py|sh|toml|xml|ya?ml)$/;

/** Where a value stands. */
export interface Slot {
  /** What a file that holds it is called after: its key, or the name of the step that it is in. */
  readonly label?: string;
  /** In a body, makes the code for a tag. Elsewhere a tag is plain text. */
  readonly tag?: (path: JsonPath, schema: Schema) => Code;
  /** What the compiler wants of a reference here. */
  readonly schema?: Schema;
  readonly isSecret?: boolean;
  /** In a Tekton definition, makes the code for a variable that is text, or for a list that an item stands for. */
  readonly variable?: (text: string) => Code | undefined;
  readonly spread?: (item: Json) => Code | undefined;
}

type Part = string | Code;

function fileCode(text: string, { label = '', isSecret: inSecret }: Slot): Code {
  const extension = EXTENSION.test(label) ? '' : /^\s*#!.*sh\b/.test(text) ? '.sh' : '.txt';
  return { kind: 'file', name: label + extension, text, isSecret: inSecret || spellsOutSecret(text) };
}

function lineCode(parts: readonly Part[], isPlain: boolean): Code {
  if (parts.every((part) => typeof part === 'string')) return literal(parts.join(''));
  const filled = parts.filter((part) => part !== '');
  return isPlain && filled.length === 1 ? (filled[0] as Code) : { kind: 'text', parts: filled, isPlain };
}

/** A list of lines keeps the code's indentation, which a template string of several lines would break. */
function textCode(parts: readonly Part[], isPlain = false): Code {
  const lines: Part[][] = [[]];
  for (const part of parts) {
    const [first, ...rest] = typeof part === 'string' ? part.split('\n') : [part];
    lines[lines.length - 1].push(first);
    for (const line of rest) lines.push([line]);
  }
  const length = parts.reduce((sum, part) => sum + (typeof part === 'string' ? part.length : SHORT_TEXT / 2), 0);
  const isOneLine = lines.length === 1 || (lines.length === 2 && lines[1].join('') === '') || length < SHORT_TEXT;
  return isOneLine
    ? lineCode(parts, isPlain)
    : method(list(lines.map((line) => lineCode(line, isPlain))), 'join', literal('\n'));
}

function stringCode(text: string, slot: Slot): Code {
  const { tag, schema = ANY } = slot;
  const { parts, whole } = tag ? parseTags(text) : { parts: [text], whole: false };
  const isHidden = slot.isSecret || spellsOutSecret(text);
  if (tag === undefined || parts.every((part) => typeof part === 'string')) {
    const goesToFile = isHidden ? text !== '' : text.split('\n').length > FILE_LINES;
    if (goesToFile) return fileCode(text, slot);
    const pieces = slot.variable ? text.split(/(\$\([^$()\s]+\))/) : [text];
    return textCode(
      pieces.map((piece) => slot.variable?.(piece) ?? piece),
      true,
    );
  }
  const codes = parts.map((part): Part => {
    if (typeof part !== 'string') return tag(part, whole ? schema : ANY);
    return isHidden && maySaySomething(part) ? fileCode(part, { ...slot, isSecret: true }) : part;
  });
  return whole ? (codes[0] as Code) : textCode(codes);
}

/** The code for some data. The data of a Secret that is inside it goes to files. */
export function valueCode(value: Json, slot: Slot = {}): Code {
  const below = (step: string | number): Slot => ({ ...slot, schema: slot.schema && childSchema(slot.schema, step) });
  if (typeof value === 'string') return stringCode(value, slot);
  if (Array.isArray(value)) {
    return list(
      value.map((item: Json, index): Code => {
        const of = slot.spread?.(item);
        return of ? { kind: 'spread', of } : valueCode(item, below(index));
      }),
    );
  }
  if (!isJsonObject(value)) return literal(value as number | boolean | null);
  const entries = Object.entries(value).flatMap(([key, field]) => {
    const label = key === 'script' || key === 'value' ? (textOf(mapOf(value).name) ?? key) : key;
    const hidden = slot.isSecret || (SECRET_FIELDS.includes(key) && isSecret(value));
    return field === undefined ? [] : { key, value: valueCode(field, { ...below(key), label, isSecret: hidden }) };
  });
  return { ...map(entries), isTall: 'kind' in value && 'metadata' in value };
}

export const optionalCode = (value: Json | undefined): Code | undefined =>
  value === undefined ? undefined : valueCode(value);
