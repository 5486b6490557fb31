import { apiGroupOf } from '../meta';
import { CARTO } from './groups/carto';
import { FLUX } from './groups/flux';
import { KAPP } from './groups/kapp';
import { KNATIVE } from './groups/knative';
import { KPACK } from './groups/kpack';
import { KUBERNETES } from './groups/kubernetes.generated';
import { SERVICE_BINDING } from './groups/service-binding';
import { SHAPES } from './groups/shapes.generated';
import { TEKTON } from './groups/tekton';
import { Notation } from './notation';
import type { KindSchema, ObjectSchema, Schema, SchemaGroup } from './schema';

const GROUPS: readonly SchemaGroup[] = [CARTO, KUBERNETES, TEKTON, KPACK, FLUX, KAPP, KNATIVE, SERVICE_BINDING, SHAPES];

const KINDS = new Map(GROUPS.flatMap((group) => Object.entries(group.kinds)));

const notation = new Notation((name) => GROUPS.find((group) => Object.hasOwn(group.types, name))?.types[name]);
const read = new Map([...KINDS.keys()].map((apiVersion) => [apiVersion, new Map<string, KindSchema>()]));

/** The plural that nearly every kind has. */
export function pluralOf(kind: string): string {
  const word = kind.toLowerCase();
  if (word === 'endpoints') return word;
  if (/[^aeiou]y$/.test(word)) return `${word.slice(0, -1)}ies`;
  return /(s|x|ch|sh)$/.test(word) ? `${word}es` : `${word}s`;
}

export function builtInApiVersions(): string[] {
  return [...KINDS.keys()];
}

export function builtInKindNames(apiVersion: string): string[] {
  return Object.keys(KINDS.get(apiVersion) ?? {});
}

/** A type that several kinds share, such as `meta.ObjectMeta`. */
export function builtInType(name: string): Schema {
  return notation.read(name);
}

export function builtInKind(apiVersion: string, kind: string): KindSchema | undefined {
  let known = read.get(apiVersion)?.get(kind);
  const kinds = known ? undefined : KINDS.get(apiVersion);
  if (kinds !== undefined && Object.hasOwn(kinds, kind)) {
    const schema = notation.read(`{ apiVersion kind metadata:meta.ObjectMeta ...${kinds[kind]} }`) as ObjectSchema;
    const namespaced = !kind.startsWith('Cluster') && kind !== 'Namespace';
    known = { apiVersion, group: apiGroupOf(apiVersion), kind, plural: pluralOf(kind), namespaced, schema };
    read.get(apiVersion)?.set(kind, known);
  }
  return known;
}
