import { mapOf, textOf } from '../../manifests/loose';
import { apiGroupOf } from '../../manifests/meta';
import { containsStandIn } from '../../manifests/stand-in';
import { entryOf, groupBy } from '../collections';
import type { Stamping } from '../model/stamp';
import type { Template } from '../model/template';
import { rule } from '../rule';
import { nameOf, quote, quoteAll } from '../words';

export const nameCollision = rule({
  id: 'name-collision',
  severity: 'error',
  summary: 'Two owners or two resources stamp the same object, or would as soon as there are two.',
  planned(scene, report) {
    const first = new Map<string, Stamping>();
    for (const stamping of scene.outcome.stampings) {
      const { plan, template, owner } = stamping;
      const { name, namespace } = plan.stamped?.metadata ?? {};
      if (!plan.stamped || template.createsRuns || typeof name !== 'string' || containsStandIn(name + namespace)) {
        continue;
      }
      const { apiVersion, kind } = plan.stamped;
      const earlier = entryOf(first, `${apiGroupOf(String(apiVersion))}/${kind}/${namespace}/${name}`, () => stamping);
      const at = template.inBody('metadata', 'name');
      if (earlier === stamping || scene.faults.at(at)) continue;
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
        `${apiGroupOf(String(body?.apiVersion))}/${body?.kind}/${name}`;
      for (const [earlier, later] of groupBy(named, identity).values()) {
        if (later === undefined || String(later.template.body?.kind).includes('$(')) continue;
        report({
          at: later.template.inBody('metadata', 'name'),
          cause: `Resource ${quote(earlier.resource.name)} and ${later.resource.title} both stamp the ${later.template.body?.kind} called ${quote(later.name)}, and keep overwriting each other.`,
          fix: 'Give the objects different names, such as by a suffix.',
        });
      }
    }

    for (const { template, metadata, kind } of scene.shapes) {
      if (template.createsRuns || !textOf(metadata.name) || containsStandIn(String(metadata.name))) continue;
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
  return containsStandIn(String(mapOf(shape?.metadata).name));
}
