import { Alias, stringify } from 'yaml';
import { blockYaml, isBlock } from './block-yaml';
import { isJsonObject, type Json, type JsonObject } from './json';

/** Characters that Go's reader rejects or takes for a line break, or that have no visible form. */
const UNPRINTABLE = /[^\t\n\x20-\x7e\xa0-\u2027\u202a-\ufefe\uff00-\ufffd]/;
/** Go reads more number spellings than YAML has, such as `0o14`, `0X1F` and `1__0`. */
const NUMBER_LIKE = /^[-+]?(0[xob][-+]?[\da-f]+|\.?\d[\d.]*(e[-+]?\d+)?)$/i;
/** White space at either end of a block of text is where writers and readers disagree. */
const LOOSE_EDGES = /^\s|[ \t]\n*$/;

function isNumberLike(text: string): boolean {
  return /^[-+.\d]/.test(text) && NUMBER_LIKE.test(text.replaceAll('_', '')) && !/\..*\./.test(text);
}

/** True when the `yaml` package would write this text in a form that kubectl reads as something else. */
function isAwkward(text: string): boolean {
  if (UNPRINTABLE.test(text)) return true;
  if (text.includes('\n')) return LOOSE_EDGES.test(text);
  return text === '<<' || text === '=' || text.includes('\t') || isNumberLike(text);
}

function isAwkwardKey(key: string): boolean {
  return key.includes('\n') || isAwkward(key);
}

/** What the yaml package puts before the fields of a manifest's own maps. */
const INDENT = '  ';

function asJson(value: Json): string {
  return JSON.stringify(value).replace(
    new RegExp(UNPRINTABLE, 'g'),
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/**
 * A value that we write ourselves: a block that is laid out already, or else JSON on one line, which every YAML reader
 * takes alike. It poses as an alias, the one node that the `yaml` package lets write itself, because cdk8s has its own
 * copy of that package and sets its options.
 */
class Written {
  constructor(
    private readonly value: Json,
    private readonly block?: string,
  ) {}

  toString(context?: { readonly indent: string; readonly inFlow: boolean | null }): string {
    if (this.block === undefined || context === undefined || context.inFlow) return asJson(this.value);
    return context.indent === INDENT ? this.block : this.block.replaceAll(`\n${INDENT}`, `\n${context.indent}`);
  }

  toJSON(): Json {
    return this.value;
  }
}

// Inheriting from one alias spares each value the slow constructor.
Object.setPrototypeOf(Written.prototype, new Alias(''));

function hasAwkwardText(value: Json | undefined): boolean {
  if (typeof value === 'string') return isAwkward(value);
  if (isJsonObject(value)) return Object.keys(value).some((key) => isAwkwardKey(key) || hasAwkwardText(value[key]));
  return Array.isArray(value) && value.some(hasAwkwardText);
}

function quoteAwkwardText(value: Json): unknown {
  if (!hasAwkwardText(value)) return value;
  if (Array.isArray(value)) return value.map(quoteAwkwardText);
  if (!isJsonObject(value) || Object.keys(value).some(isAwkwardKey)) return new Written(value);
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, field && quoteAwkwardText(field)]));
}

const OPTIONS = { version: '1.1', lineWidth: 0, aliasDuplicateObjects: false } as const;
const SCALARS_KEPT = 10_000;
const scalars = new Map<string | number, string>();

function writeScalar(value: string | number): string | undefined {
  if (typeof value === 'string' && isAwkward(value)) return asJson(value);
  if (Object.is(value, -0) || (typeof value === 'string' && value.includes('\n'))) return undefined;
  if (scalars.size === SCALARS_KEPT) scalars.clear();
  const text = scalars.get(value) ?? stringify([value], OPTIONS).slice('- '.length, -1);
  scalars.set(value, text);
  return text;
}

/** One YAML document that kubectl reads back as the same value. */
export function toYaml(value: Json): string {
  const block = isJsonObject(value) ? blockYaml(value, '', writeScalar) : undefined;
  return block === undefined ? stringify(quoteAwkwardText(value), OPTIONS) : `${block}\n`;
}

function fieldForWriter(value: Json | undefined): unknown {
  if (value === undefined) return value;
  const block = Array.isArray(value) ? undefined : blockYaml(value, INDENT, writeScalar);
  if (block === undefined) return quoteAwkwardText(value);
  return new Written(value, isBlock(value) ? `\n${INDENT}${block}` : block);
}

/** `JSON.stringify` gives a key, and the yaml package does not. */
function forWriter(this: JsonObject, jsonKey?: string): unknown {
  if (jsonKey !== undefined) return this;
  const fields: Record<string, unknown> = { ...this };
  for (const key of Object.keys(fields)) fields[key] = fieldForWriter(this[key]);
  return fields;
}

/** Makes a manifest come out of cdk8s's YAML writer as it would from `toYaml`. To all else it stays plain data. */
export function guardAgainstMisreading<T extends JsonObject>(manifest: T): T {
  return Object.defineProperty(manifest, 'toJSON', { value: forWriter });
}
