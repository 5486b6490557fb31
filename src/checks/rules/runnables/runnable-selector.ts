import { CARTO_GROUP } from '../../../manifests/carto';
import { apiGroupOf } from '../../../manifests/meta';
import { containsStandIn, isStandIn } from '../../../manifests/stand-in';
import { asText, isSet, mapOf } from '../../../manifests/unvalidated';
import { namesOf } from '../../reads';
import { rule } from '../../rule';
import { nameOf, quote, series } from '../../words';

export const runnableSelector = rule({
  id: 'runnable-selector',
  severity: 'error',
  summary:
    "A Runnable's selector matches several objects or none, or is absent although the run template reads `selected`.",
  groups: [CARTO_GROUP],
  object(object, report, scene) {
    if (object.kind !== 'Runnable' || isStandIn(object.content.spec)) return;
    const template = scene.template('ClusterRunTemplate', mapOf(object.spec.runTemplateRef).name);
    const read = template?.reads.find((each) => namesOf(each)[0] === 'selected' && each.steps.length > 1);
    if (!template || !read || isSet(object.spec.selector)) return;
    report({
      at: object.at('spec', 'selector'),
      cause: `${object.title} has no selector, but ${template.title} reads ${read.text} (${scene.where(template.atRead(read))}), so no run is stamped.`,
      fix: 'Add a selector that matches exactly one object.',
    });
  },
  planned(scene, report) {
    for (const runnable of scene.outcome.runnables) {
      const { problem, selected, template, manifest } = runnable.plan;
      const { resource, matchingLabels } = mapOf(mapOf(manifest.spec).selector);
      const { apiVersion, kind } = mapOf(resource);
      if (template === undefined || selected || typeof kind !== 'string') continue;
      const labels = series(Object.entries(mapOf(matchingLabels)).map(([key, value]) => `${key}=${asText(value)}`));
      if (problem?.kind === 'selected-count' && problem.matches.length > 1) {
        report({
          at: runnable.at('spec', 'selector'),
          cause: `The selector of ${runnable.title} (${labels}) matches ${series(problem.matches.map(nameOf))}, but must match exactly one object, so no run is stamped.`,
          fix: 'Add a label that tells them apart.',
        });
      } else if (scene.all(apiGroupOf(asText(apiVersion)), kind).length > 0 && !containsStandIn(labels)) {
        report({
          at: runnable.at('spec', 'selector'),
          cause: `The selector of ${runnable.title} (${labels}) matches no ${kind} of the input in its namespace. No run is stamped unless the cluster has one.`,
          fix: `Give the ${kind} those labels, and put it in namespace ${quote(runnable.plan.namespace)}.`,
          severity: 'warning',
        });
      }
    }
  },
});
