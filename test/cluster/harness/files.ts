import { readFileSync } from 'node:fs';
import { parseAllDocuments } from 'yaml';
import type { Manifest } from '../../../src/manifests/meta';

/** The objects of a YAML file, read without the product's own reader. */
export function manifestsIn(file: string): Manifest[] {
  return parseAllDocuments(readFileSync(file, 'utf8'))
    .map((document) => document.toJS())
    .filter(Boolean);
}

export function namespacesOf(manifests: readonly Manifest[]) {
  return [...new Set(manifests.map(({ metadata }) => metadata.namespace ?? 'default'))];
}
