import { outline } from './compare';
import { fold } from './fold';
import type { Sample } from './samples';
import type { Json } from '../../manifests/json';
import { constant, type Expression } from '../../templating/expression/tree';
import { CallSite } from '../core/call-site';
import { hasNamedFields } from '../params/shape';
import { proxyFor } from '../references/reference';
import { shapeOf, toExpression } from '../references/to-expression';
import type { Typed } from '../references/typed';
import { watching } from '../references/watcher';

/** A function of the user's that is given references. */
export interface Subject {
  /** Its source text tells which constants are worth a try. */
  readonly callback: object;
  /** The file that it was given in. */
  readonly file: string;
  /** Calls it with fresh references. */
  run(): unknown;
  /** The values that a reference is known to take, such as a default. */
  known?(id: string): readonly unknown[];
  /** Whether the owner must set a field that it could otherwise leave out. */
  isNeeded?(id: string): boolean;
}

/** A reference that a subject reads, however often. */
export interface Reading {
  readonly id: string;
  readonly typed: Typed;
  hasFields?: boolean;
  isUsed?: boolean;
  /** An object in a string can only be meant as JSON, which is what is stamped. */
  isObjectInText?: boolean;
}

export const idOf = ({ id, spelling }: Typed): string => id ?? spelling;

/** What a subject reads, and whether it hands any of that to a library of constructs. */
export function survey(subject: Subject): { readonly readings: Reading[]; readonly usesLibrary: boolean } {
  const readings = new Map<string, Reading>();
  let usesLibrary = false;
  const note = (typed: Typed, facts: Partial<Reading>): void =>
    void Object.assign(readings.get(idOf(typed)) ?? {}, facts);
  const replace = (typed: Typed): undefined => {
    const id = idOf(typed);
    if (!readings.has(id)) readings.set(id, { id, typed });
  };
  watching(
    {
      isTrial: true,
      replace,
      readBelow: (typed) => note(typed, { hasFields: true }),
      used: (typed) => note(typed, { isUsed: true }),
      madeText: (typed) => hasNamedFields(typed.shape) && note(typed, { isObjectInText: true }),
      enteredLibrary: () => void (usesLibrary = true),
    },
    () => toExpression(subject.run()),
  );
  return { readings: [...readings.values()], usesLibrary };
}

/** Samples for some references, by id. */
export interface Assignment {
  readonly samples: ReadonlyMap<string, Sample>;
  /** Which of the reads of a reference gets the sample, counted from 0. With none, all do. */
  readonly only?: number;
  /** Whether what hangs on the samples alone is worked out before the results are compared. */
  readonly isFolded?: boolean;
}

export interface Result {
  readonly value: Json;
  /** What each sample took the place of, in which there may be JavaScript too. */
  readonly replaced: { readonly [id: string]: Json };
}

/**
 * Runs a subject on samples. As `template`, each is hidden in a reference, so the result is what the compiled template
 * would stamp. As `javascript`, each is the plain value, so the result is what the code says.
 */
export function runOn(
  subject: Subject,
  { samples, only, isFolded }: Assignment,
  as: 'template' | 'javascript',
): Result {
  const replaced: Record<string, Json> = {};
  const plain = (expression: Expression): Json => outline(isFolded ? fold(expression) : expression);
  let reads = 0;
  const replace = (typed: Typed): { readonly value: unknown } | undefined => {
    const id = idOf(typed);
    if (!samples.has(id) || (only !== undefined && reads++ !== only)) return undefined;
    const sample = samples.get(id);
    if (typed.id !== undefined) replaced[id] = plain(typed.expression);
    if (as === 'javascript') return { value: sample };
    return { value: proxyFor({ ...typed, expression: constant(sample ?? null), shape: shapeOf(sample) }) };
  };
  return { value: plain(watching({ isTrial: true, replace }, () => toExpression(subject.run()))), replaced };
}

/** Where a subject reads a reference, in order. */
export function sitesOf(subject: Subject, id: string): CallSite[] {
  const sites: CallSite[] = [];
  const replace = (typed: Typed): undefined => void (idOf(typed) === id && sites.push(new CallSite()));
  watching({ isTrial: true, replace }, () => toExpression(subject.run()));
  return sites;
}
