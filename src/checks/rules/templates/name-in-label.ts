import { CARTO_GROUP } from '../../../manifests/carto';
import { unmetByText } from '../../../manifests/schemas';
import { LABEL_VALUE } from '../../../manifests/schemas/formats';
import { asText } from '../../../manifests/unvalidated';
import { below, spot, type Spot } from '../../model/spot';
import { type Report, rule } from '../../rule';

const LABELLED_KINDS = ['Workload', 'Deliverable', 'Runnable', 'ClusterSupplyChain', 'ClusterDelivery'];

export const nameInLabel = rule({
  id: 'name-in-label',
  severity: 'error',
  summary: 'The name of an owner, blueprint, resource or template does not fit the label that Cartographer puts it in.',
  groups: [CARTO_GROUP],
  written(scene, report) {
    const chosenByName = new Set(scene.resources.flatMap(({ uses }) => uses.map((use) => !use.option && use.template)));
    for (const { name, at, title } of scene.resources) judge(name, below(at, 'name'), title, report);
    for (const template of scene.templates) {
      const { manifest, title } = template;
      // A template that an option chooses is not named in the label.
      const severity = template.isRunTemplate || chosenByName.has(template) ? undefined : 'warning';
      judge(manifest.metadata?.name, spot(manifest, 'metadata', 'name'), title, (complaint) =>
        report({ ...complaint, severity }),
      );
    }
  },
  object(object, report) {
    const { name } = object.metadata;
    const isLabelled = LABELLED_KINDS.includes(object.kind);
    if (isLabelled && asText(name).length > 63) judge(name, object.atLength('metadata', 'name'), object.title, report);
  },
});

function judge(name: unknown, at: Spot, title: string, report: Report): void {
  const must = typeof name === 'string' ? unmetByText(name, LABEL_VALUE) : undefined;
  if (must === undefined) return;
  report({
    at,
    cause: `The name of ${title} goes into a label on each stamped object, so it must be ${must}. The API server refuses them all.`,
    fix: must.includes('characters long') ? 'Shorten it to 63 characters.' : 'Rename it.',
  });
}
