import { rule } from '../../rule';
import { quote } from '../../words';
import { PROGRAM_RULES } from '../programs';

export const suppressionUnused = rule({
  id: 'suppression-unused',
  severity: 'warning',
  summary: 'A suppression silences nothing.',
  last({ suppressions }, report, ruleIds) {
    for (const { object, at, ruleId, hasReason, used } of suppressions.all) {
      if (used || !hasReason || !ruleIds.includes(ruleId) || ruleId === 'suppression-unused') continue;
      if (PROGRAM_RULES.some(({ id }) => id === ruleId)) continue;
      report({
        at,
        cause: `${object.title} suppresses ${quote(ruleId)}, but that rule finds nothing there. The suppression could hide a later mistake.`,
        fix: 'Remove it, or move it to the object that the finding is reported on.',
      });
    }
  },
});
