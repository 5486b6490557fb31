import { spot } from '../../model/spot';
import { rule } from '../../rule';
import { unmetTerms } from '../../selection';
import { nameOf, quote, quoteAll } from '../../words';

export const optionMatch = rule({
  id: 'option-match',
  severity: 'error',
  summary: "None of a resource's options selects an owner, or several do equally well.",
  planned({ outcome }, report) {
    for (const owner of outcome.owners) {
      const { blueprint } = owner.plan;
      if (blueprint === undefined || owner.plan.state === 'done') continue;
      for (const { problem, options, name, index } of outcome.resourcesOf(owner)) {
        if (options === undefined || (problem?.kind !== 'no-option' && problem?.kind !== 'option-tie')) continue;
        const written = spot(blueprint.manifest, 'spec', 'resources', index, 'templateRef', 'options');
        const resource = `resource ${quote(name)} of ${nameOf(blueprint.manifest)}`;
        const needs = (): string =>
          options.candidates.map((option) => `${quote(option.name)} needs ${unmetTerms(option)}`).join('; ');
        const isTie = problem.kind === 'option-tie';
        report({
          at: {
            ...owner.at('metadata', 'name'),
            shared: { spot: written, users: outcome.usersOf(blueprint.manifest) },
          },
          topic: `${name} ${problem.kind}`,
          cause: isTie
            ? `The options ${quoteAll(options.winners.map((option) => option.name))} of ${resource} select ${owner.title} equally well, so the resource fails.`
            : `No option of ${resource} selects ${owner.title}, so the resource fails: ${needs()}.`,
          fix: isTie
            ? 'Make one selector more specific, or make them exclude each other.'
            : 'Change the owner to fit an option, or add an option for it.',
        });
      }
    }
  },
});
