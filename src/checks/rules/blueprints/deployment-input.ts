import { isSet } from '../../../manifests/unvalidated';
import { below } from '../../model/spot';
import { rule } from '../../rule';

export const deploymentInput = rule({
  id: 'deployment-input',
  severity: 'error',
  summary: 'A deployment template gets no `deployment`, or gets `configs`; or another kind gets a `deployment`.',
  compileError: 'yes',
  written({ resources, faults }, report) {
    for (const { entry, kind, at, title, blueprint } of resources) {
      if (blueprint.ownerKind !== 'Deliverable' || faults.touch(at)) continue;
      const complain = (field: string, what: string, fix: string): void =>
        report({ at: below(at, field), cause: `${title} ${what}, so the admission webhook refuses it.`, fix });
      if (kind !== 'ClusterDeploymentTemplate') {
        if (isSet(entry.deployment)) {
          complain('deployment', `is a ${kind}, which takes no deployment`, 'List it under sources instead.');
        }
      } else if (!isSet(entry.deployment)) {
        const fix = "Add 'deployment: { resource: NAME }', naming an earlier source or deployment resource.";
        complain('deployment', 'is a ClusterDeploymentTemplate with no deployment', fix);
      } else if (isSet(entry.configs)) {
        complain('configs', 'is a ClusterDeploymentTemplate, which takes no configs', 'Remove configs.');
      }
    }
  },
});
