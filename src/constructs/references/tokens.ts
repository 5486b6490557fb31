import type { Typed } from './typed';
import { watcher } from './watcher';
import { call, literal, type Expression } from '../../templating/expression/tree';
import { CallSite } from '../core/call-site';

// A reference that JavaScript turns into a string leaves a token, which is found again when the body is compiled.
// Its marks are Unicode noncharacters, which are set aside for such use, and its letters show a change of case.
const TOKEN = /\ufdd0Ref(\d+)\ufdd1/;
const MARK = /[\ufdd0\ufdd1]/;

/** Tokens for numbers count down from here, far below any number in a manifest and exact in a double. */
const FIRST_NUMBER = -(2 ** 52) - 2 ** 40;

const referenced: { readonly typed: Typed; readonly site?: CallSite }[] = [];

/** In trials a reference always leaves the same token, so that what is made from the token is the same too. */
const inTrials = new Map<string, number>();

function register(typed: Typed): number {
  if (!watcher().isTrial) return referenced.push({ typed, site: new CallSite() }) - 1;
  const key = JSON.stringify([typed.id, typed.spelling, typed.shape.kind, typed.expression]);
  const index = inTrials.get(key) ?? referenced.push({ typed }) - 1;
  inTrials.set(key, index);
  return index;
}

export function toToken(typed: Typed): string {
  return `\ufdd0Ref${register(typed)}\ufdd1`;
}

export function toNumberToken(typed: Typed): number {
  return FIRST_NUMBER - register(typed);
}

export function behindNumberToken(value: unknown): Typed | undefined {
  return typeof value === 'number' && value <= FIRST_NUMBER ? referenced[FIRST_NUMBER - value]?.typed : undefined;
}

/** True for text that holds a token, or what a string method left of one. */
export function hasTokenMark(text: string): boolean {
  return MARK.test(text);
}

/** The plain pieces and the references of a string, in order, or nothing if a token is damaged. */
export function splitAtTokens(text: string): (string | Typed)[] | undefined {
  const parts = text.split(TOKEN).map((part, index) => (index % 2 === 0 ? part : referenced[Number(part)]?.typed));
  const damaged = parts.some((part) => part === undefined || (typeof part === 'string' && hasTokenMark(part)));
  return damaged ? undefined : parts.filter((part) => part !== '');
}

/** Where the damaged token of a text was made, if enough of it is left to tell. */
export function siteOfDamaged(text: string): CallSite | undefined {
  const left = /\ufdd0\D{0,4}(\d+)\D?\ufdd1|(\d+)\ufdd1/.exec(text.replace(new RegExp(TOKEN, 'g'), ''));
  return left === null ? undefined : referenced[Number(left[1] ?? left[2])]?.site;
}

/** A text for a message, with each reference spelled as its author did. */
export function spelledOut(text: string): string {
  const spell = (_: string, index: string): string => `\${${referenced[Number(index)]?.typed.spelling}}`;
  return text.replace(new RegExp(TOKEN, 'g'), spell).replace(new RegExp(MARK, 'g'), '');
}

/** Joins plain pieces and references into text. One string alone is already text. */
export function joinText(parts: readonly (string | Typed)[]): Expression {
  for (const part of parts) if (typeof part !== 'string') watcher().used?.(part);
  const [only] = parts;
  if (parts.length === 1 && typeof only !== 'string' && only.shape.kind === 'string') return only.expression;
  const pieces = parts.flatMap((part) => {
    if (typeof part === 'string') return [literal(part)];
    const { expression } = part;
    return expression.kind === 'call' && expression.name === 'text' ? expression.args : [expression];
  });
  return call('text', ...pieces);
}
