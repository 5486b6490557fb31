import { posix } from 'node:path';
import { isJsonObject, type FieldPath, type Json } from '../../manifests/json';
import type { Expression, Item } from '../../templating/expression/tree';

/** Starts the keys that stand for parts of an expression, which no message shows. */
export const INNER = '\0';

/** One place where JavaScript, given samples, disagrees with the template. */
export interface Difference {
  readonly path: FieldPath;
  readonly stamped: Json | undefined;
  readonly meant: Json | undefined;
}

function textOutline(pieces: readonly Json[]): Json {
  const filled = pieces.filter((piece) => piece !== '');
  if (filled.length === 1 && isJsonObject(filled[0])) return filled[0];
  return filled.map((piece) => (isJsonObject(piece) ? INNER + JSON.stringify(piece) : String(piece))).join('');
}

function itemOutline({ value, when }: Item): Json {
  return when === undefined ? outline(value) : { [`${INNER}when`]: outline(when), [`${INNER}then`]: outline(value) };
}

/** An expression as plain data, which is the same whether JavaScript or the template joins its text. */
export function outline(expression: Expression): Json {
  const parts = (...values: Json[]): Json => Object.fromEntries(values.map((value, index) => [INNER + index, value]));
  switch (expression.kind) {
    case 'literal':
      return expression.value;
    case 'list':
      return expression.items.map(itemOutline);
    case 'map':
      return Object.fromEntries(expression.fields.map((field) => [keyOutline(field.key), itemOutline(field)]));
    case 'variable':
      return parts(expression.name);
    case 'read':
      return parts(outline(expression.of), String(expression.key));
    case 'call':
      return expression.name === 'text'
        ? textOutline(expression.args.map(outline))
        : parts(expression.name, ...expression.args.map(outline));
    case 'operator':
      return parts(expression.operator, outline(expression.left), outline(expression.right));
    case 'not':
      return parts('not', outline(expression.operand));
    case 'choice':
      return parts('choice', outline(expression.test), outline(expression.yes), outline(expression.no));
    case 'loop':
      return parts('loop', outline(expression.over), itemOutline(expression.item));
  }
}

function keyOutline(key: Expression): string {
  const outlined = outline(key);
  return isJsonObject(outlined) ? INNER + JSON.stringify(outlined) : String(outlined).replace(UNSET_WORDS, '');
}

/** What JavaScript writes for an unset value in a string. The template fails there, which other rules report. */
const UNSET_WORDS = /null|undefined/g;

/** Trimming, indenting and `path.join` are meant for the text around a value, and do the value no harm. */
function withoutLayout(text: string): string {
  return posix.normalize(`/${text.replace(/\s+/g, '')}/`);
}

/** How two results are compared, which hangs on the samples that they were made with. */
export interface Leniency {
  readonly samples: readonly unknown[];
  /** Whether a field that holds nothing counts as one that is left out. */
  readonly ignoresEmpty: boolean;
}

export function holdsNothing(value: Json | undefined): boolean {
  if (typeof value !== 'object' || value === null) return value === undefined || value === null || value === '';
  return Object.values(value).every(holdsNothing);
}

function isSameText(stamped: string, meant: string, { samples }: Leniency): boolean {
  if (samples.includes(stamped)) return false;
  const hasUnset = samples.includes(null) || samples.includes(undefined);
  const [one, other] = [stamped, meant].map((text) => withoutLayout(hasUnset ? text.replace(UNSET_WORDS, '') : text));
  return one === other;
}

export function* differences(
  stamped: Json | undefined,
  meant: Json | undefined,
  leniency: Leniency,
  path: FieldPath = [],
): Generator<Difference> {
  if (stamped === meant) return;
  if (Array.isArray(stamped) && Array.isArray(meant) && stamped.length === meant.length) {
    for (const [index, item] of stamped.entries()) yield* differences(item, meant[index], leniency, [...path, index]);
  } else if (isJsonObject(stamped) && isJsonObject(meant)) {
    for (const key of new Set([...Object.keys(stamped), ...Object.keys(meant)])) {
      yield* differences(stamped[key], meant[key], leniency, [...path, key]);
    }
  } else if (typeof stamped === 'string' && typeof meant === 'string') {
    if (!isSameText(stamped, meant, leniency)) yield { path, stamped, meant };
  } else if (!(leniency.ignoresEmpty && holdsNothing(stamped) && holdsNothing(meant))) {
    yield { path, stamped, meant };
  }
}
