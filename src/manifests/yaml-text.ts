import { Alias, Pair, YAMLMap, stringify } from 'yaml';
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

/** Text in double quotes on one line, with every unprintable character escaped. */
export function doubleQuoted(text: string): string {
  return JSON.stringify(text).replace(
    new RegExp(UNPRINTABLE, 'g'),
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** An alias is the one node that the `yaml` package lets write itself, which we need because cdk8s sets its options. */
class QuotedText extends Alias {
  override toString(): string {
    return doubleQuoted(this.source);
  }

  override toJSON(): string {
    return this.source;
  }
}

function hasAwkwardText(value: Json | undefined): boolean {
  if (typeof value === 'string') return isAwkward(value);
  if (isJsonObject(value)) return Object.keys(value).some((key) => isAwkwardKey(key) || hasAwkwardText(value[key]));
  return Array.isArray(value) && value.some(hasAwkwardText);
}

function quoteAwkwardText(value: Json): unknown {
  if (!hasAwkwardText(value)) return value;
  if (typeof value === 'string') return new QuotedText(value);
  if (!isJsonObject(value)) return (value as readonly Json[]).map(quoteAwkwardText);
  const map = new YAMLMap();
  for (const [key, field] of Object.entries(value)) {
    if (field === undefined) continue;
    map.items.push(new Pair(isAwkwardKey(key) ? new QuotedText(key) : key, quoteAwkwardText(field)));
  }
  return map;
}

/** One YAML document that kubectl reads back as the same value. */
export function toYaml(value: Json): string {
  return stringify(quoteAwkwardText(value), { version: '1.1', lineWidth: 0, aliasDuplicateObjects: false });
}

/** Makes an object come out of cdk8s's YAML writer as it would from `toYaml`. To all else it stays plain data. */
export function guardAgainstMisreading<T extends Record<string, Json | undefined>>(object: T): T {
  if (!hasAwkwardText(object)) return object;
  const toJSON = (): unknown =>
    Object.fromEntries(Object.entries(object).map(([key, field]) => [key, quoteAwkwardText(field ?? null)]));
  return Object.defineProperty(object, 'toJSON', { value: toJSON });
}
