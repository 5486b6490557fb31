import type { Typed } from './typed';

/** Follows one run of a callback that is given references. */
export interface Watcher {
  /** The result of a trial is thrown away, and may hold `undefined` for a value that is unset. */
  readonly isTrial?: boolean;
  /** Offered each reference that the callback gets. It may return something to hand out in its place. */
  replace?(typed: Typed): { readonly value: unknown } | undefined;
  /** A field of the reference is read. */
  readBelow?(typed: Typed): void;
  /** The reference goes into the result, or into a function of `fn`. */
  used?(typed: Typed): void;
  /** JavaScript turns the reference into a string. */
  madeText?(typed: Typed, by: 'text' | 'javascript'): void;
  /** A cdk8s construct is about to get references, which it treats in ways that the author cannot change. */
  enteredLibrary?(): void;
  /** Our own body calls back into the user's program, with references to these names. */
  calledBack?(callback: (names: never) => unknown, names: readonly string[]): void;
}

let current: Watcher = {};
let computedSoFar = 0;

export function watcher(): Watcher {
  return current;
}

export function watching<T>(next: Watcher, run: () => T): T {
  const outer = [current, computedSoFar] as const;
  [current, computedSoFar] = [next, 0];
  try {
    return run();
  } finally {
    [current, computedSoFar] = outer;
  }
}

/** Names a computed value, in the same way in each run of one callback. */
export function computedId(): string {
  return `#${++computedSoFar}`;
}
