import { LIMITS, overLimit, requireMemory } from './limits';
import { attempt, Problem } from './problem';
import { parseSimpleYaml } from './simple-yaml';
import type { FieldLines, Span } from './span';
import { parseYaml, type YamlContext } from './yaml-value';
import type { FieldPath, Json, JsonObject } from '../manifests/json';

export function startsAsJson({ text }: Span): boolean {
  return /^\s*[{[]/.test(text);
}

/** The most that a character of JSON takes once parsed, as in `[{},{},…]`. */
const BYTES_PER_JSON_CHARACTER = 24;
const SMALL_JSON_CHARACTERS = 64 * 1024;

function parseJson({ text, line }: Span): Json | undefined {
  if (text.length > SMALL_JSON_CHARACTERS) requireMemory(text.length * BYTES_PER_JSON_CHARACTER, line);
  try {
    return JSON.parse(text) as Json;
  } catch {
    // It may be YAML in brackets. If it is not, the YAML parser finds the line, and does not quote the text.
    return undefined;
  }
}

export function parse(span: Span, context: YamlContext): Json {
  const { text } = span;
  if (text.length > LIMITS.objectCharacters && text.trim().length > LIMITS.objectCharacters) {
    throw overLimit('objectCharacters', span.line);
  }
  const quick = startsAsJson(span) ? parseJson(span) : parseSimpleYaml(span);
  return quick === undefined ? parseYaml(span, context) : quick;
}

/** Findings come object by object, so remembering the last span's lines spares nearly every repeated parse. */
let last: { readonly span: Span; readonly root: Json; readonly lines: FieldLines } | undefined;

/** The line of a field or of its nearest ancestor. It parses the span again, so reading need keep no positions. */
export function lineOfField(span: Span, path: FieldPath, anchors: YamlContext['anchors']): number {
  if (last?.span !== span) {
    const lines: FieldLines = new Map();
    const context = { anchors, warnings: [], aliasCharacters: 0, lines };
    // JSON that was read can still be too much for the YAML parser. Its first line must then do.
    const root = parseSimpleYaml(span, lines) ?? attempt(() => parseYaml(span, context));
    last = { span, root: root instanceof Problem ? null : root, lines };
  }
  let value: Json | undefined = last.root;
  let line = last.lines.get(value)?.values().next().value ?? span.line;
  for (const step of path) {
    const found = last.lines.get(value ?? null)?.get(step);
    if (found === undefined) break;
    line = found;
    value = (value as JsonObject)[step];
  }
  return line;
}
