import { rule } from '../../rule';

export const ownerLabels = rule({
  id: 'owner-labels',
  severity: 'error',
  summary: 'An owner has no labels at all, which Cartographer refuses even when a blueprint selects by field.',
  planned({ outcome, blueprints }, report) {
    for (const owner of outcome.owners) {
      if (owner.plan.problem?.kind !== 'no-labels') continue;
      report({
        at: owner.at('metadata', 'labels'),
        cause: `${owner.title} has no labels, so Cartographer refuses it (${owner.plan.kind}LabelsMissing), whatever a blueprint's selector asks for.`,
        fix: "Add the labels of a blueprint's selector, or any label if it selects by field.",
        // With no blueprint beside it, it may be a test's fixture, or get its labels from another tool.
        severity: blueprints.some(({ ownerKind }) => ownerKind === owner.plan.kind) ? undefined : 'warning',
      });
    }
  },
});
