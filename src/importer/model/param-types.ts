import { canBeKey } from './conform';
import type { Template } from './platform';
import { namesOf } from '../../checks/reads';
import { ANY, BOOLEAN, type FieldShape, NUMBER, type Shape, STRING } from '../../constructs/params/shape';
import { isJsonObject, type Json, type JsonObject } from '../../manifests/json';
import { schemaAt, Schemas } from '../../manifests/schemas';

/** Beyond these, a declaration is harder to read than it is useful. */
const MOST_FIELDS = 8;
const MOST_DEPTH = 3;

const SCALARS: Readonly<Record<string, Shape>> = { string: STRING, number: NUMBER, integer: NUMBER, boolean: BOOLEAN };

function shapeOfMaps(name: string, maps: readonly JsonObject[], depth: number): Shape {
  const keys = [...new Set(maps.flatMap(Object.keys))];
  const valuesOf = (key: string): Json[] => maps.map((map) => map[key]).filter((value) => value !== undefined);
  const isLabels = /(labels|annotations|env|selector)$/i.test(name);
  const areFields = keys.every((key) => /^[A-Za-z_][\w-]*$/.test(key) && canBeKey(key));
  if (keys.length === 0) return { kind: 'map', of: isLabels ? STRING : ANY };
  if (isLabels || !areFields || keys.length > MOST_FIELDS) {
    return { kind: 'map', of: shapeOfValues('', maps.flatMap(Object.values), depth + 1) };
  }
  const field = (key: string): FieldShape => {
    const shape = shapeOfValues(key, valuesOf(key), depth + 1);
    return valuesOf(key).length === maps.length ? { shape } : { shape, unset: null };
  };
  return { kind: 'object', fields: Object.fromEntries(keys.map((key) => [key, field(key)])) };
}

/** The narrowest type that all of the values have. */
export function shapeOfValues(name: string, values: readonly Json[], depth = 0): Shape {
  if (values.length === 0) return ANY;
  const type = typeof values[0];
  if (type !== 'object') return values.every((value) => typeof value === type) ? SCALARS[type] : ANY;
  if (depth >= MOST_DEPTH) return ANY;
  if (values.every(Array.isArray)) return { kind: 'list', of: shapeOfValues('', values.flat(), depth + 1) };
  return values.every(isJsonObject) ? shapeOfMaps(name, values, depth) : ANY;
}

/** The type of a value that nobody gives, from the fields that it is put in. `path` is how a body reads it. */
export function shapeOfUses(templates: readonly Template[], path: readonly string[]): Shape {
  const shapes = templates.flatMap(({ given, reads }) => {
    const body = given?.spec.template;
    const schema = new Schemas().find(body?.apiVersion, body?.kind)?.schema;
    const uses = body ? reads.filter((read) => namesOf(read).join('\0') === path.join('\0')) : [];
    return uses.flatMap(({ whole, field }) => (whole ? (SCALARS[schemaAt(schema, field)?.type ?? ''] ?? []) : STRING));
  });
  return new Set(shapes).size === 1 ? shapes[0] : ANY;
}
