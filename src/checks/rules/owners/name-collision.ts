import { apiGroupOf } from '../../../manifests/meta';
import { containsStandIn } from '../../../manifests/stand-in';
import { asText, mapOf, textOf } from '../../../manifests/unvalidated';
import { entryOf, groupBy } from '../../collections';
import { spot } from '../../model/spot';
import type { Stamping } from '../../model/stamp';
import type { Template } from '../../model/template';
import { rule } from '../../rule';
import { nameOf, quote, quoteAll } from '../../words';

export const nameCollision = rule({
  id: 'name-collision',
  severity: 'error',
  summary: 'Two owners or two resources stamp the same object, or would as soon as there are two.',
  planned(scene, report) {
    /** By group, kind and namespace, and then by name. */
    const first = new Map<string, Map<string, Stamping>>();
    for (const stamping of scene.outcome.stampings) {
      const { plan, template, owner } = stamping;
      const { name, namespace } = plan.stamped?.metadata ?? {};
      if (
        !plan.stamped ||
        typeof namespace !== 'string' ||
        template.createsRuns ||
        typeof name !== 'string' ||
        containsStandIn(name) ||
        containsStandIn(namespace)
      ) {
        continue;
      }
      const { apiVersion, kind } = plan.stamped;
      const home = `${apiGroupOf(asText(apiVersion))}/${asText(kind)}/${namespace}`;
      const earlier = entryOf(
        entryOf(first, home, () => new Map()),
        name,
        () => stamping,
      );
      const { observed } = plan;
      if (
        earlier === stamping &&
        observed &&
        !(observed.status ?? observed.metadata.uid ?? observed.metadata.ownerReferences)
      ) {
        report({
          at: spot(observed, 'metadata', 'name'),
          cause: `${nameOf(observed)} is also what ${template.title} stamps for ${owner.title}, so Cartographer overwrites it.`,
          fix: 'Rename or remove one of them.',
          severity: 'warning',
        });
      }
      if (earlier === stamping) continue;
      const at = template.inBody('metadata', 'name');
      if (scene.faults.at(at)) continue;
      const both =
        earlier.owner === owner
          ? `The resources ${quoteAll([earlier.plan.name, plan.name])} of ${owner.title}`
          : `${earlier.owner.title} and ${owner.title}`;
      report({
        at,
        cause: `${both} both stamp ${nameOf(plan.stamped)}${earlier.template === template ? '' : `, from ${earlier.template.title} and ${template.title}`}, and keep overwriting each other.`,
        fix:
          earlier.owner !== owner && !readsInName(template)
            ? "Put the owner's name in metadata.name."
            : 'Give the objects different names, such as by a suffix.',
      });
    }

    for (const { resources } of scene.blueprints) {
      const named = resources.flatMap((resource) => {
        const template =
          resource.options.length === 0 && scene.isSound(resource) ? resource.uses[0]?.template : undefined;
        const name = textOf(mapOf(template?.body?.metadata).name);
        const isSame = name !== undefined && !/\$\((?!\.?(workload|deliverable)\.)/.test(name);
        return template && isSame && !template.createsRuns ? { resource, template, name } : [];
      });
      const identity = ({ template: { body }, name }: (typeof named)[number]): string =>
        `${apiGroupOf(asText(body?.apiVersion))}/${asText(body?.kind)}/${name}`;
      for (const [earlier, later] of groupBy(named, identity).values()) {
        if (later === undefined || asText(later.template.body?.kind).includes('$(')) continue;
        report({
          at: later.template.inBody('metadata', 'name'),
          cause: `Resource ${quote(earlier.resource.name)} and ${later.resource.title} both stamp the ${asText(later.template.body?.kind)} called ${quote(later.name)}, and keep overwriting each other.`,
          fix: 'Give the objects different names, such as by a suffix.',
        });
      }
    }

    for (const { template, metadata, kind } of scene.shapes) {
      if (template.createsRuns || !textOf(metadata.name) || containsStandIn(asText(metadata.name))) continue;
      report({
        at: template.inBody('metadata', 'name'),
        cause: `${template.title} calls every ${kind} ${quote(metadata.name)}, so a second owner in a namespace would overwrite the first one's.`,
        fix: "Put the owner's name in metadata.name.",
        severity: 'warning',
      });
    }
  },
});

function readsInName({ shape }: Template): boolean {
  return containsStandIn(asText(mapOf(shape?.metadata).name));
}
