import { isFluxSource } from './flux';
import { asText, mapOf } from '../../../manifests/unvalidated';
import type { OwnerPlan, ResourcePlan } from '../../../plan';
import { rule } from '../../rule';
import { quote } from '../../words';

export const staleArtifact = rule({
  id: 'stale-artifact',
  severity: 'warning',
  summary: 'A resource downloads a Flux artifact whose URL has waited for a run, and which Flux may have deleted.',
  planned(scene, report) {
    for (const { plan } of scene.outcome.owners) {
      const { resources } = plan;
      for (const gate of resources.filter(waitsForRun)) {
        const url = gate.outputs?.url;
        const source = resources.find(({ stamped, outputs }) => isFluxSource(stamped) && outputs?.url === url);
        if (typeof url !== 'string' || source === undefined || namesOneRevision(plan)) continue;
        const reader = resources.find((each) => readsFrom(each, gate, resources) && mentions(each, url));
        const written = reader && scene.blueprintOf(plan.blueprint?.manifest)?.resources[reader.index];
        if (!written) continue;
        report({
          at: written.at,
          cause: `${written.title} gets the URL of Flux's artifact only once ${quote(gate.name)} has passed. Flux deletes it a minute after a newer revision has come, so the download fails on a busy branch.`,
          fix: `Behind ${quote(gate.name)}, fetch the revision that passed into a Flux source of its own. The catalog's pinnedSource does that.`,
        });
      }
    }
  },
});

function waitsForRun({ lifecycle, child }: ResourcePlan): boolean {
  return lifecycle === 'tekton' || lifecycle === 'immutable' || child?.kind === 'Runnable';
}

/** Such a source moves only when somebody moves it. */
function namesOneRevision({ manifest }: OwnerPlan): boolean {
  const { git, image } = mapOf(mapOf(manifest.spec).source);
  const { tag, commit } = mapOf(mapOf(git).ref);
  return Boolean(tag || commit) || asText(image).includes('@');
}

function readsFrom({ inputs, index }: ResourcePlan, gate: ResourcePlan, all: readonly ResourcePlan[]): boolean {
  const passesOn = (name: string): boolean =>
    all.some((each) => each.name === name && each.index < index && each.passThrough && readsFrom(each, gate, all));
  return inputs.some(({ from }) => from === gate.name || passesOn(from));
}

/** A URL in a label, an annotation or a ConfigMap is only noted. */
function mentions({ stamped }: ResourcePlan, url: string): boolean {
  return JSON.stringify(stamped?.spec ?? null).includes(url);
}
