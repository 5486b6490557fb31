import type { Json } from '../../manifests/json';

declare const value: unique symbol;
declare const logic: unique symbol;
declare const conditional: unique symbol;

/** A value that exists only when the controller stamps the template. `Logic` says whether `fn` may compute with it. */
export interface Reference<T, Logic = true> {
  readonly [value]: T;
  readonly [logic]: Logic;
}

/** Nothing is known about JSON, so its references have every field and fit everywhere, as `never` does. */
export type Known<T> = [Json] extends [T] ? never : NonNullable<T>;

/** A reference to JSON of an unknown type, of which any field may be read. */
export interface AnyFields<Logic> extends Reference<never, Logic> {
  readonly [key: string]: AnyFields<Logic>;
}

/** A reference whose fields are references too, such as `workload.spec`. */
export type Ref<T> = Reference<T> &
  ([T] extends [never]
    ? AnyFields<true>
    : [T] extends [readonly (infer Item)[]]
      ? { readonly [index: number]: Ref<Known<Item>> }
      : [T] extends [object]
        ? { readonly [K in keyof T]-?: Ref<Known<T[K]>> }
        : unknown);

export type NoLogic = 'A run template has no ytt, so it cannot hold logic.';

/** A reference in a run template, where nothing can be computed. */
export type RunRef<T> = Reference<T, NoLogic> &
  ([T] extends [never]
    ? AnyFields<NoLogic>
    : [T] extends [readonly (infer Item)[]]
      ? { readonly [index: number]: RunRef<Known<Item>> }
      : [T] extends [object]
        ? { readonly [K in keyof T]-?: RunRef<Known<T[K]>> }
        : unknown);

/** A field or list item that is there only on a condition. */
export interface Conditional<T> {
  readonly [conditional]: T;
}

/** Text in a body: a string, which may hold references, or a reference to a string. */
export type Text = string | Reference<string, unknown>;

/** `T` with nothing mutable in it, so that a read-only value fits where a library's types have plain arrays. */
export type Frozen<T> = T extends readonly (infer Item)[]
  ? readonly Frozen<Item>[]
  : T extends object
    ? { readonly [K in keyof T]: Frozen<T[K]> }
    : T;

/** A value of type `T` in a body, all or part of which may be a reference. */
export type Templated<T> =
  | Reference<Frozen<T>, unknown>
  | (T extends readonly (infer Item)[]
      ? readonly (Templated<Item> | Conditional<Frozen<Item>>)[]
      : T extends object
        ? { readonly [K in keyof T]: Templated<T[K]> | Conditional<Frozen<T[K]>> }
        : T);

/** What a value in a body becomes when it is stamped. */
export type Resolved<V> =
  V extends Reference<infer T, unknown>
    ? T
    : V extends Conditional<infer T>
      ? T
      : V extends object
        ? { readonly [K in keyof V]: Resolved<V[K]> }
        : V;
