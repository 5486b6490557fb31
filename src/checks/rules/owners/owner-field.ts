import { nearMiss } from '../../../manifests/near-miss';
import { mapOf } from '../../../manifests/unvalidated';
import { formatSteps } from '../../../templating';
import { groupBy } from '../../collections';
import { valueAt } from '../../model/spot';
import { blameOwner } from '../../model/stamp';
import { namesOf } from '../../reads';
import { rule } from '../../rule';
import { unsetReads } from '../../unset';
import { quote } from '../../words';

export const ownerField = rule({
  id: 'owner-field',
  severity: 'error',
  summary: 'A template reads a field that one of its owners does not set.',
  compileError: 'partly: fields that a template `needs`',
  planned(scene, report) {
    for (const stamping of scene.outcome.troubled) {
      const { template, owner, plan } = stamping;
      if (plan.stamped !== undefined) continue;
      const lacking = unsetReads(stamping).filter(({ read }) => !scene.faults.at(template.atRead(read)));
      for (const [topic, [{ read, unset }]] of groupBy(lacking, (each) => each.unset.join('.'))) {
        const at = template.atRead(read);
        const names = namesOf(read).slice(1);
        const shown = unset.length < names.length ? topic : formatSteps(read.steps.slice(1)).slice(1);
        const present = Object.keys(mapOf(valueAt(owner.plan.manifest, unset.slice(0, -1))));
        const meant = unset[0] === 'metadata' && unset.length > 2 ? nearMiss(unset[2], present) : undefined;
        report({
          at: blameOwner(stamping, names, at),
          topic,
          cause: `${template.title} reads ${read.text} (${scene.where(at)}), but ${owner.title} has no ${shown}, so stamping fails.`,
          fix: meant
            ? `Did you mean ${quote(unset[2])} for ${quote(meant)}?`
            : 'Set it on the owner, or let only owners that have it select this template.',
        });
      }
    }
  },
});
