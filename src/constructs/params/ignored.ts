/** A value that is written although it has no effect. Make one with {@link ignored}. */
export class Ignored<T = unknown> {
  /** Keeps JSON that has a `value` from passing for one. */
  declare protected readonly '~ignored': true;

  constructor(
    /** What is written. */
    readonly value: T,
  ) {}
}

/**
 * Keeps an entry that has no effect, and would therefore not compile: a param that no template reads, an owner's value
 * for a fixed param, or a Runnable's input that its run template does not declare. In a blueprint, it goes round the
 * setting: `ignored(fixed('x'))`. The checks still warn of it.
 */
export function ignored<T>(value: T): Ignored<T> {
  return new Ignored(value);
}

/** What is written for an entry, whether or not it is ignored. */
export function writtenValue(given: unknown): unknown {
  return given instanceof Ignored ? given.value : given;
}
