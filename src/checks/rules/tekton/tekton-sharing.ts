import type { Field } from '../../admission/field';
import { groupBy } from '../../collections';
import type { Scene } from '../../model/scene';
import type { Submitted } from '../../model/submitted';
import { type Report, rule } from '../../rule';
import { type Call, type Definition, fieldOf, newDefinitionsOf, partsOf, runOf, tasksIn } from '../../tekton/parts';
import { TEKTON_GROUP } from '../../tekton/reference';
import { settingsOf } from '../../tekton/settings';
import { overlap, type WorkspaceUse, workspaceUsesIn } from '../../tekton/workspaces';
import { quote, quoteAll } from '../../words';

export const tektonSharing = rule({
  id: 'tekton-sharing',
  severity: 'warning',
  summary:
    'Tasks share a workspace that is an emptyDir, or use one with nothing to order them, or one task mounts two claims.',
  groups: [TEKTON_GROUP],
  object(object, report, scene) {
    const run = runOf(object, scene);
    if (run) judgeVolumes(run, object, report, scene);
    for (const definition of newDefinitionsOf(object, scene)) {
      if (definition.kind === 'Pipeline') judgeOrder(definition, report, scene);
    }
  },
});

const isClaim = (binding: Field): boolean =>
  binding.get('persistentVolumeClaim').isGiven || binding.get('volumeClaimTemplate').isGiven;

function judgeVolumes(run: Call, object: Submitted, report: Report, scene: Scene): void {
  const bindings = fieldOf(run).get('workspaces');
  if (bindings.items.length === 0) return;
  const uses = run.callee?.kind === 'Pipeline' ? workspaceUsesIn(run.callee) : [];
  for (const binding of bindings.items.filter((each) => each.get('emptyDir').isGiven)) {
    const own = uses.filter(({ workspace }) => workspace === binding.get('name').text);
    const [pair] = own.flatMap((later) =>
      own.filter((use) => later.after.has(use.name) && overlap(use, later)).map((use) => [use.name, later.name]),
    );
    if (pair === undefined) continue;
    report({
      at: object.at(...binding.path, 'emptyDir'),
      cause: `${run.title} binds the workspace ${quote(binding.get('name').text)} to an emptyDir, which each task gets anew, so ${quote(pair[1])} will not see the files of ${quote(pair[0])}.`,
      fix: 'Bind it to a volumeClaimTemplate.',
    });
  }

  if ((settingsOf(scene).flags.coschedule ?? 'workspaces') !== 'workspaces' || object.origin === 'outline') return;
  const mounted: [string, (Field | undefined)[]][] =
    run.kind === 'Task'
      ? [[run.title, bindings.items]]
      : [...groupBy(uses, ({ name }) => name)].map(([name, own]) => [
          `task ${quote(name)} of ${run.title}`,
          own.map(({ workspace }) => bindings.named(workspace)),
        ]);
  for (const [title, all] of mounted) {
    const claims = all.flatMap((binding) => (binding && isClaim(binding) ? binding : []));
    const distinct = new Set(
      claims.map((each) => each.get('persistentVolumeClaim', 'claimName').text || each.path.join()),
    );
    if (distinct.size < 2) continue;
    report({
      at: object.at(...claims[1].path),
      cause: `${title} mounts more than one claim, for ${quoteAll(claims.map((each) => each.get('name').text))}, so it fails under Tekton's default coschedule mode.`,
      fix: "Use one claim with a subPath for each, or say with tekton.Cluster that the cluster has another 'coschedule'.",
    });
  }
}

/** By their names these hold what tasks only read, or what they can do without. */
const NO_HANDOVER = /secret|cred|auth|ssh|config|cert|token|key|cache|settings|netrc|password|(^|[-_])ca($|[-_])/i;

function mayCarryFiles(pipeline: Definition, workspace: string, scene: Scene): boolean {
  const objects = pipeline.inline ? [pipeline.object] : [...scene.all(TEKTON_GROUP, 'PipelineRun'), ...scene.shapes];
  const bindings = objects
    .flatMap((object) => partsOf(object, scene).calls)
    .filter((call) => call.pipeline === undefined && call.callee?.spec === pipeline.spec)
    .flatMap((run) => fieldOf(run).get('workspaces').named(workspace) ?? []);
  return !NO_HANDOVER.test(workspace) && (bindings.length === 0 || bindings.some(isClaim));
}

/** Tasks that run side by side after a third has filled the workspace are as they should be. */
function judgeOrder(pipeline: Definition, report: Report, scene: Scene): void {
  const uses = workspaceUsesIn(pipeline);
  const isReadOnly = ({ name, binding }: WorkspaceUse): boolean => {
    const callee = tasksIn(pipeline, scene).find(({ node }) => node.name === name)?.callee;
    const declared =
      callee &&
      fieldOf(callee)
        .get('workspaces')
        .named(binding?.get('name').text ?? '');
    return declared?.get('readOnly').value === true;
  };
  const firsts = uses.filter(
    (use) => !uses.some(({ name, workspace }) => workspace === use.workspace && use.after.has(name)),
  );
  for (const [workspace, own] of groupBy(firsts, (use) => use.workspace)) {
    const races = (one: WorkspaceUse, other: WorkspaceUse): boolean =>
      overlap(one, other) &&
      !(isReadOnly(one) && isReadOnly(other)) &&
      [one, other].some(({ task }) => task.get('when').isEmpty);
    const [pair] = own.flatMap((later, index) =>
      own
        .slice(0, index)
        .filter((use) => races(use, later))
        .map((use) => [use, later]),
    );
    if (pair === undefined || pair[1].task.path.at(-2) === 'finally' || !mayCarryFiles(pipeline, workspace, scene)) {
      continue;
    }
    report({
      at: pipeline.object.at(...pair[1].task.path, 'runAfter'),
      cause: `The tasks ${quoteAll(pair.map(({ name }) => name))} of ${pipeline.title} use the workspace ${quote(workspace)}, and nothing orders them, so one may start before the other has written its files.`,
      fix: `Add ${quote(pair[0].name)} to the runAfter of ${quote(pair[1].name)}, or give each a subPath of its own.`,
    });
  }
}
