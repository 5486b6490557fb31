import { formatFieldPath, isJsonObject, type FieldPath, type Json } from '../../manifests/json';
import { didYouMean } from '../../manifests/near-miss';
import { isStandIn } from '../../manifests/stand-in';

/** A type, as it is known at run time. It serves JavaScript users and the template compiler. */
export type Shape =
  | { readonly kind: 'any'; readonly known?: ReadonlyMap<string, Shape> }
  | { readonly kind: 'number' | 'boolean' }
  | { readonly kind: 'string'; readonly values?: readonly string[] }
  | { readonly kind: 'list' | 'map'; readonly of: Shape }
  | { readonly kind: 'object'; readonly fields: Readonly<Record<string, FieldShape>> };

export interface FieldShape {
  readonly shape: Shape;
  /** What a template reads when the field is not set. A field without this must be set. */
  readonly unset?: Json;
}

export const ANY: Shape = { kind: 'any' };
export const STRING: Shape = { kind: 'string' };
export const NUMBER: Shape = { kind: 'number' };
export const BOOLEAN: Shape = { kind: 'boolean' };

export function hasNamedFields({ kind }: Shape): boolean {
  return kind === 'object' || kind === 'map';
}

/** The same words as the type `TypeName` gives. */
export function typeName(shape: Shape): string {
  if (shape.kind === 'string' && shape.values !== undefined) return 'one of its listed values';
  const names = { any: 'JSON', string: 'a string', number: 'a number', boolean: 'a boolean', list: 'a list' };
  return shape.kind === 'map' || shape.kind === 'object' ? 'an object' : names[shape.kind];
}

export type TypeName<T> = [Json] extends [T]
  ? 'JSON'
  : [T] extends [string]
    ? string extends T
      ? 'a string'
      : 'one of its listed values'
    : [T] extends [number]
      ? 'a number'
      : [T] extends [boolean]
        ? 'a boolean'
        : [T] extends [readonly unknown[]]
          ? 'a list'
          : 'an object';

/** Equal for two shapes exactly when they admit the same values. */
export function signatureOf(shape: Shape): string {
  switch (shape.kind) {
    case 'string':
      return shape.values === undefined ? shape.kind : JSON.stringify([...shape.values].sort());
    case 'list':
    case 'map':
      return `${shape.kind}<${signatureOf(shape.of)}>`;
    case 'object':
      return `{${Object.entries(shape.fields)
        .map(
          ([name, field]) =>
            `${JSON.stringify(name)}${field.unset === undefined ? '' : '?'}:${signatureOf(field.shape)}`,
        )
        .sort()}}`;
    default:
      return shape.kind;
  }
}

function firstMisfit<T>(
  members: readonly T[],
  check: (member: T, index: number) => string | undefined,
): string | undefined {
  return members.map(check).find((found) => found !== undefined);
}

/** Says which part of a value does not have the shape, without quoting the value, which may be secret. */
export function misfit(value: Json | undefined, shape: Shape, at: FieldPath): string | undefined {
  if (shape.kind === 'any' || isStandIn(value as unknown)) return undefined;
  const wrong = (): string => `Give ${typeName(shape)} for '${formatFieldPath(at)}'.`;
  switch (shape.kind) {
    case 'list':
      return Array.isArray(value)
        ? firstMisfit(value, (item, index) => misfit(item, shape.of, [...at, index]))
        : wrong();
    case 'map':
      return isJsonObject(value)
        ? firstMisfit(Object.keys(value), (key) => misfit(value[key], shape.of, [...at, key]))
        : wrong();
    case 'object': {
      if (!isJsonObject(value)) return wrong();
      const names = Object.keys(shape.fields);
      const extra = Object.keys(value).find((key) => !names.includes(key));
      if (extra !== undefined) {
        return `'${formatFieldPath(at)}' has no field '${extra}'. ${didYouMean(extra, names) ?? 'Remove it.'}`;
      }
      return firstMisfit(Object.entries(shape.fields), ([name, field]) =>
        value[name] === undefined && field.unset !== undefined
          ? undefined
          : misfit(value[name], field.shape, [...at, name]),
      );
    }
    case 'string':
      if (shape.values !== undefined && !shape.values.some((allowed) => allowed === value)) {
        return `Give one of ${shape.values.map((allowed) => `'${allowed}'`).join(', ')} for '${formatFieldPath(at)}'.`;
      }
      return typeof value === 'string' ? undefined : wrong();
    default:
      return typeof value === shape.kind ? undefined : wrong();
  }
}

/** The shape that several values share, which is all that is known about a choice among them. */
export function sharedShape(shapes: readonly Shape[]): Shape {
  const [first = ANY] = shapes;
  if (shapes.every((shape) => shape === first || signatureOf(shape) === signatureOf(first))) return first;
  return shapes.every(({ kind }) => kind === 'string') ? STRING : ANY;
}
