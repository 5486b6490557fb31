// The files of this folder are the one source of their kinds: `npx projen` writes the schemas from them. A number is
// an integer there, and `@schema` gives a type in the notation of schemas/notation.ts where TypeScript cannot say it.

/**
 * A number with a unit of s, m or h, such as `90s` or `1h30m`.
 * @schema duration
 */
export type Duration = string;

/**
 * Such as `500m` or `2Gi`.
 * @schema quantity
 */
export type Quantity = string;

export type TextMap = { readonly [key: string]: string };
