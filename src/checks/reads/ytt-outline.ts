import type { YttSource } from './ytt-source';
import { type FieldPath, isJsonObject, type Json, type JsonObject } from '../../manifests/json';
import { standIn } from '../../manifests/stand-in';
import { yamlPackage } from '../../manifests/yaml-package';

/** The object that a ytt template writes out, with the fields of all its branches and a stand-in for each expression. */
export interface Outline {
  readonly shape: JsonObject;
  /** The line of a second document, which Cartographer does not read. */
  readonly surplus?: number;
  /** The line of the text on which a field, or its nearest ancestor, is written. */
  lineOf(path: FieldPath): number | undefined;
  isConditional(line: number | undefined): boolean;
}

export const UNKNOWN = standIn('ytt');
/** Scalars that ytt's YAML 1.1 reads in a way of its own. */
const AMBIGUOUS = /^(y|n|yes|no|on|off|[-+]?\d[\d_]*[_:][\d_:]*|0[bo0-9]\d*)$/i;

/** `starts` has the line of each field, under its path. */
export function nearestLine(starts: ReadonlyMap<string, number>, path: FieldPath): number | undefined {
  return starts.get(path.join('\0')) ?? (path.length > 0 ? nearestLine(starts, path.slice(0, -1)) : undefined);
}

/** Nothing when the template rearranges its own YAML, or chooses among documents. */
export function outlineOf({
  lines,
  comments,
  code,
  definitions,
  branches,
  unbalanced,
}: YttSource): Outline | undefined {
  if (
    unbalanced !== undefined ||
    comments.some(({ text }) => /^#@(overlay|data|template)\/|\btemplate\.replace\(/.test(text))
  ) {
    return undefined;
  }
  const rewritten = [...lines];
  for (const { line, before } of code) {
    if (/(:|-)\s+$/.test(before)) rewritten[line - 1] = `${before}${UNKNOWN}`;
  }
  for (const { firstLine, lastLine } of definitions) rewritten.fill('', firstLine - 1, lastLine);

  const { isMap, isScalar, isSeq, LineCounter, parseAllDocuments } = yamlPackage();
  const lineCounter = new LineCounter();
  const documents = parseAllDocuments(rewritten.join('\n'), { lineCounter, uniqueKeys: false }).filter(
    ({ contents }) => contents !== null && !(isScalar(contents) && contents.value === null),
  );
  const isConditional = (line = 0): boolean => branches.some((branch) => branch.line < line && line <= branch.until);
  const firstLines = documents.map(({ contents }) => lineCounter.linePos(contents?.range[0] ?? 0).line);
  if (documents.length === 0 || documents[0].errors.length > 0) return undefined;
  if (documents.length > 1 && firstLines.some(isConditional)) return undefined;

  const starts = new Map<string, number>();
  const note = (path: FieldPath, node: unknown): void => {
    const offset = (node as { range?: readonly number[] } | null)?.range?.[0];
    if (offset !== undefined) starts.set(path.join('\0'), lineCounter.linePos(offset).line);
  };
  const read = (node: unknown, path: FieldPath): Json => {
    if (isSeq(node)) {
      return node.items.map((item, index) => (note([...path, index], item), read(item, [...path, index])));
    }
    if (isScalar(node)) {
      const isOpen =
        String(node.source).includes('(@') || (node.type === 'PLAIN' && AMBIGUOUS.test(String(node.source)));
      return isOpen ? UNKNOWN : (node.value as Json);
    }
    if (!isMap(node)) return node === null ? null : UNKNOWN;
    const fields = new Map<string, Json>();
    for (const { key, value } of node.items) {
      const name = isScalar(key) ? String(key.source) : '<<';
      if (name === '<<' || name.includes('(@')) return UNKNOWN;
      note([...path, name], key);
      // A key that is written twice is in two branches.
      fields.set(name, fields.has(name) ? UNKNOWN : read(value, [...path, name]));
    }
    return Object.fromEntries(fields);
  };

  const shape = read(documents[0].contents, []);
  const lineOf = (path: FieldPath): number | undefined => nearestLine(starts, path);
  return isJsonObject(shape) ? { shape, surplus: firstLines[1], lineOf, isConditional } : undefined;
}
