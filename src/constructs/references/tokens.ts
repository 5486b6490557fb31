import type { Typed } from './typed';

// A reference that JavaScript turns into a string leaves a token, which is found again when the body is compiled.
// Its marks are Unicode noncharacters, which are set aside for such use, and its letters show a change of case.
const TOKEN = /\ufdd0Ref(\d+)\ufdd1/;
const MARK = /[\ufdd0\ufdd1]/;

const referenced: Typed[] = [];

export function toToken(reference: Typed): string {
  return `\ufdd0Ref${referenced.push(reference) - 1}\ufdd1`;
}

/** True for text that holds a token, or what a string method left of one. */
export function hasTokenMark(text: string): boolean {
  return MARK.test(text);
}

/** The plain pieces and the references of a string, in order, or nothing if a token is damaged. */
export function splitAtTokens(text: string): (string | Typed)[] | undefined {
  const parts = text.split(TOKEN).map((part, index) => (index % 2 === 0 ? part : referenced[Number(part)]));
  const damaged = parts.some((part) => part === undefined || (typeof part === 'string' && hasTokenMark(part)));
  return damaged ? undefined : parts.filter((part) => part !== '');
}
