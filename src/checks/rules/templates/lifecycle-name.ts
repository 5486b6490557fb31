import { containsStandIn } from '../../../manifests/stand-in';
import { asText, isSet, textOf } from '../../../manifests/unvalidated';
import { OWNER_ROOTS } from '../../model/stamp';
import type { Template } from '../../model/template';
import { namesOf, type Read } from '../../reads';
import { rule } from '../../rule';
import { TEKTON_GROUP } from '../../tekton/reference';

export const lifecycleName = rule({
  id: 'lifecycle-name',
  severity: 'error',
  summary: 'A template that makes a new object for each change lacks `generateName`, or a mutable one lacks `name`.',
  compileError: 'yes, except in raw ytt',
  written({ shapes, faults }, report) {
    for (const shape of shapes) {
      const { template, metadata } = shape;
      const at = shape.at('metadata', template.createsRuns ? 'name' : 'generateName');
      if (faults.touch(template.at('lifecycle'))) continue;
      if (template.createsRuns && textOf(metadata.name) && !(shape.origin === 'outline' && metadata.generateName)) {
        const lifecycle = template.isRunTemplate ? 'is a run template' : `has lifecycle ${template.spec.lifecycle}`;
        // A name that changes with the inputs gets by until the same object is stamped again.
        const varies = readsInName(template).some((read) => !isOwnName(read));
        report({
          at,
          cause: `${template.title} ${lifecycle}, so each change creates a new object, but it sets metadata.name. Creating fails once that name is taken.`,
          fix: metadata.generateName ? 'Remove name, and keep generateName.' : 'Use metadata.generateName instead.',
          severity: varies && containsStandIn(asText(metadata.name)) ? 'warning' : undefined,
        });
      } else if (!template.createsRuns && !isSet(metadata.name) && isSet(metadata.generateName)) {
        report({
          at,
          cause: `${template.title} is mutable, so Cartographer looks its object up by name, but it has only a generateName. Stamping fails.`,
          fix: `Use metadata.name, or set 'lifecycle: ${shape.group === TEKTON_GROUP ? 'tekton' : 'immutable'}'.`,
          explains: [template.at('lifecycle')],
        });
      }
    }
  },
});

function isOwnName(read: Read): boolean {
  const [root, field] = namesOf(read);
  return (
    root === 'params' ||
    root === 'labels' ||
    (OWNER_ROOTS.includes(root) && field === 'metadata' && namesOf(read)[2]?.startsWith('name'))
  );
}

/** In ytt, a name that reads nothing on its own line may come from anywhere. */
function readsInName(template: Template): readonly Read[] {
  if (template.body) return template.reads.filter(({ field }) => field.join() === 'metadata,name');
  const onLine = template.reads.filter(({ line }) => line === template.inBody('metadata', 'name').line);
  return onLine.length > 0 ? onLine : template.reads;
}
