import { type FieldPath, isJsonObject, type Json } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';

/** A field of an object of the input. */
export interface Spot {
  readonly manifest: Manifest;
  readonly path: FieldPath;
  /** The line within a text of several lines, counted from 1. */
  readonly line?: number;
  /** Nothing about it is a certain error, as in a branch of ytt that may never be taken. */
  readonly uncertain?: boolean;
  /**
   * For a mistake that shows with one owner: the part of the template or blueprint that it shows in, and the number
   * of owners that use it. When most of them have the mistake, it is reported there, once.
   */
  readonly shared?: { readonly spot: Spot; readonly users: number };
  /** The owner that it shows with, where it is reported if this object is not the reader's to change. */
  readonly owner?: Spot;
}

export function spot(manifest: Manifest, ...path: FieldPath): Spot {
  return { manifest, path };
}

export function below({ manifest, path }: Spot, ...steps: FieldPath): Spot {
  return { manifest, path: path.concat(steps) };
}

export function valueAt(root: Json | undefined, path: FieldPath): Json | undefined {
  let value = root;
  for (const step of path) {
    if (Array.isArray(value)) value = typeof step === 'number' ? value[step] : undefined;
    else value = isJsonObject(value) && Object.hasOwn(value, step) ? value[step] : undefined;
  }
  return value;
}

export function startsWith(path: FieldPath, prefix: FieldPath): boolean {
  return prefix.length <= path.length && prefix.every((step, index) => step === path[index]);
}

/** Calls back with each string in a value, and with each key if `onKey` is given. */
export function eachText(
  value: Json | undefined,
  path: FieldPath,
  onText: (text: string, path: FieldPath) => void,
  onKey?: (key: string, path: FieldPath) => void,
): void {
  if (typeof value === 'string') return onText(value, path);
  if (typeof value !== 'object' || value === null) return;
  for (const [step, member] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    if (typeof step === 'string') onKey?.(step, [...path, step]);
    eachText(member, [...path, step], onText, onKey);
  }
}

/** Whether some string in a value matches. It is much cheaper than a walk that knows its paths. */
export function holdsText(value: Json | undefined, pattern: RegExp): boolean {
  if (typeof value === 'string') return pattern.test(value);
  return typeof value === 'object' && value !== null && Object.values(value).some((part) => holdsText(part, pattern));
}

/** The line of a text on which an offset falls, or nothing for a text of one line. */
export function lineOf(text: string, offset: number): number | undefined {
  return text.includes('\n') ? text.slice(0, offset).split('\n').length : undefined;
}

/** The path to the first part of a value that passes a test. */
export function pathTo(value: Json | undefined, test: (part: Json | undefined) => boolean): FieldPath | undefined {
  if (test(value)) return [];
  if (typeof value !== 'object' || value === null) return undefined;
  for (const [step, member] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    const rest = pathTo(member, test);
    if (rest) return [step, ...rest];
  }
  return undefined;
}
