import type { Json } from '../manifests/json';

/**
 * The Go type behind a JSON value. The controller walks paths through its own structs, so the type decides what an
 * unset field gives and which values a path can enter. A value with no type is a plain Kubernetes object.
 */
export type GoType =
  | { readonly kind: 'string' | 'int' }
  | { readonly kind: 'pointer' | 'list' | 'map'; readonly of: GoType }
  | { readonly kind: 'struct'; readonly fields: ReadonlyMap<string, GoField> }
  /** Raw JSON, such as a param's value. It can be read whole, and no path leads into it. */
  | { readonly kind: 'opaque' }
  /** A Kubernetes quantity: opaque too, and written in its canonical form. */
  | { readonly kind: 'quantity' }
  /** A value that has been through `encoding/json`, so that all its numbers are floats. */
  | { readonly kind: 'decoded' }
  | { readonly kind: 'unstructured' };

export interface GoField {
  readonly type: GoType;
  /** Written to JSON even when it is empty. */
  readonly always?: boolean;
  /** Absent when unset, as the key of a map is, and not zero. */
  readonly optional?: boolean;
  /** Set on a field's Go name, which paths accept too: the JSON keys that it stands for. */
  readonly aliasOf?: readonly string[];
}

export const DECODED: GoType = { kind: 'decoded' };
export const UNSTRUCTURED: GoType = { kind: 'unstructured' };

const zeroStructs = new WeakMap<GoType, Json>();

/** What an unset field of this type gives, as JSON. */
export function zeroValue(type: GoType): Json {
  if (type.kind === 'string') return '';
  if (type.kind === 'int') return 0;
  if (type.kind === 'quantity') return '0';
  if (type.kind !== 'struct') return null;
  let zero = zeroStructs.get(type);
  if (zero === undefined) {
    const written = [...type.fields].filter(([, field]) => field.always);
    zeroStructs.set(type, (zero = Object.fromEntries(written.map(([name, field]) => [name, zeroValue(field.type)]))));
  }
  return zero;
}
