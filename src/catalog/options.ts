// What the lists of options for `choose` are made of.
import type { Selector, WorkloadFieldKey } from '../constructs';

/** A template, and the owners that take it. */
export interface Choice<T, FieldKey extends string = WorkloadFieldKey> {
  /** What is stamped. */
  readonly template: T;
  /** The owners for which it is. */
  readonly selector: Selector<FieldKey>;
}

/** Selects the owners that set all the first fields and none of the second. */
export function having<Key extends string>(set: readonly Key[], unset: readonly Key[] = []): Selector<Key> {
  return {
    matchFields: [
      ...set.map((key) => ({ key, operator: 'Exists' as const })),
      ...unset.map((key) => ({ key, operator: 'DoesNotExist' as const })),
    ],
  };
}

/** The field that is there if the owner itself gives a param. */
export function paramField(name: string): WorkloadFieldKey {
  return `spec.params[?(@.name=="${name}")]`;
}
