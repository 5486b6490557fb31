import { type Spot, startsWith } from './spot';
import type { FieldPath } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { entryOf } from '../collections';

/** The fields that earlier rules found fault with. A rule that would only repeat their consequences keeps quiet. */
export class Faults {
  private readonly paths = new Map<Manifest, Map<string, FieldPath>>();

  add({ manifest, path }: Spot): void {
    entryOf(this.paths, manifest, () => new Map()).set(path.join('\0'), path);
  }

  /** Whether this very field is at fault. */
  at({ manifest, path }: Spot): boolean {
    return this.paths.get(manifest)?.has(path.join('\0')) ?? false;
  }

  /** Whether this field, something in it or something that holds it is at fault. */
  touch({ manifest, path }: Spot): boolean {
    const faults = this.paths.get(manifest);
    if (faults === undefined) return false;
    for (const fault of faults.values()) {
      if (startsWith(fault, path) || startsWith(path, fault)) return true;
    }
    return false;
  }
}
