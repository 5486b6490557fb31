import type { FieldPath, Json, JsonObject } from '../../../../manifests/json';
import { type StringSchema, unmetByText } from '../../../../manifests/schemas';
import { containsStandIn } from '../../../../manifests/stand-in';
import { isSet, mapsOf } from '../../../../manifests/unvalidated';
import { repeatsIn } from '../../../collections';
import { quote, series } from '../../../words';

/** A field that Kubernetes' own validation refuses, below the value that was judged. */
export interface Breach {
  readonly path: FieldPath;
  /** Completes "the field …". */
  readonly what: string;
  readonly fix: string;
  /** For what the API server takes, and that then cannot work: completes "so …". */
  readonly effect?: string;
}

/** Judges one value of a type. Its fields have their schema's types, or are stand-ins. */
export type Constraint = (value: JsonObject) => Iterable<Breach>;

export type Constraints = Readonly<Record<string, Constraint>>;

export const isKnownText = (value: unknown): value is string =>
  typeof value === 'string' && value !== '' && !containsStandIn(value);

export function* choice(holder: JsonObject, field: string, choices: readonly string[]): Generator<Breach> {
  const value = holder[field];
  if (isKnownText(value) && !choices.includes(value)) {
    yield { path: [field], what: `is ${quote(value)}`, fix: `Use ${series(choices, 'or')}.` };
  }
}

export function* formatted(holder: JsonObject, field: string, schema: StringSchema): Generator<Breach> {
  const value = holder[field];
  const must = isKnownText(value) && unmetByText(value, schema);
  if (must) yield { path: [field], what: `is ${quote(value)}, but must be ${must}`, fix: 'Change it to fit.' };
}

export function* within(holder: JsonObject, field: string, least: number, most = Infinity): Generator<Breach> {
  const value = holder[field];
  if (typeof value === 'number' && (value < least || value > most)) {
    const range = most === Infinity ? `at least ${least}` : `from ${least} to ${most}`;
    yield { path: [field], what: `is ${value}, but must be ${range}`, fix: 'Change it to fit.' };
  }
}

/** At most one of some fields, or with `isNeeded` exactly one. */
export function* oneOf(holder: JsonObject, fields: readonly string[], isNeeded = false): Generator<Breach> {
  const set = fields.filter((field) => isSet(holder[field]) && holder[field] !== '');
  // A stand-in may turn out to be unset.
  const sure = set.filter((field) => typeof holder[field] !== 'string' || isKnownText(holder[field]));
  if (sure.length > 1) yield { path: [sure[1]], what: `is set together with ${sure[0]}`, fix: 'Keep one of them.' };
  if (set.length === 0 && isNeeded) yield { path: [], what: `has no ${series(fields, 'or')}`, fix: 'Give it one.' };
}

export function* unique(holder: JsonObject, list: string, field: string): Generator<Breach> {
  const values = mapsOf(holder[list]).map((item): Json | undefined => item[field]);
  for (const index of repeatsIn(values.map((value) => (isKnownText(value) ? value : undefined)))) {
    const what = `is ${quote(values[index])}, as in an earlier item`;
    yield { path: [list, index, field], what, fix: 'Change or remove one of them.' };
  }
}

const PORT_NAME: StringSchema = {
  type: 'string',
  maxLength: 15,
  format: {
    pattern: /^(?=.*[a-z])[a-z0-9]+(-[a-z0-9]+)*$/,
    description:
      "a port's name, of lower-case letters, digits and '-' with at least one letter, or a number without quotes",
  },
};

/** A port's number, or its name. */
export function* port(holder: JsonObject, field: string, least = 1): Generator<Breach> {
  yield* within(holder, field, least, 65535);
  yield* formatted(holder, field, PORT_NAME);
}
