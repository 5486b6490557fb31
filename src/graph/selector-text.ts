import type { Json, JsonObject } from '../manifests/json';
import { listOf, mapOf, mapsOf, textOf } from '../manifests/unvalidated';

const word = (value: Json | undefined): string =>
  typeof value === 'string' && value !== '' ? value : JSON.stringify(value ?? null);

function requirementText({ key, operator, values }: JsonObject): string {
  const name = textOf(key) ?? '?';
  if (operator === 'Exists') return `${name} is set`;
  if (operator === 'DoesNotExist') return `${name} is not set`;
  const words = listOf(values).map(word);
  if (words.length === 1) return `${name} ${operator === 'NotIn' ? '≠' : '='} ${words[0]}`;
  return `${name} ${operator === 'NotIn' ? 'not in' : 'in'} (${words.join(', ')})`;
}

/** The terms of a selector, one a line, the first after `lead` and the others after "and". */
export function selectorLines(lead: string, labels: unknown, expressions: unknown, fields: unknown): string[] {
  return [
    ...Object.entries(mapOf(labels)).map(([key, value]) => `${key} = ${word(value)}`),
    ...[...mapsOf(expressions), ...mapsOf(fields)].map(requirementText),
  ].map((term, index) => `${index === 0 ? lead : 'and'} ${term}`);
}
