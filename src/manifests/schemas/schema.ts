import type { FieldPath } from '../json';

/** What a field may hold. Schemas can be cyclic, and are shared, so they are compared by identity. */
export type Schema = AnySchema | StringSchema | NumberSchema | ScalarSchema | ListSchema | MapSchema | ObjectSchema;

export interface AnySchema {
  readonly type: 'any';
}

export interface StringSchema {
  readonly type: 'string';
  readonly oneOf?: readonly string[];
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly format?: Format;
}

export interface NumberSchema {
  readonly type: 'integer' | 'number';
  readonly minimum?: number;
  readonly maximum?: number;
}

export interface ScalarSchema {
  readonly type: 'boolean' | 'int-or-string' | 'quantity';
}

export interface ListSchema {
  readonly type: 'list';
  readonly items: Schema;
  readonly minItems?: number;
}

/** A map with keys of the user's choosing. */
export interface MapSchema {
  readonly type: 'map';
  readonly values: Schema;
  readonly keys?: StringSchema;
}

export interface ObjectSchema {
  readonly type: 'object';
  readonly fields: ReadonlyMap<string, Schema>;
  readonly required: readonly string[];
  /** Whether fields other than the listed ones are kept. */
  readonly open: boolean;
}

/** A shape that text must have. */
export interface Format {
  readonly pattern: RegExp;
  /** Completes "it must be …". */
  readonly description: string;
}

/** What is known of one kind at one API version. */
export interface KindSchema {
  readonly apiVersion: string;
  readonly group: string;
  readonly kind: string;
  /** The name that RBAC rules use. */
  readonly plural: string;
  readonly namespaced: boolean;
  readonly schema: ObjectSchema;
}

/** The kinds of some API groups and their types, in the notation of `notation.ts`. */
export interface SchemaGroup {
  /** For each `apiVersion`, its kinds, each without `apiVersion`, `kind` and `metadata`. */
  readonly kinds: Readonly<Record<string, Readonly<Record<string, string>>>>;
  readonly types: Readonly<Record<string, string | Schema>>;
}

export const ANY: AnySchema = { type: 'any' };
export const STRING: StringSchema = { type: 'string' };

/** The schema at a path, or nothing when no value can be there. */
export function schemaAt(root: Schema | undefined, path: FieldPath): Schema | undefined {
  return path.reduce((outer, step) => outer && childSchema(outer, step), root);
}

/** The schema one step down, or nothing when the value cannot have that field or item. */
export function childSchema(schema: Schema, step: string | number): Schema | undefined {
  if (schema.type === 'any') return ANY;
  if (typeof step === 'number') return schema.type === 'list' ? schema.items : undefined;
  if (schema.type === 'map') return schema.values;
  return schema.type === 'object' ? (schema.fields.get(step) ?? (schema.open ? ANY : undefined)) : undefined;
}
