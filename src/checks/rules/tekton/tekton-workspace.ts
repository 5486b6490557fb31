import { nearMiss } from '../../../manifests/near-miss';
import { asText, mapsOf } from '../../../manifests/unvalidated';
import type { Scene } from '../../model/scene';
import type { Submitted } from '../../model/submitted';
import { lacks, namesIn } from '../../names';
import { type Report, rule } from '../../rule';
import { reportRefusals } from '../../tekton/admission';
import { type Call, fieldOf, partsOf } from '../../tekton/parts';
import { TEKTON_GROUP } from '../../tekton/reference';
import { settingsOf } from '../../tekton/settings';
import { sourceOf } from '../../tekton/workspaces';
import { choose, quote, quoteAll } from '../../words';

export const tektonWorkspace = rule({
  id: 'tekton-workspace',
  severity: 'error',
  summary:
    'A run or pipeline task leaves a required workspace unbound, or binds one that is not declared or has no volume.',
  compileError: 'partly: with typed Tasks and Pipelines',
  groups: [TEKTON_GROUP],
  object(object, report, scene) {
    reportRefusals('tekton-workspace', object, report, scene);
    for (const call of partsOf(object, scene).calls) {
      if (call.workspaces !== undefined && !reportsUnbound(call, object, report, scene)) {
        judgeBindings(call, object, report);
      }
    }
  },
});

function reportsUnbound(call: Call, object: Submitted, report: Report, scene: Scene): boolean {
  const { path, title, callee, workspaces = new Set(), pipeline, kind } = call;
  if (callee === undefined || namesIn(callee.spec.workspaces) === undefined) return false;
  const isHandedDown = (name: string): boolean =>
    Boolean(callee.inline && pipeline && !lacks(pipeline.workspaces, name));
  const missing = mapsOf(callee.spec.workspaces)
    .flatMap(({ name, optional }) => (optional ? [] : asText(name)))
    .filter((name) => !workspaces.has(name) && !isHandedDown(name));
  const { areDefaultsKnown, bindsWorkspaces } = settingsOf(scene);
  if (missing.length === 0 || (kind === 'Task' && bindsWorkspaces)) return false;
  const meant = nearMiss(missing[0], workspaces);
  // A binding that the Task does not declare fails the run, whatever the cluster binds by default.
  const mayBeBound = kind === 'Task' && !areDefaultsKnown && (meant === undefined || callee.inline);
  report({
    at: object.at(...path, 'workspaces'),
    cause: `${title} does not bind the workspace ${quoteAll(missing, 'or')}, which ${callee.title} requires, so the run fails at once${mayBeBound ? ' unless the cluster has a default binding' : ''}.`,
    fix: meant
      ? `Did you mean ${quote(missing[0])} for ${quote(meant)}?`
      : `Add it to workspaces, or make it optional in the ${kind}.`,
    severity: mayBeBound ? 'warning' : undefined,
  });
  return !mayBeBound;
}

function judgeBindings(call: Call, object: Submitted, report: Report): void {
  const { title, callee, pipeline, kind } = call;
  const declared = callee && fieldOf(callee).get('workspaces');
  for (const binding of fieldOf(call).get('workspaces').items) {
    const [name, source] = [binding.get('name'), sourceOf(binding)];
    const complain = (at: typeof name, what: string, fix: string, severity?: 'warning'): void =>
      report({
        at: object.at(...at.path),
        cause: `${title} binds the workspace ${quote(name.text)}${what}.`,
        fix,
        severity,
      });
    const own = declared?.named(name.text);
    if (pipeline && lacks(pipeline.workspaces, source.text) && !source.isVague) {
      const fix = choose(source.text, pipeline.workspaces ?? [], 'declare it');
      complain(source, ` to ${quote(source.text)}, which the Pipeline does not have, so the run fails`, fix);
    } else if (callee && !callee.inline && lacks(declared?.names, name.text)) {
      const what = `, which ${callee.title} does not declare, so ${kind === 'Task' ? 'the run fails at once' : 'it is not used'}`;
      complain(
        name,
        what,
        choose(name.text, declared?.names ?? [], 'remove it'),
        kind === 'Task' ? undefined : 'warning',
      );
    } else if (pipeline && own && !own.get('optional').value && source.key === 'workspace') {
      if (fieldOf(pipeline).get('workspaces').named(source.text)?.get('optional').value !== true) continue;
      const what = ` to ${quote(source.text)}, which is optional, but ${callee?.title} requires it, so the run fails at once`;
      complain(source, what, 'Make both optional, or neither.');
    }
  }
}
