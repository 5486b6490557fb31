import { nearMiss } from '../../../manifests/near-miss';
import { asText, mapOf, mapsOf } from '../../../manifests/unvalidated';
import type { OwnerPlan } from '../../../plan';
import { entryOf } from '../../collections';
import { type Blueprint, requirementsOf, type Resource } from '../../model/blueprint';
import { type Param, paramsAt } from '../../model/param';
import type { Scene } from '../../model/scene';
import { spot } from '../../model/spot';
import { OWNER_ROOTS } from '../../model/stamp';
import { demandsOf, givenTo, leftToOwners, mayRead, paramsReadBy, selectedParam } from '../../params';
import { readsAny } from '../../reads';
import { rule } from '../../rule';
import { quote, suggest } from '../../words';

export const paramUnused = rule({
  id: 'param-unused',
  severity: 'warning',
  summary: 'A param is given, and no template that it reaches reads it.',
  compileError: 'partly: a name that no template declares',
  planned(scene, report) {
    const complain = ({ name, at }: Param, giver: string, readers: string, known: Iterable<string>): void =>
      report({
        at,
        cause: `${giver} gives the param ${quote(name)}, but ${readers} reads it, so it has no effect.`,
        fix: suggest(name, known, 'Remove it, or read it in a template.'),
      });

    for (const template of scene.templates.filter((each) => scene.isLegible(each))) {
      const demanded = [...demandsOf(template).keys()].filter((name) => !givenTo(template).includes(name));
      for (const param of template.params) {
        if (readsAny(template.reads, 'params', param.name) || nearMiss(param.name, demanded)) continue;
        complain(param, template.title, 'nothing in its body', []);
      }
    }

    for (const blueprint of scene.blueprints) {
      // A param that is only a missing one, misspelt or misplaced, is reported with that one.
      const owners = scene.outcome.ownersOf(blueprint);
      const isSetByAll = (name: string): boolean =>
        owners.length > 0 &&
        owners.every(({ plan }) => mapsOf(mapOf(plan.manifest.spec).params).some((param) => param.name === name));
      const missing = leftToOwners(blueprint.resources).filter((name) => !isSetByAll(name));
      const isMissed = (name: string): boolean =>
        nearMiss(name, missing) !== undefined || (owners.length > 0 && missing.includes(name));
      const known = paramsReadBy(blueprint.resources);
      const judge = (
        params: readonly Param[],
        resources: readonly Resource[],
        giver: string,
        readers: string,
      ): void => {
        for (const param of params) {
          if (!mayRead(resources, param.name, scene) && !isMissed(param.name)) {
            complain(param, giver, readers, known);
          }
        }
      };
      judge(blueprint.params, blueprint.resources, blueprint.title, 'none of its templates');
      for (const resource of blueprint.resources) {
        judge(resource.params, [resource], resource.title, 'no template of that resource');
      }

      if (readsOwnersParams(blueprint)) continue;
      const tested = keysOnParams(blueprint).map(selectedParam);
      const isRead = new Map<string, boolean>();
      for (const owner of owners) {
        const params = paramsAt(mapOf(owner.plan.manifest.spec), spot(owner.plan.manifest, 'spec'));
        for (const {
          name,
          at: { path },
        } of params) {
          if (tested.includes(name)) continue;
          if (entryOf(isRead, name, () => mayRead(blueprint.resources, name, scene))) {
            if (!isPassedOver(name, owner.plan, scene)) continue;
            report({
              at: owner.at(...path),
              cause: `${owner.title} gives the param ${quote(name)}, but only an option that it does not take reads that, so it has no effect.`,
              fix: suggest(
                name,
                owner.plan.resources.flatMap(({ params: own }) => own.map((each) => each.name)),
                'Remove it, or change the owner to take that option.',
              ),
            });
            continue;
          }
          if (
            nearMiss(
              name,
              missing.filter((other) => !params.some((param) => param.name === other)),
            )
          ) {
            continue;
          }
          complain({ name, entry: {}, at: owner.at(...path) }, owner.title, `no template of ${blueprint.title}`, known);
        }
      }
    }
  },
});

/** Whether none of the templates that an owner takes reads a param. A stamped owner is given all that any may need. */
function isPassedOver(name: string, { resources, state, stampedBy }: OwnerPlan, scene: Scene): boolean {
  if (stampedBy || state !== 'done' || !resources.some(({ options }) => options)) return false;
  return resources.every((resource) => {
    const template = scene.templateOf(resource.template);
    return (
      resource.passThrough !== undefined || (scene.isLegible(template) && !readsAny(template.reads, 'params', name))
    );
  });
}

function keysOnParams({ selectors }: Blueprint): string[] {
  const requirements = selectors.flatMap((selector) => requirementsOf(selector, 'fields'));
  return requirements.map(({ requirement }) => asText(requirement.key)).filter((key) => key.startsWith('spec.params'));
}

/** Selectors and templates can also get at an owner's params as a plain list. */
function readsOwnersParams(blueprint: Blueprint): boolean {
  const reads = blueprint.resources.flatMap(({ uses }) => uses.flatMap(({ template }) => template?.reads ?? []));
  return (
    keysOnParams(blueprint).some((key) => selectedParam(key) === undefined) ||
    OWNER_ROOTS.some((root) => readsAny(reads, root, 'spec', 'params'))
  );
}
