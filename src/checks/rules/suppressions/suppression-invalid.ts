import { rule } from '../../rule';
import { quote, suggest } from '../../words';

export const suppressionInvalid = rule({
  id: 'suppression-invalid',
  severity: 'warning',
  summary: 'A suppression gives no reason, or names no rule.',
  last({ suppressions }, report, ruleIds) {
    for (const { object, at, ruleId, hasReason } of suppressions.all) {
      const what = `${object.title} suppresses ${quote(ruleId)}`;
      if (!ruleIds.includes(ruleId)) {
        report({
          at,
          cause: `${what}, but there is no such rule, so nothing is suppressed.`,
          fix: suggest(ruleId, ruleIds, 'Use the id that the finding shows.'),
        });
      } else if (!hasReason) {
        report({
          at,
          cause: `${what} without a reason, so nothing is suppressed.`,
          fix: 'Say why the finding does not apply, as the value of the annotation.',
        });
      }
    }
  },
});
