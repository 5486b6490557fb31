import { Alias, stringify } from 'yaml';
import { isJsonObject, type Json } from './json';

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

/**
 * A value that is written as JSON on one line, which every YAML reader takes alike. It poses as an alias, the one node
 * that the `yaml` package lets write itself, because cdk8s has its own copy of that package and sets its options.
 */
class AsJson extends Alias {
  constructor(private readonly value: Json) {
    super('');
  }

  override toString(): string {
    return JSON.stringify(this.value).replace(
      new RegExp(UNPRINTABLE, 'g'),
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  }

  override toJSON(): Json {
    return this.value;
  }
}

function hasAwkwardText(value: Json | undefined): boolean {
  if (typeof value === 'string') return isAwkward(value);
  if (isJsonObject(value)) return Object.keys(value).some((key) => isAwkwardKey(key) || hasAwkwardText(value[key]));
  return Array.isArray(value) && value.some(hasAwkwardText);
}

function quoteAwkwardText(value: Json): unknown {
  if (!hasAwkwardText(value)) return value;
  if (Array.isArray(value)) return value.map(quoteAwkwardText);
  if (!isJsonObject(value) || Object.keys(value).some(isAwkwardKey)) return new AsJson(value);
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, field && quoteAwkwardText(field)]));
}

/** One YAML document that kubectl reads back as the same value. */
export function toYaml(value: Json): string {
  return stringify(quoteAwkwardText(value), { version: '1.1', lineWidth: 0, aliasDuplicateObjects: false });
}

/** Makes an object come out of cdk8s's YAML writer as it would from `toYaml`. To all else it stays plain data. */
export function guardAgainstMisreading<T extends Record<string, Json | undefined>>(object: T): T {
  if (!hasAwkwardText(object)) return object;
  return Object.defineProperty(object, 'toJSON', { value: () => quoteAwkwardText(object) });
}
