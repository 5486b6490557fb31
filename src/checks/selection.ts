import { entryOf } from './collections';
import type { Scene } from './model/scene';
import { below } from './model/spot';
import { quoteAll } from './words';
import type { OwnerKind } from '../manifests/carto';
import type { Candidate } from '../plan';

const soundness = new WeakMap<Scene, Map<OwnerKind, boolean>>();

/** Whether every blueprint for a kind of owner takes part in selection as its author meant. */
export function hasSoundSelectors(scene: Scene, kind: OwnerKind): boolean {
  const isSound = (): boolean =>
    scene.blueprints.every(({ ownerKind, manifest, selectors: [{ at, keys }] }) => {
      const isFaulty = Object.values(keys).some((key) => scene.faults.touch(below(at, key)));
      return ownerKind !== kind || !(isFaulty || scene.malformed.has(manifest));
    });
  return entryOf(
    entryOf(soundness, scene, () => new Map()),
    kind,
    isSound,
  );
}

const unmet = ({ terms }: Candidate): string[] => terms.filter(({ holds }) => holds === false).map(({ text }) => text);

export function unmetTerms(candidate: Candidate): string {
  return quoteAll(unmet(candidate));
}

export function closestOf(candidates: readonly Candidate[]): Candidate {
  return candidates.reduce((best, next) => (unmet(next).length < unmet(best).length ? next : best));
}
