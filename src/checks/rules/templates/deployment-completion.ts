import { asText, isSet, mapOf } from '../../../manifests/unvalidated';
import { parsePath } from '../../../templating';
import { below } from '../../model/spot';
import { follow } from '../../paths';
import { rule } from '../../rule';
import { quote, suggest } from '../../words';

export const deploymentCompletion = rule({
  id: 'deployment-completion',
  severity: 'error',
  summary:
    'A deployment template has both or neither of `observedCompletion` and `observedMatches`, or can never complete.',
  compileError: 'partly: both or neither',
  written({ templates, faults, schemas }, report) {
    for (const template of templates.filter(({ manifest }) => manifest.kind === 'ClusterDeploymentTemplate')) {
      const { spec, title, shape } = template;
      const at = template.at('observedCompletion');
      if (faults.touch(at) || faults.touch(template.at('observedMatches'))) continue;
      const known = schemas.find(shape?.apiVersion, shape?.kind);
      const { key, value } = mapOf(mapOf(spec.observedCompletion).succeeded);
      if (isSet(spec.observedCompletion) === isSet(spec.observedMatches)) {
        const cause = `${title} has ${isSet(spec.observedMatches) ? 'both' : 'neither'} of observedCompletion and observedMatches, so the admission webhook refuses it.`;
        report({ at, cause, fix: 'Give it exactly one of them.' });
      } else if (
        key !== undefined &&
        known &&
        follow(known.schema, parsePath('.status.observedGeneration').steps).deadEnd
      ) {
        const cause = `${title} uses observedCompletion, which needs status.observedGeneration, but a ${known.kind} has none. The deployment never completes.`;
        report({ at, cause, fix: 'Use observedMatches instead.' });
      } else if (/conditions\[.*\]\.status$/.test(asText(key)) && /^(true|false)$/.test(asText(value))) {
        const cause = `${title} waits for the condition status ${quote(value)}, but statuses start with a capital. The deployment never completes.`;
        report({ at: below(at, 'succeeded', 'value'), cause, fix: suggest(asText(value), ['True', 'False'], '') });
      }
    }
  },
  planned({ outcome, faults }, report) {
    for (const { plan, template, owner } of outcome.troubled) {
      if (plan.problem?.kind !== 'deployment-incomplete' || plan.observed || faults.touch(template.at())) continue;
      const at = template.at(isSet(template.spec.observedMatches) ? 'observedMatches' : 'observedCompletion');
      report({
        at: { ...at, shared: { spot: at, users: 0 } },
        cause: `What ${template.title} stamps for ${owner.title} is not complete as it is written, and stays so unless another controller changes it.`,
        fix: 'Compare with a field of the status.',
        severity: 'warning',
      });
    }
  },
});
