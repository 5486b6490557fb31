import { entryOf } from '../collections';
import type { Spot } from './spot';
import type { InputObject } from './written';
import type { Manifest } from '../../manifests/meta';
import { SUPPRESSION_PREFIX } from '../../manifests/suppression';
import { mapOf, textOf } from '../../manifests/unvalidated';

export interface Suppression {
  readonly object: InputObject;
  readonly at: Spot;
  readonly ruleId: string;
  readonly hasReason: boolean;
  used: boolean;
}

/** The suppressions of the input, and whether each has silenced a finding. */
export class Suppressions {
  private readonly byObject = new Map<Manifest, Suppression[]>();

  constructor(objects: readonly InputObject[]) {
    for (const object of objects) {
      for (const [key, reason] of Object.entries(mapOf(object.metadata.annotations))) {
        if (!key.startsWith(SUPPRESSION_PREFIX)) continue;
        entryOf(this.byObject, object.manifest, () => []).push({
          object,
          at: object.at('metadata', 'annotations', key),
          ruleId: key.slice(SUPPRESSION_PREFIX.length),
          hasReason: Boolean(textOf(reason)?.trim()),
          used: false,
        });
      }
    }
  }

  get all(): Suppression[] {
    return [...this.byObject.values()].flat();
  }

  /** Whether a rule is silenced on an object. A suppression with no reason silences nothing. */
  use(manifest: Manifest, ruleId: string): boolean {
    const found = this.byObject.get(manifest)?.find((each) => each.ruleId === ruleId && each.hasReason);
    if (found) found.used = true;
    return found !== undefined;
  }
}
