import { isJsonObject } from '../../../manifests/json';
import { isStandIn } from '../../../manifests/stand-in';
import { isSet, listOf } from '../../../manifests/unvalidated';
import { rule } from '../../rule';

export const kappApp = rule({
  id: 'kapp-app',
  severity: 'error',
  summary: 'A kapp-controller App has no service account or cluster, or lacks a fetch, template or deploy step.',
  groups: ['kappctrl.k14s.io'],
  object(object, report) {
    if (object.kind !== 'App' || object.violations.length > 0 || !isJsonObject(object.content.spec)) {
      return;
    }
    const { spec } = object;
    if (!spec.serviceAccountName && !isSet(spec.cluster)) {
      report({
        at: object.at('spec', 'serviceAccountName'),
        cause: `${object.title} has neither a serviceAccountName nor a cluster, so kapp-controller deploys nothing.`,
        fix: 'Set spec.serviceAccountName to an account that may create the objects.',
      });
    }
    for (const [field, example] of Object.entries({
      fetch: 'http: { url: … }',
      template: 'ytt: {}',
      deploy: 'kapp: {}',
    })) {
      if (isStandIn(spec[field]) || listOf(spec[field]).length > 0) continue;
      report({
        at: object.at('spec', field),
        cause: `${object.title} has no ${field} step, so kapp-controller deploys nothing.`,
        fix: `Add '- ${example}' under spec.${field}.`,
      });
    }
  },
});
