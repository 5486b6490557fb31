import { isJsonObject, type Json } from '../manifests/json';
import type { Manifest } from '../manifests/meta';
import { didYouMean } from '../manifests/near-miss';
import type { Schema } from '../manifests/schemas';
import { asText } from '../manifests/unvalidated';

const LONGEST_QUOTE = 120;
const LONGEST_LIST = 8;

/** A user's text on one line of a message. */
export function quote(text: unknown): string {
  const whole = typeof text === 'string' ? text : String(JSON.stringify(text));
  const cut = whole.length > LONGEST_QUOTE ? `${whole.slice(0, LONGEST_QUOTE)}…` : whole;
  return `'${cut}'`;
}

/** `a, b and c`, cut short when there are many. */
export function series(words: Iterable<string>, joiner = 'and'): string {
  const all = [...words];
  const shown = all.length > LONGEST_LIST ? [...all.slice(0, LONGEST_LIST), `${all.length - LONGEST_LIST} more`] : all;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${joiner} ${shown.at(-1)}`;
}

export function quoteAll(words: Iterable<string>, joiner = 'and'): string {
  return series([...words].map(quote), joiner);
}

/** `Workload shop/cart`, or `ClusterTemplate 'deploy'`. */
export function nameOf(manifest: Manifest): string {
  const [kind, { metadata }] = [asText(manifest.kind), manifest];
  const { name = metadata?.generateName, namespace } = metadata ?? {};
  if (typeof name !== 'string') return `An unnamed ${kind}`;
  return typeof namespace === 'string' && namespace ? `${kind} ${namespace}/${name}` : `${kind} ${quote(name)}`;
}

/** "Did you mean …?" when a candidate is close, and otherwise the advice. */
export function suggest(word: string, candidates: Iterable<string>, advice: string): string {
  return didYouMean(word, candidates) ?? advice;
}

/** "Did you mean …?", or else the candidates to choose from and what else can be done. */
export function choose(word: string, candidates: Iterable<string>, otherwise: string): string {
  const all = [...candidates];
  const alone = `${otherwise[0].toUpperCase()}${otherwise.slice(1)}.`;
  return suggest(word, all, all.length === 0 ? alone : `Use ${quoteAll(all, 'or')}, or ${otherwise}.`);
}

export const TYPE_NAMES: Readonly<Record<Schema['type'], string>> = {
  any: 'any value',
  string: 'a string',
  integer: 'an integer',
  number: 'a number',
  boolean: 'a boolean',
  'int-or-string': 'an integer or a string',
  quantity: 'a quantity',
  list: 'a list',
  map: 'a map',
  object: 'a map',
};

export function typeNameOf(value: Json): string {
  if (value === null) return 'empty';
  return Array.isArray(value) ? 'a list' : isJsonObject(value) ? 'a map' : `a ${typeof value}`;
}
