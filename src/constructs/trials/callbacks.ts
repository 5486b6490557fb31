import type { Subject } from './subject';
import { wholeInText } from './wording';
import { AuthoringError, refuse } from '../core/authoring-error';
import { CallSite, callingFile } from '../core/call-site';
import type { ManifestObject } from '../core/manifest-object';
import { callTyped } from '../core/views';
import { hasNamedFields, STRING } from '../params/shape';
import { contextValue, reference } from '../references/reference';
import { spelledOut } from '../references/tokens';
import { watcher, watching, type Watcher } from '../references/watcher';
import { SOURCE } from '../templates/context';

/** The catalog's bodies are tried by its tests, which set this, and not in each user's synth. */
export const TRIALS = { includeOurs: false };

/** Has a callback tried at the synth. Until then a second run could change what later code sees, such as a counter. */
export function tryAtSynth(object: ManifestObject, subject: Omit<Subject, 'file'>): void {
  const file = callingFile();
  if (file !== undefined || TRIALS.includeOurs) object.subjects.push({ ...subject, file: file ?? '' });
}

/** Calls a function of the user's from one of our own bodies, with references to some names of objects. */
export function callBack<Names extends object, T>(callback: (names: Names) => T, names: Names): T {
  watcher().calledBack?.(callback, Object.keys(names));
  return callback(names);
}

function namedReferences(names: readonly string[]): object {
  const getter = (name: string): PropertyDescriptor => ({ get: () => reference(contextValue(name, STRING)) });
  return Object.defineProperties({}, Object.fromEntries(names.map((name) => [name, getter(name)])));
}

const calledBack = new WeakSet<object>();

/** The run of a body whose result is synthesized. */
export function runForReal<T>(object: ManifestObject, run: () => T): T {
  let madeText = false;
  const events: Watcher = {
    madeText: (typed, by) => {
      madeText = true;
      const isWhole =
        by === 'text' ? typed.shape === SOURCE : hasNamedFields(typed.shape) || typed.shape.kind === 'list';
      if (isWhole) object.problems.push(wholeInText(typed));
    },
    calledBack: (callback, names) => {
      if (calledBack.has(callback)) return;
      calledBack.add(callback);
      object.subjects.push({ callback, file: '', run: () => callTyped(callback, namedReferences(names)) });
    },
  };
  try {
    return watching(events, run);
  } catch (error) {
    const { message, stack } = (error ?? {}) as Partial<Error>;
    if (!madeText || error instanceof AuthoringError || message === undefined || stack === undefined) throw error;
    return refuse(
      `The body stopped with: ${spelledOut(message)}`,
      'If it parses or checks a string that holds a reference, that has no value yet. Use a function of fn, such as fn.split or fn.fromJson.',
      new CallSite(error as Error).place,
    );
  }
}
