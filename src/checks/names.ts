import { containsStandIn } from '../manifests/stand-in';
import { mapOf, textOf } from '../manifests/unvalidated';

/** The names in a list. `undefined` stands for any name at all, when some of the list is not known yet. */
export type Names = ReadonlySet<string> | undefined;

export function namesIn(...lists: unknown[]): Names {
  const names = new Set<string>();
  for (const list of lists) {
    if (list === undefined || list === null) continue;
    if (!Array.isArray(list)) return undefined;
    for (const entry of list) {
      const name = textOf(mapOf(entry).name);
      if (name === undefined || containsStandIn(name)) return undefined;
      names.add(name);
    }
  }
  return names;
}

export function lacks(names: Names, name: string): boolean {
  return names !== undefined && !names.has(name);
}

export function union(one: Names, other: Names): Names {
  return one && other && new Set([...one, ...other]);
}
