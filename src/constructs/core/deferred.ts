/** A Pulumi Output, described by its shape so that this package's types do not need Pulumi. */
export interface Deferred<T> {
  /** Never called at synth. */
  readonly apply: unknown;
  /** Carries the type of the value. It is never called. */
  get(): T;
}

/** A value, all or part of which may be a Pulumi Output. */
export type Deferrable<T> = T | Deferred<T> | DeferrableParts<T>;

// The compiler maps a list at once, which for JSON would never end. Written out, the list's items wait until needed.
type DeferrableParts<T> = T extends readonly (infer Item)[]
  ? readonly Deferrable<Item>[]
  : T extends object
    ? { readonly [K in keyof T]: Deferrable<T[K]> }
    : never;

export function isDeferred(value: unknown): value is Deferred<unknown> {
  return typeof value === 'object' && value !== null && '__pulumiOutput' in value;
}

/** The Pulumi Outputs of a manifest, each under the stand-in that holds its place. */
export type DeferredValues = Map<string, Deferred<unknown>>;
