import { groupBy } from '../../collections';
import { termsOf } from '../../model/blueprint';
import { spot } from '../../model/spot';
import { rule } from '../../rule';
import { hasSoundSelectors } from '../../selection';
import { quoteAll } from '../../words';

export const blueprintTie = rule({
  id: 'blueprint-tie',
  severity: 'error',
  summary: 'Several blueprints select an owner equally well, or have the same selector.',
  planned(scene, report) {
    const tied = new Set<unknown>();
    for (const owner of scene.outcome.owners) {
      const { problem, selection, kind } = owner.plan;
      if (problem?.kind !== 'blueprint-tie' || !hasSoundSelectors(scene, kind)) continue;
      const { winners } = selection;
      for (const { manifest } of winners) tied.add(manifest);
      const last = winners[winners.length - 1].manifest;
      report({
        at: { ...owner.at('metadata', 'labels'), shared: { spot: spot(last, 'spec', 'selector'), users: 0 } },
        topic: winners.map(({ name }) => name).join(),
        cause: `${owner.title} is selected equally well by the ${last.kind}s ${quoteAll(winners.map(({ name }) => name))}, so Cartographer uses none of them.`,
        fix: 'Add a requirement to one selector, so that it is more specific or no longer matches.',
      });
    }

    const selecting = scene.blueprints.filter(({ selectors }) => termsOf(selectors[0]).length > 0);
    for (const [first, ...others] of groupBy(
      selecting,
      ({ ownerKind, selectors }) => ownerKind + termsOf(selectors[0]).sort().join(),
    ).values()) {
      for (const blueprint of others.filter(({ manifest }) => !tied.has(manifest))) {
        report({
          at: blueprint.at('selector'),
          cause: `${blueprint.title} has the same selector as ${first.title} (${scene.where(first.at('selector'))}). On one cluster they tie for every owner, and neither is used.`,
          fix: 'Make the selectors differ, or remove one of the blueprints.',
          severity: 'warning',
        });
      }
    }
  },
});
