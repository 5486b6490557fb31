/** A value that no owner can override: Cartographer's `value`. */
export interface Fixed<T> {
  /** Tells it from an overridable value. */
  readonly setting: 'fixed';
  /** The param's value. */
  readonly value: T;
}

/** A value that an owner may override: Cartographer's `default`. */
export interface Overridable<T> {
  /** Tells it from a fixed value. */
  readonly setting: 'overridable';
  /** The param's value, unless the owner gives one. */
  readonly value: T;
}

/** What a blueprint or a resource says about a param. */
export type Setting<T = unknown> = Fixed<T> | Overridable<T>;

/** Sets a param so that no owner can override it. */
export function fixed<const T>(value: T): Fixed<T> {
  return { setting: 'fixed', value };
}

/** Sets a param and lets an owner override it. On a resource, this unlocks what the blueprint fixed. */
export function overridable<const T>(value: T): Overridable<T> {
  return { setting: 'overridable', value };
}

export function isSetting(value: unknown): value is Setting {
  const setting = (value as Partial<Setting> | null | undefined)?.setting;
  return setting === 'fixed' || setting === 'overridable';
}
