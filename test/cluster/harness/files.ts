import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAllDocuments } from 'yaml';
import type { Manifest } from '../../../src/manifests/meta';

/** The objects of a YAML file, read without the product's own reader. */
export function manifestsIn(file: string): Manifest[] {
  return parseAllDocuments(readFileSync(file, 'utf8'))
    .map((document) => document.toJS())
    .filter(Boolean);
}

export function manifestsInFolder(folder: string) {
  const files = readdirSync(folder).filter((file) => file.endsWith('.yaml'));
  return files.sort().flatMap((file) => manifestsIn(join(folder, file)));
}

export function namespacesOf(manifests: readonly Manifest[]) {
  return [...new Set(manifests.map(({ metadata }) => metadata.namespace ?? 'default'))];
}
