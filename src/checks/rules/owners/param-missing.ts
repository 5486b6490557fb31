import { nearMiss } from '../../../manifests/near-miss';
import { groupBy } from '../../collections';
import { blameOwner } from '../../model/stamp';
import type { Template } from '../../model/template';
import { demandsOf, failsAt, givenTo, selectedFor } from '../../params';
import { readsAny } from '../../reads';
import { rule } from '../../rule';
import { quote } from '../../words';

export const paramMissing = rule({
  id: 'param-missing',
  severity: 'error',
  summary: 'A template reads a param that no default, blueprint, resource or owner gives.',
  compileError: 'yes, except in raw ytt',
  planned(scene, report) {
    const planned = new Set<Template>();
    for (const stamping of scene.outcome.stampings) {
      const { plan, template, owner } = stamping;
      planned.add(template);
      if (!('params' in plan) || !scene.isLegible(template)) continue;
      for (const [name, read] of demandsOf(template)) {
        if (plan.params.some((param) => param.name === name)) continue;
        const at = template.atRead(read);
        const isCertain = failsAt(read, plan);
        const unread = plan.params
          .map((param) => param.name)
          .filter((other) => !readsAny(template.reads, 'params', other));
        const meant = nearMiss(name, unread);
        report({
          at: blameOwner(stamping, ['spec', 'params'], at),
          topic: name,
          cause: `${template.title} reads the param ${quote(name)} (${scene.where(at)}), but it has no default, and neither ${owner.title} nor its blueprint gives it to resource ${quote(plan.name)}, so stamping fails${isCertain ? '' : ' if that line runs'}.`,
          fix: meant
            ? `Did you mean ${quote(meant)}? Spell the two alike.`
            : 'Set it on the owner or in the blueprint, or give it a default in the template.',
          severity: isCertain ? undefined : 'warning',
        });
      }
    }

    const resourcesOf = groupBy(
      scene.resources.flatMap((resource) => resource.uses.map(({ template }) => ({ template, resource }))),
      ({ template }) => template,
    );
    for (const template of scene.templates.filter((each) => !planned.has(each) && scene.isLegible(each))) {
      for (const resource of resourcesOf.get(template)?.map((use) => use.resource) ?? [undefined]) {
        if ((resource && !scene.isSound(resource)) || scene.faults.touch(template.at('params'))) continue;
        const given = givenTo(template, resource);
        const selected = resource ? selectedFor(resource, template) : [];
        for (const [name, read] of demandsOf(template)) {
          const meant = nearMiss(
            name,
            given.filter((other) => !readsAny(template.reads, 'params', other)),
          );
          if (given.includes(name) || selected.includes(name) || !(resource || meant)) continue;
          report({
            at: template.atRead(read),
            topic: name,
            cause: `${template.title} reads the param ${quote(name)}, which has no default${resource ? ` and is not given by ${resource.title}` : ''}. Stamping fails for each owner that does not set it.`,
            fix: meant
              ? `Did you mean ${quote(meant)}? Spell the two alike.`
              : 'Nothing, if every owner is meant to set it. Otherwise give it a default.',
            severity: meant ? 'warning' : 'info',
          });
        }
      }
    }
  },
});
