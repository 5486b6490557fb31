import type { Line } from './model';
import { printable } from '../manifests/printable';

const LINE_CHARACTERS = 56;
const MOST_CHARACTERS = 4 * LINE_CHARACTERS;

/** Breaks a line after spaces or slashes where it can. What is too long even for several lines is cut. */
export function wrapped(text: string): string[] {
  const whole = [...printable(text)];
  const shown = whole.length > MOST_CHARACTERS ? `${whole.slice(0, MOST_CHARACTERS - 1).join('')}…` : whole.join('');
  const piece = new RegExp(`.{1,${LINE_CHARACTERS}}$|.{12,${LINE_CHARACTERS}}[ /]|.{${LINE_CHARACTERS}}`, 'gu');
  return (shown.match(piece) ?? []).map((line) => line.trim());
}

export const linesOf = (tone: Line['tone'], ...texts: string[]): Line[] =>
  texts.flatMap(wrapped).map((text) => ({ text, tone }));
