// The values and declarations of params and results, as Tekton decodes them.
import { parseDuration } from '../../manifests/duration';
import type { Field } from '../admission/field';

/** Tekton takes a list or map that holds anything but strings for a string of JSON. */
export function typeOfValue({ value }: Pick<Field, 'value'>): string {
  const isTexts = (members: unknown[]): boolean => members.every((each) => typeof each === 'string' || each === null);
  if (typeof value !== 'object' || value === null || !isTexts(Object.values(value))) return 'string';
  return Array.isArray(value) ? 'array' : 'object';
}

/** The type of a param or result, which Tekton infers when none is given. */
export function declaredType(declaration: Field): string {
  const inferred = declaration.get('properties').isMissing ? typeOfValue(declaration.get('default')) : 'object';
  return declaration.get('type').text || inferred;
}

export const TYPE_WORDS: Readonly<Record<string, string>> = {
  string: 'a string',
  array: 'an array',
  object: 'an object',
};

/** The strings of a value. */
export function textsOf(value: Field): Field[] {
  const { items, members } = value;
  return items.length + members.length === 0 ? [value] : [...items, ...members].flatMap(textsOf);
}

/** A timeout in seconds, if it is given and known. */
export function timeoutOf(field: Field): number | undefined {
  const nanoseconds = parseDuration(field.text);
  return nanoseconds === undefined ? undefined : Number(nanoseconds) / 1e9;
}

/** Whether one timeout is longer than another, where zero is no limit. */
export function outlasts(timeout: number, limit: number): boolean {
  return limit !== 0 && (timeout > limit || timeout === 0);
}

/** The lists of params of a pipeline task's matrix. */
export function matrixListsOf(task: Field): Field[] {
  return [task.get('matrix', 'params'), ...task.get('matrix', 'include').each('params')];
}

export function isMatrixed(task: Field): boolean {
  return task.get('matrix', 'params').isFilled || task.get('matrix', 'include').isFilled;
}
