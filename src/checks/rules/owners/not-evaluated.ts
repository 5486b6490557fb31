import { rule } from '../../rule';

export const notEvaluated = rule({
  id: 'not-evaluated',
  severity: 'info',
  summary: 'A ytt template could not be run for its owners, so only its text was checked.',
  planned({ outcome }, report) {
    for (const { plan, template } of outcome.troubled) {
      const { problem } = plan;
      if (template.ytt === undefined || problem?.kind !== 'not-evaluated' || problem.follows !== undefined) continue;
      report({
        at: template.at('ytt'),
        cause: `${template.title} was not run, so what it stamps, and what depends on that, is checked only in part: ${problem.message}.`,
        fix: 'Check again with ytt on PATH, and with every value known.',
      });
    }
  },
});
