import { CARTO_GROUP } from '../../../manifests/carto';
import { isJsonObject } from '../../../manifests/json';
import { nearMiss } from '../../../manifests/near-miss';
import { isSet, mapOf } from '../../../manifests/unvalidated';
import { startsWith } from '../../model/spot';
import { namesOf, readsAny } from '../../reads';
import { rule } from '../../rule';
import { quote } from '../../words';

export const runnableInput = rule({
  id: 'runnable-input',
  severity: 'error',
  summary: 'A Runnable lacks an input that its run template reads, or gives one that it does not read.',
  compileError: 'yes',
  groups: [CARTO_GROUP],
  object(object, report, scene) {
    if (object.kind !== 'Runnable') return;
    const template = scene.template('ClusterRunTemplate', mapOf(object.spec.runTemplateRef).name);
    const inputs = object.spec.inputs ?? {};
    if (!scene.isLegible(template) || !isJsonObject(inputs) || scene.faults.touch(object.at('spec', 'inputs'))) return;
    const given = Object.keys(inputs);
    const unread = given.filter((name) => !readsAny(template.reads, 'runnable', 'spec', 'inputs', name));
    const missing = template.reads.filter((read) => {
      const names = namesOf(read);
      return (
        names.length > 3 &&
        startsWith(names, ['runnable', 'spec', 'inputs']) &&
        !isSet(inputs[names[3]]) &&
        (object.origin !== 'stamp' || !given.includes(names[3]) || !read.whole)
      );
    });
    for (const read of missing) {
      const name = namesOf(read)[3];
      const meant = nearMiss(name, unread) ?? (unread.length === 1 ? unread[0] : undefined);
      report({
        at: object.at('spec', 'inputs', ...(given.includes(name) ? [name] : [])),
        topic: name,
        cause: `${object.title} has no input ${quote(name)}, which ${template.title} reads (${scene.where(template.atRead(read))}), so no run is stamped.`,
        fix: meant
          ? `Rename the input ${quote(meant)} to ${quote(name)}, or change the template.`
          : 'Add it to spec.inputs.',
      });
    }
    for (const name of missing.length === 0 ? unread : []) {
      report({
        at: object.at('spec', 'inputs', name),
        cause: `${object.title} has the input ${quote(name)}, but ${template.title} does not read it, so a change to it starts no run.`,
        fix: 'Read it in the run template, or remove it.',
        severity: 'warning',
      });
    }
  },
});
