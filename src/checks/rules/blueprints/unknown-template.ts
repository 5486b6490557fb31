import { CARTO_GROUP, TEMPLATE_KINDS } from '../../../manifests/carto';
import { containsStandIn } from '../../../manifests/stand-in';
import { mapOf, textOf } from '../../../manifests/unvalidated';
import type { Scene } from '../../model/scene';
import { below, type Spot } from '../../model/spot';
import { type Report, rule } from '../../rule';
import { quote, suggest } from '../../words';

export const unknownTemplate = rule({
  id: 'unknown-template',
  severity: 'warning',
  summary: 'A resource or Runnable names a template that is not in the input.',
  groups: [CARTO_GROUP],
  written(scene, report) {
    for (const { uses, kind, title, at } of scene.resources) {
      if (scene.faults.touch(below(at, 'templateRef', 'kind')) || kind === '') continue;
      for (const use of uses) judge(scene, kind, use.name, use.at, title, report);
    }
  },
  object(object, report, scene) {
    if (object.kind !== 'Runnable') return;
    const name = textOf(mapOf(object.spec.runTemplateRef).name);
    if (name === undefined || containsStandIn(name) || scene.template('ClusterRunTemplate', name)) return;
    judge(scene, 'ClusterRunTemplate', name, object.at('spec', 'runTemplateRef', 'name'), object.title, report);
  },
});

function judge(scene: Scene, kind: string, name: string, at: Spot, title: string, report: Report): void {
  const declared = scene.existing.filter((each) => each.kind === kind).map((each) => each.name);
  if (scene.named(CARTO_GROUP, kind).has(name) || declared.includes(name)) return;
  const otherKind = [...TEMPLATE_KINDS, 'ClusterRunTemplate'].find((each) => scene.template(each, name));
  const advice = 'Add the template to the input, unless it is already on the cluster.';
  report({
    at,
    cause: `${title} uses ${kind} ${quote(name)}, which is not in the input. Nothing runs unless it is on the cluster, and what depends on it is not checked.`,
    fix: otherKind
      ? `Did you mean the ${otherKind} of that name? The kind must match too.`
      : suggest(name, [...scene.names(CARTO_GROUP, kind), ...declared], advice),
  });
}
