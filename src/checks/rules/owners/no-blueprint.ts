import type { JsonObject } from '../../../manifests/json';
import { nearMiss } from '../../../manifests/near-miss';
import { asText, mapOf } from '../../../manifests/unvalidated';
import type { Candidate } from '../../../plan';
import { rule } from '../../rule';
import { closestOf, hasSoundSelectors, unmetTerms } from '../../selection';
import { quote } from '../../words';

export const noBlueprint = rule({
  id: 'no-blueprint',
  severity: 'warning',
  summary: 'The input has blueprints, and none of them selects an owner.',
  planned(scene, report) {
    for (const owner of scene.outcome.owners) {
      const { problem, kind, stampedBy, selection, manifest } = owner.plan;
      if (problem?.kind !== 'no-blueprint' || !hasSoundSelectors(scene, kind)) continue;
      // A stamped Deliverable is usually meant for another cluster, unless a delivery beside it is left with nothing.
      const isIdle = ({ manifest: each }: Candidate): boolean => scene.outcome.usersOf(each) === 0;
      if (stampedBy && !(selection.candidates.every(isIdle) && scene.place(owner.origin).construct)) continue;
      const blueprintKind = kind === 'Workload' ? 'ClusterSupplyChain' : 'ClusterDelivery';
      if (selection.candidates.length === 0) continue;
      const closest = closestOf(selection.candidates);
      const misspelt = selection.candidates.flatMap(
        (candidate) => misspelling(candidate, mapOf(manifest.metadata.labels)) ?? [],
      );
      report({
        at: owner.at('metadata', 'labels'),
        cause: `No ${blueprintKind} in the input selects ${owner.title}, so nothing is stamped for it unless one on the cluster does. The closest, ${quote(closest.name)}, needs ${unmetTerms(closest)}.`,
        fix: misspelt[0] ?? "Give it the labels and fields of a blueprint's selector.",
      });
    }
  },
});

function misspelling({ manifest }: Candidate, labels: JsonObject): string | undefined {
  for (const [key, value] of Object.entries(mapOf(mapOf(manifest.spec).selector))) {
    const isClose = Object.hasOwn(labels, key)
      ? nearMiss(asText(labels[key]), [asText(value)])
      : nearMiss(key, Object.keys(labels));
    if (isClose) return `Did you mean ${quote(`${key}: ${asText(value)}`)}?`;
  }
  return undefined;
}
