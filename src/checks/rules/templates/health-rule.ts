import { isJsonObject } from '../../../manifests/json';
import { isStandIn } from '../../../manifests/stand-in';
import { asText, isSet, listOf, mapOf, mapsOf } from '../../../manifests/unvalidated';
import { below } from '../../model/spot';
import { rule } from '../../rule';
import { quote, series, suggest } from '../../words';

const FORMS = ['alwaysHealthy', 'singleConditionType', 'multiMatch'];

export const healthRule = rule({
  id: 'health-rule',
  severity: 'error',
  summary: 'A health rule has other than one form, an empty side or a match that can never hold, or a run lacks one.',
  compileError: 'partly: the forms',
  written({ templates, faults }, report) {
    for (const template of templates) {
      const { healthRule: written, lifecycle } = template.spec;
      if (lifecycle === 'immutable' && !isSet(written) && /^(Task|Pipeline)Run$/.test(asText(template.shape?.kind))) {
        report({
          at: template.at('lifecycle'),
          cause: `${template.title} stamps a Tekton run but has no healthRule, so a run that fails counts as healthy.`,
          fix: "Use 'lifecycle: tekton', which waits for the condition Succeeded.",
          severity: 'warning',
        });
      }
      if (!isJsonObject(written) || faults.touch(template.at('healthRule'))) continue;
      const what = `The healthRule of ${template.title}`;
      const forms = FORMS.filter((form) => isSet(written[form]) && written[form] !== '');
      if (forms.length !== 1) {
        report({
          at: template.at('healthRule'),
          cause: `${what} has ${forms.length === 0 ? 'no form' : series(forms)}, so the admission webhook refuses it.`,
          fix: `Give it exactly one of ${series(FORMS, 'or')}. The first is written 'alwaysHealthy: {}'.`,
        });
        continue;
      }
      for (const side of forms[0] === 'multiMatch' ? ['healthy', 'unhealthy'] : []) {
        const at = template.at('healthRule', 'multiMatch', side);
        const match = mapOf(mapOf(written.multiMatch)[side]);
        const severity = side === 'healthy' ? undefined : 'warning';
        const [conditions, fields] = [mapsOf(match.matchConditions), mapsOf(match.matchFields)];
        if (conditions.length + fields.length === 0) {
          const cause = `${what} has nothing under multiMatch.${side}, so the admission webhook refuses it.`;
          report({ at, cause, fix: 'Add matchConditions or matchFields.' });
        }
        conditions.forEach(({ status }, index) => {
          const statuses = ['True', 'False', 'Unknown'];
          if (statuses.includes(asText(status)) || isStandIn(status)) return;
          const cause = `${what} waits for the status ${quote(status)}, which no condition has, so the object is never ${side}.`;
          report({
            at: below(at, 'matchConditions', index, 'status'),
            cause,
            fix: suggest(asText(status), statuses, 'Use True, False or Unknown.'),
            severity,
          });
        });
        fields.forEach(({ operator, values, key }, index) => {
          if (operator !== 'In' || listOf(values).length > 0) return;
          const cause = `${what} wants ${quote(key)} to be In no values, so that match never holds.`;
          report({
            at: below(at, 'matchFields', index, 'values'),
            cause,
            fix: 'List the values, or use Exists.',
            severity,
          });
        });
      }
    }
  },
});
