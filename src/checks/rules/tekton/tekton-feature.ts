import { rule } from '../../rule';
import { reportRefusals } from '../../tekton/admission';
import { TEKTON_GROUP } from '../../tekton/reference';

export const tektonFeature = rule({
  id: 'tekton-feature',
  severity: 'warning',
  summary: 'A field needs a feature flag of Tekton, and nothing says that the cluster has it.',
  groups: [TEKTON_GROUP],
  object: (object, report, scene) => reportRefusals('tekton-feature', object, report, scene),
});
