import { isAlias, isMap, isScalar, isSeq, type ParsedNode, type Scalar, type YAMLMap, type YAMLSeq } from 'yaml';
import { LIMITS, overLimit } from './limits';
import { Problem } from './problem';
import { plainKey, plainScalar } from './scalars';
import { type FieldLines, recordLine, setKey, type Span } from './span';
import { syntaxProblem } from './syntax-errors';
import { parseYamlTree, type YamlTree } from './yaml-tree';
import { isJsonObject, type Json } from '../manifests/json';

interface Anchor {
  readonly value: Json;
  readonly size: number;
  readonly height: number;
}

/** What the documents of one file share while they are read. */
export interface YamlContext {
  /** Those of the current document, which for a long list is parsed in several pieces. */
  readonly anchors: Map<string, Anchor>;
  readonly warnings: Problem[];
  aliasCharacters: number;
  readonly lines?: FieldLines;
}

const TAG_PREFIX = 'tag:yaml.org,2002:';
const TAG_TESTS: Readonly<Record<string, (value: Json) => boolean>> = {
  [`${TAG_PREFIX}bool`]: (value) => typeof value === 'boolean',
  [`${TAG_PREFIX}int`]: Number.isInteger,
  [`${TAG_PREFIX}float`]: (value) => typeof value === 'number',
  [`${TAG_PREFIX}null`]: (value) => value === null,
};

/** Roughly what a value's quotes, commas and indentation take when it is written out. */
const CHARACTERS_PER_VALUE = 16;

function isUntaggedPlain(node: Scalar): boolean {
  return node.type === 'PLAIN' && node.tag === undefined;
}

/** Turns a tree of syntax into the JSON that kubectl would send. Aliases share their anchor's value. */
class Converter {
  private size = 0;
  private deepest = 0;

  constructor(
    private readonly tree: YamlTree,
    private readonly context: YamlContext,
  ) {}

  value(node: ParsedNode | null, depth: number): Json {
    if (node === null) return null;
    if (isAlias(node)) return this.alias(node.source, depth, this.lineOf(node));
    const [sizeBefore, deepestBefore] = [this.size, this.deepest];
    if (node.anchor !== undefined) this.context.anchors.delete(node.anchor);
    this.size += CHARACTERS_PER_VALUE;
    this.deepest = depth;
    const value = isMap(node) ? this.map(node, depth) : isSeq(node) ? this.list(node, depth) : this.scalar(node);
    if (node.anchor !== undefined) {
      this.context.anchors.set(node.anchor, { value, size: this.size - sizeBefore, height: this.deepest - depth });
    }
    this.deepest = Math.max(this.deepest, deepestBefore);
    return value;
  }

  private lineOf(node: ParsedNode): number {
    return this.tree.lineOf(node.range[0]);
  }

  private alias(name: string, depth: number, line: number): Json {
    const anchor = this.context.anchors.get(name);
    if (anchor === undefined) {
      const cause = 'an alias names no anchor that ends before it in the same document.';
      throw syntaxProblem(`${cause}\nDefine the anchor first or, if the '*' is text, put the value in quotes.`, line);
    }
    this.size += anchor.size;
    this.deepest = Math.max(this.deepest, depth + anchor.height);
    this.context.aliasCharacters += anchor.size;
    if (this.context.aliasCharacters > LIMITS.aliasCharacters) throw overLimit('aliasCharacters', line);
    if (this.deepest > LIMITS.nesting) throw overLimit('nesting', line);
    return anchor.value;
  }

  private scalar(node: Scalar.Parsed): Json {
    const { source, tag = '' } = node;
    this.size += source.length;
    if (tag === `${TAG_PREFIX}binary`) return Buffer.from(source, 'base64').toString();
    const fitsTag = Object.hasOwn(TAG_TESTS, tag) ? TAG_TESTS[tag] : undefined;
    if (fitsTag === undefined && !isUntaggedPlain(node)) return source;
    const value = plainScalar(source);
    if (fitsTag?.(value) === false) {
      throw syntaxProblem('a value is not of the type that its tag names.\nRemove the tag.', this.lineOf(node));
    }
    if (typeof value === 'number' && !Number.isFinite(value)) {
      throw syntaxProblem('JSON has no infinity or NaN.\nPut the value in quotes.', this.lineOf(node));
    }
    return value;
  }

  private list(node: YAMLSeq.Parsed, depth: number): Json {
    const list = node.items.map((item) => this.value(item, depth + 1));
    const { lines } = this.context;
    if (lines !== undefined) node.items.forEach((item, index) => recordLine(lines, list, index, this.lineOf(item)));
    return list;
  }

  private map(node: YAMLMap.Parsed, depth: number): Json {
    const { lines, warnings } = this.context;
    const map: Record<string, Json> = {};
    const written = new Set<string>();
    for (const pair of node.items) {
      if (isScalar(pair.key) && pair.key.source === '<<' && isUntaggedPlain(pair.key)) {
        this.merge(map, this.value(pair.value, depth), this.lineOf(pair.key));
        continue;
      }
      const key = this.key(pair.key, depth);
      if (written.has(key)) {
        const message = `The key '${key}' is in this map twice, so its earlier value is lost.\nRemove one or, if a new object starts here, put a '---' line before it.`;
        warnings.push(new Problem('input-duplicate-key', message, this.lineOf(pair.key)));
      }
      written.add(key);
      setKey(map, key, this.value(pair.value, depth + 1));
      if (lines !== undefined) recordLine(lines, map, key, this.lineOf(pair.key));
    }
    return map;
  }

  private key(node: ParsedNode, depth: number): string {
    const isWord = isScalar(node) && isUntaggedPlain(node);
    const value = isWord && node.anchor === undefined ? null : this.value(node, depth + 1);
    const key = isWord ? plainKey(node.source) : typeof value === 'object' ? undefined : String(value);
    if (key === undefined) {
      throw syntaxProblem('a key is null, a map, a list or too large a number.\nPut it in quotes.', this.lineOf(node));
    }
    this.size += key.length;
    return key;
  }

  /** For kubectl, unlike in the YAML standard, a merge overrides the keys that stand before it. */
  private merge(map: Record<string, Json>, merged: Json, line: number): void {
    const { lines } = this.context;
    for (const source of Array.isArray(merged) ? merged.toReversed() : [merged]) {
      if (!isJsonObject(source)) {
        throw syntaxProblem("'<<' merges only maps.\nGive it a map or a list of maps, or put it in quotes.", line);
      }
      for (const [key, value] of Object.entries(source)) {
        setKey(map, key, value);
        if (lines !== undefined) recordLine(lines, map, key, lines.get(source)?.get(key) ?? line);
      }
    }
  }
}

export function parseYaml(span: Span, context: YamlContext): Json {
  const tree = parseYamlTree(span);
  return new Converter(tree, context).value(tree.root, 0);
}
