import { asText, isSet, mapsOf, textOf } from '../../../manifests/loose';
import { nearMiss } from '../../../manifests/near-miss';
import { containsStandIn } from '../../../manifests/stand-in';
import { lacks, namesIn } from '../../names';
import { rule } from '../../rule';
import { partsOf } from '../../tekton/parts';
import { TEKTON_GROUP } from '../../tekton/reference';
import { choose, quote, quoteAll, series } from '../../words';

const VOLUMES = ['emptyDir', 'configMap', 'secret', 'projected', 'csi', 'persistentVolumeClaim', 'volumeClaimTemplate'];

export const tektonWorkspace = rule({
  id: 'tekton-workspace',
  severity: 'error',
  summary:
    'A run or pipeline task leaves a required workspace unbound, or binds one that is not declared or has no volume.',
  compileError: 'partly: with typed Tasks and Pipelines',
  groups: [TEKTON_GROUP],
  object(object, report, scene) {
    for (const { node, path, title, callee, workspaces, pipeline, kind } of partsOf(object, scene).calls) {
      if (workspaces === undefined) continue;
      const declared = callee && namesIn(callee.spec.workspaces);
      const isHandedDown = (name: string): boolean =>
        Boolean(callee?.inline && pipeline && !lacks(pipeline.workspaces, name));
      const required = mapsOf(declared && callee.spec.workspaces).flatMap(({ name, optional }) =>
        optional ? [] : asText(name),
      );
      const missing = required.filter((name) => !workspaces.has(name) && !isHandedDown(name));
      if (missing.length > 0) {
        const meant = nearMiss(missing[0], workspaces);
        report({
          at: object.at(...path, 'workspaces'),
          cause: `${title} does not bind the workspace ${quoteAll(missing, 'or')}, which ${callee?.title} requires, so the run fails at once.`,
          fix: meant
            ? `Did you mean ${quote(missing[0])} for ${quote(meant)}?`
            : `Add it to workspaces, or make it optional in the ${kind}.`,
        });
      }

      mapsOf(node.workspaces).forEach((binding, index) => {
        const name = asText(binding.name);
        const source = textOf(binding.workspace) ?? name;
        const complain = (field: string, what: string, fix: string, severity?: 'warning'): void =>
          report({
            at: object.at(...path, 'workspaces', index, field),
            cause: `${title} binds the workspace ${quote(name)}${what}.`,
            fix,
            severity,
          });
        const volumes = VOLUMES.filter((field) => isSet(binding[field]));
        if (pipeline && lacks(pipeline.workspaces, source) && !containsStandIn(source)) {
          complain(
            'workspace',
            ` to ${quote(source)}, which the Pipeline does not declare, so Tekton refuses it`,
            choose(source, pipeline.workspaces ?? [], 'declare it'),
          );
        } else if (
          !pipeline &&
          volumes.length !== 1 &&
          object.violations.length === 0 &&
          !(volumes.length > 1 && object.origin !== 'input' && object.origin !== 'stamp')
        ) {
          complain(
            'name',
            ` to ${volumes.length === 0 ? 'no volume' : series(volumes)}, so Tekton refuses the run`,
            "Give it exactly one volume, such as 'emptyDir: {}'.",
          );
        } else if (callee && !callee.inline && lacks(declared, name) && missing.length === 0) {
          const effect = kind === 'Task' ? 'the run fails at once' : 'it is not used';
          complain(
            'name',
            `, which ${callee.title} does not declare, so ${effect}`,
            choose(name, declared ?? [], 'remove it'),
            kind === 'Task' ? undefined : 'warning',
          );
        }
      });
    }
  },
});
