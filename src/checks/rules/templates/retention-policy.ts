import { isSet } from '../../../manifests/unvalidated';
import { rule } from '../../rule';

export const retentionPolicy = rule({
  id: 'retention-policy',
  severity: 'error',
  summary: 'A mutable template has a retention policy.',
  compileError: 'yes',
  written({ templates, faults }, report) {
    for (const template of templates) {
      if (template.createsRuns || !isSet(template.spec.retentionPolicy) || faults.touch(template.at('lifecycle'))) {
        continue;
      }
      // The webhook does not get as far as the retention policy of a template that has a health rule.
      const isRefused = !isSet(template.spec.healthRule);
      report({
        at: template.at('retentionPolicy'),
        cause: `${template.title} has a retentionPolicy, but its lifecycle is mutable, so ${isRefused ? 'the admission webhook refuses it' : 'there are no runs to keep'}.`,
        fix: 'Remove the retentionPolicy, or set the lifecycle to immutable or tekton.',
        severity: isRefused ? undefined : 'warning',
      });
    }
  },
});
