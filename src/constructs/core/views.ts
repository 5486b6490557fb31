// Much of the API has two views: types that are inferred from the user's arguments, and plain values at run time.
// The compiler cannot relate the two, so code that passes from one to the other does it through these functions.

/** A plain value as the inferred type that users see. The caller's return type says which. */
export function typedView<Typed>(value: object): Typed {
  return value as Typed;
}

/** An argument of an inferred type as the plain value that it is, once the compiler has judged it. */
export function runtimeView<Plain>(typed: unknown): Plain {
  return typed as Plain;
}

/** Calls a function of the user's, whose parameter has an inferred type, with the plain value behind that type. */
export function callTyped<Result>(callback: (typed: never) => Result, value: unknown): Result {
  return (callback as (plain: unknown) => Result)(value);
}
