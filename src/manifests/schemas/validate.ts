import { QUANTITY } from './formats';
import type { MapSchema, NumberSchema, ObjectSchema, Schema, StringSchema } from './schema';
import { type FieldPath, isJsonObject, type Json, type JsonObject } from '../json';
import { nearMiss } from '../near-miss';
import { containsStandIn, isStandIn } from '../stand-in';
import { isSet } from '../unvalidated';

/** One way in which a value breaks its schema. `path` leads to the field at fault, even when that is missing. */
export type Violation = { readonly path: FieldPath } & (
  | { readonly problem: 'unknown-field'; readonly parent: ObjectSchema; readonly meant?: string }
  | { readonly problem: 'missing-field' }
  | { readonly problem: 'wrong-type'; readonly value: Json; readonly schema: Schema }
  | { readonly problem: 'bad-value' | 'bad-key'; readonly value: Json; readonly schema: Schema; readonly must: string }
);

/** Judges a value as the API server does: null is unset. A stand-in fits any schema. `path` is where the value is. */
export function violationsOf(value: Json | undefined, schema: Schema, path: FieldPath = []): Violation[] {
  const walk = new Walk([...path]);
  walk.visit(value, schema);
  return walk.found;
}

class Walk {
  readonly found: Violation[] = [];

  constructor(private readonly path: (string | number)[]) {}

  visit(value: Json | undefined, schema: Schema): void {
    if (!isSet(value) || schema.type === 'any') return;
    if (!hasType(value, schema)) {
      if (!isStandIn(value)) this.found.push({ problem: 'wrong-type', path: [...this.path], value, schema });
      return;
    }
    if (schema.type === 'object') return this.visitObject(value as JsonObject, schema);
    if (schema.type === 'map') return this.visitMap(value as JsonObject, schema);
    if (schema.type === 'list') this.visitList(value as Json[], schema.items);
    const must = unmetDemand(value, schema);
    if (must !== undefined) this.found.push({ problem: 'bad-value', path: [...this.path], value, schema, must });
  }

  private descend(step: string | number, value: Json | undefined, schema: Schema): void {
    this.path.push(step);
    this.visit(value, schema);
    this.path.pop();
  }

  /** A null field is dropped, but a null item stays in its list. */
  private visitList(list: readonly Json[], schema: Schema): void {
    list.forEach((item, index) => {
      if (item !== null || schema.type !== 'object') this.descend(index, item, schema);
      else this.found.push({ problem: 'wrong-type', path: [...this.path, index], value: item, schema });
    });
  }

  private visitMap(map: JsonObject, { keys, values }: MapSchema): void {
    for (const key in map) {
      const must = keys && unmetByText(key, keys);
      if (!must) this.descend(key, map[key], values);
      else this.found.push({ problem: 'bad-key', path: [...this.path, key], value: key, schema: keys, must });
    }
  }

  private visitObject(object: JsonObject, schema: ObjectSchema): void {
    let explained: (string | undefined)[] | undefined;
    for (const key in object) {
      const field = schema.fields.get(key);
      if (field !== undefined) {
        this.descend(key, object[key], field);
      } else if (!schema.open && isSet(object[key])) {
        const unset = [...schema.fields.keys()].filter((name) => !isSet(object[name]));
        const meant = likelyField(key, unset);
        // A required field that is misspelt, or sits one level too deep, is not also missing.
        (explained ??= []).push(meant, ...(isJsonObject(object[key]) ? Object.keys(object[key]) : []));
        this.found.push({ problem: 'unknown-field', path: [...this.path, key], parent: schema, meant });
      }
    }
    for (const name of schema.required) {
      if (isSet(object[name]) || explained?.includes(name)) continue;
      this.found.push({ problem: 'missing-field', path: [...this.path, name] });
    }
  }
}

/** The field that a name most likely stands for: a near miss, or a longer or shorter form. */
export function likelyField(name: string, fields: readonly string[]): string | undefined {
  return nearMiss(name, fields) ?? fields.find((field) => isLongerForm(field, name) || isLongerForm(name, field));
}

/** True for `serviceAccountName` and `serviceAccount`, or for `computeResources` and `resources`. */
function isLongerForm(long: string, short: string): boolean {
  const [whole, part] = [long.toLowerCase(), short.toLowerCase()];
  return part.length >= 3 && whole !== part && (whole.startsWith(part) || whole.endsWith(part));
}

function hasType(value: Json, { type }: Schema): boolean {
  switch (type) {
    case 'object':
    case 'map':
      return isJsonObject(value);
    case 'list':
      return Array.isArray(value);
    case 'integer':
      return Number.isInteger(value);
    case 'int-or-string':
      return typeof value === 'string' || Number.isInteger(value);
    case 'quantity':
      return typeof value === 'string' || typeof value === 'number';
    default:
      return typeof value === type;
  }
}

/** What a value of the right type must also be, and is not. It completes "it must be …". */
function unmetDemand(value: Json, schema: Schema): string | undefined {
  switch (schema.type) {
    case 'string':
      return unmetByText(value as string, schema);
    case 'integer':
    case 'number':
      return unmetByNumber(value as number, schema);
    case 'quantity':
      if (typeof value !== 'string' || QUANTITY.test(value.trim()) || containsStandIn(value)) return undefined;
      return 'a quantity such as 500m, 2 or 256Mi';
    case 'list':
      return (value as Json[]).length < (schema.minItems ?? 0) ? `a list of at least ${schema.minItems}` : undefined;
    default:
      return undefined;
  }
}

function unmetByNumber(value: number, { minimum = -Infinity, maximum = Infinity }: NumberSchema): string | undefined {
  if (value < minimum) return `at least ${minimum}`;
  return value > maximum ? `at most ${maximum}` : undefined;
}

export function unmetByText(text: string, schema: StringSchema): string | undefined {
  const must = demandOnText(text, schema);
  return must !== undefined && containsStandIn(text) ? undefined : must;
}

function demandOnText(text: string, { oneOf, minLength, maxLength, format }: StringSchema): string | undefined {
  if (oneOf && !oneOf.includes(text)) return `one of ${oneOf.filter((choice) => choice !== '').join(', ')}`;
  if (minLength !== undefined && text.length < minLength) {
    return minLength === 1 ? 'non-empty' : `at least ${minLength} characters long`;
  }
  if (maxLength !== undefined && text.length > maxLength && [...text].length > maxLength) {
    return `at most ${maxLength} characters long, not ${text.length}`;
  }
  return format && !format.pattern.test(text) ? format.description : undefined;
}
