import { nearestLine, type Outline, UNKNOWN } from './ytt-outline';
import { type FieldPath, isJsonObject, type Json } from '../../manifests/json';
import { readDocument, type WrittenValue } from '../../templating';

/** Text that holds `(@` may be a template of ytt's. */
function withStandIns(value: Json): Json {
  const text = JSON.stringify(value);
  if (!text.includes('(@')) return value;
  return JSON.parse(text, (_, part: Json) => (typeof part === 'string' && part.includes('(@') ? UNKNOWN : part));
}

/** What `outlineOf` gives, for a text that `readYtt` knows for ours. */
export function generatedOutline(ytt: string): Outline | undefined {
  const starts = new Map<string, number>();
  const conditionalLines = new Set<number | undefined>();
  const shapeOf = (written: WrittenValue, path: FieldPath, isConditional: boolean): Json => {
    if (written.kind === 'code') return UNKNOWN;
    if (written.kind === 'constant') return withStandIns(written.value);
    const entries = written.members.map(({ key, line, condition, value }, index) => {
      const [step, depends] = [key ?? index, isConditional || condition !== undefined];
      // An item starts where its content does.
      const start = key === undefined && value.kind === 'members' ? value.members[0].line : line;
      starts.set([...path, step].join('\0'), start);
      if (depends) conditionalLines.add(line);
      return [step, shapeOf(value, [...path, step], depends)] as const;
    });
    return written.members[0].key === undefined ? entries.map(([, shape]) => shape) : Object.fromEntries(entries);
  };
  const shape = shapeOf(readDocument(ytt), [], false);
  if (!isJsonObject(shape)) return undefined;
  return { shape, lineOf: (path) => nearestLine(starts, path), isConditional: (line) => conditionalLines.has(line) };
}
