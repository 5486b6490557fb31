// How a `Destination` is kept in the ConfigMap of `places.ts`, which can hold only text under plain keys.
import type { TemplateContext } from '../../constructs';
import type { Destination } from '../destinations';
import type { Environment } from '../model';

export const PLACES_INPUT = { places: 'config' } as const;

type Places = TemplateContext<typeof PLACES_INPUT>['inputs']['places'];

const FIELDS = ['repository', 'branch', 'folder', 'secret', 'message'] as const;
/** No environment has its own. */
const AUTHOR_FIELDS = ['userName', 'userEmail'] as const;
const PULL_REQUEST_FIELDS = ['host', 'server', 'branch', 'title', 'body'] as const;

export function placeEntries({ name }: Environment, destination: Destination): [string, string][] {
  const { pullRequest } = destination;
  return [
    ...AUTHOR_FIELDS.map((field): [string, string] => [field, destination[field]]),
    ...FIELDS.map((field): [string, string] => [`${name}_${field}`, destination[field]]),
    ...PULL_REQUEST_FIELDS.flatMap((field): [string, string][] =>
      pullRequest ? [[`${name}_pr_${field}`, pullRequest[field]]] : [],
    ),
  ];
}

/** The reference itself passes for text. In a string, a value of no known type would need ytt to become one. */
export function textIn(places: Places, key: string): string {
  const value: unknown = places[key];
  return value as string;
}

export function placeIn(places: Places, { name, strategy }: Environment): Destination {
  const read = (prefix: string, fields: readonly string[]): object =>
    Object.fromEntries(fields.map((field) => [field, textIn(places, prefix + field)]));
  const pullRequest = strategy === 'pull-request' && { pullRequest: read(`${name}_pr_`, PULL_REQUEST_FIELDS) };
  return { ...read(`${name}_`, FIELDS), ...read('', AUTHOR_FIELDS), ...pullRequest } as Destination;
}
