import { formatFieldPath, type FieldPath, type Json, setMember } from '../../manifests/json';
import { typedOf } from '../references/reference';
import { hasTokenMark } from '../references/tokens';

/** Deeper than any real manifest, so data that gets here has a cycle. */
export const MAX_DEPTH = 200;

const LONE_SURROGATE = /\p{Surrogate}/u;

/** What is wrong with a value, and what to do. */
export type Fault = readonly [cause: string, fix: string];

/** Also true for an object from another realm, as under jest, whose `Object` is not ours. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Why a value that is neither a list nor a map cannot go into a manifest. */
export function unwritable(value: unknown): Fault | undefined {
  if (typedOf(value) !== undefined || (typeof value === 'string' && hasTokenMark(value))) {
    return [
      'holds a reference, which only a template body can.',
      'Cartographer expands nothing here: give a plain value.',
    ];
  }
  if (typeof value === 'string') {
    return LONE_SURROGATE.test(value)
      ? ['holds half of a surrogate pair, which UTF-8 cannot store.', 'Cut the text between whole characters.']
      : undefined;
  }
  if (value === null || typeof value === 'boolean' || Number.isFinite(value)) return undefined;
  const what =
    typeof value === 'object'
      ? `an instance of ${value.constructor.name}`
      : typeof value === 'number' || value === undefined
        ? String(value)
        : `a ${typeof value}`;
  return [
    `is ${what}, which a manifest cannot hold.`,
    'Give a string, a number, a boolean, null, an array or a plain object.',
  ];
}

export interface CopyRules {
  /** Offered every value but lists. Returns what to write in its place. */
  replace(value: unknown, at: FieldPath): unknown;
  refuse(cause: string, fix: string): never;
}

class Copier {
  constructor(
    private readonly rules: CopyRules,
    private readonly at: (string | number)[],
  ) {}

  copy(value: unknown): Json {
    if (Array.isArray(value)) return [...value].map((item, index) => this.copyAt(index, item));
    const replaced = this.rules.replace(value, this.at);
    if (!Object.is(replaced, value)) return this.copy(replaced);
    if (!isPlainObject(value)) {
      this.check(unwritable(value));
      return value as Json;
    }
    const copied = {};
    for (const key of Object.keys(value)) {
      this.check(unwritable(key));
      if (value[key] !== undefined) setMember(copied, key, this.copyAt(key, value[key]));
    }
    return copied;
  }

  private copyAt(step: string | number, value: unknown): Json {
    if (this.at.push(step) > MAX_DEPTH) this.check(['contains itself.', 'Give plain data with no cycles.']);
    const copied = this.copy(value);
    this.at.pop();
    return copied;
  }

  private check(fault: Fault | undefined): void {
    if (fault) this.rules.refuse(`'${formatFieldPath(this.at.slice(0, 12))}' ${fault[0]}`, fault[1]);
  }
}

/** A deep copy as JSON, in the author's order. Unlike cdk8s, it keeps nulls and refuses what it cannot keep. */
export function copyPlainData(root: unknown, rules: CopyRules, start: FieldPath = []): Json {
  return new Copier(rules, [...start]).copy(root);
}

/** An empty list is left out of a manifest, as a person would leave it out. */
export function unlessEmpty<T>(list: readonly T[]): readonly T[] | undefined {
  return list.length === 0 ? undefined : list;
}
