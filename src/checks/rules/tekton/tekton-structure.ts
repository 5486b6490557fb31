import { rule } from '../../rule';
import { reportRefusals } from '../../tekton/admission';
import { TEKTON_GROUP } from '../../tekton/reference';

export const tektonStructure = rule({
  id: 'tekton-structure',
  severity: 'error',
  summary: "Tekton's webhook refuses a step, a sidecar, a declaration, a reference or a setting of a run.",
  compileError: 'partly: with typed Tasks and Pipelines',
  groups: [TEKTON_GROUP],
  object: (object, report, scene) => reportRefusals('tekton-structure', object, report, scene),
});
