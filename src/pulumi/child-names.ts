import type { Entry } from './waiting';

/**
 * Each entry's Pulumi name. These are in users' state, so changing one would delete a live object. Objects with a
 * `generateName` have no name to tell them apart: the first of a kind has none here either, and the others have their
 * construct's path, which stays as it is when another is added.
 */
export function childNames(component: string, entries: readonly Entry[]): Map<Entry, string> {
  const taken = new Set<string>();
  return new Map(
    entries.map((entry) => {
      const { kind, metadata } = entry.manifest;
      const name = [component, kind, metadata.namespace, metadata.name].filter(Boolean).join('/');
      const isRepeat = metadata.name === undefined && taken.has(name);
      taken.add(name);
      return [entry, isRepeat ? `${name}#${entry.object.node.path.replaceAll('::', ':')}` : name];
    }),
  );
}
