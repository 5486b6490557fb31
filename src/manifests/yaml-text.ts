import { blockText, blockYaml, commonLine, type Style } from './block-yaml';
import { isJsonObject, type Json, type JsonObject } from './json';
import { yamlPackage } from './yaml-package';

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

function asJson(value: Json): string {
  return JSON.stringify(value).replace(
    new RegExp(UNPRINTABLE, 'g'),
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** How every copy of the `yaml` package tells its nodes. */
const NODE_TYPE = Symbol.for('yaml.node.type');
const ALIAS: PropertyDescriptor = { value: Symbol.for('yaml.alias') };

/**
 * A value that we write as JSON on one line, which every YAML reader takes alike. It poses as an alias, the one node
 * that the `yaml` package lets write itself.
 */
class Written {
  constructor(private readonly value: Json) {}

  toString(): string {
    return asJson(this.value);
  }

  toJSON(): Json {
    return this.value;
  }
}

Object.defineProperty(Written.prototype, NODE_TYPE, ALIAS);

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

function writeScalar(value: string | number, indent: string): string | undefined {
  if (typeof value === 'string' && isAwkward(value)) return asJson(value);
  if (typeof value === 'string' && value.includes('\n')) return blockText(value, indent);
  if (Object.is(value, -0)) return undefined;
  const common = typeof value === 'string' ? commonLine(value) : undefined;
  if (common !== undefined) return common;
  if (scalars.size === SCALARS_KEPT) scalars.clear();
  const text = scalars.get(value) ?? yamlPackage().stringify([value], OPTIONS).slice('- '.length, -1);
  scalars.set(value, text);
  return text;
}

const PLAIN: Style = { scalar: writeScalar };
const COMPACT: Style = { scalar: writeScalar, isCompact: true };

function inStyle(value: Json, style: Style): string {
  const block = isJsonObject(value) ? blockYaml(value, '', style) : undefined;
  return block === undefined ? yamlPackage().stringify(quoteAwkwardText(value), OPTIONS) : `${block}\n`;
}

/** One YAML document that kubectl reads back as the same value. */
export function toYaml(value: Json): string {
  return inStyle(value, PLAIN);
}

/** The fields that the `yaml` package reads of a node. */
const NODE_FIELDS = ['comment', 'commentBefore', 'spaceBefore', 'tag', 'toString'];

/** The `toString` of a manifest. The writer gives a context, whose indent is that of the place where that stands. */
function writingItself(style: Style): PropertyDescriptor {
  return {
    value(this: JsonObject, context?: { readonly indent: string; readonly inFlow: boolean | null }): string {
      if (context === undefined || context.inFlow) return asJson(this);
      // The copy is no alias, or it would be asked to write itself again.
      const text = inStyle({ ...this }, style).slice(0, -1);
      return context.indent === '' ? text : `\n${text}`.replace(/\n(?=.)/g, `\n${context.indent}`);
    },
  };
}

const [WRITES_PLAINLY, WRITES_COMPACTLY] = [PLAIN, COMPACT].map(writingItself);

/** `JSON.stringify` gives a key, and the yaml package does not. */
function quotedForWriter(this: JsonObject, jsonKey?: string): unknown {
  if (jsonKey !== undefined) return this;
  return Object.fromEntries(Object.entries(this).map(([key, field]) => [key, field && quoteAwkwardText(field)]));
}

/**
 * Makes a manifest come out of cdk8s's YAML writer as it would from `toYaml`. To all else it stays plain data. cdk8s has
 * its own copy of the `yaml` package and sets its options, so the manifest too poses as an alias, where its fields allow.
 */
export function guardAgainstMisreading<T extends JsonObject>(manifest: T, isCompact = false): T {
  if (NODE_FIELDS.some((field) => Object.hasOwn(manifest, field))) {
    return Object.defineProperty(manifest, 'toJSON', { value: quotedForWriter });
  }
  Object.defineProperty(manifest, NODE_TYPE, ALIAS);
  return Object.defineProperty(manifest, 'toString', isCompact ? WRITES_COMPACTLY : WRITES_PLAINLY);
}
