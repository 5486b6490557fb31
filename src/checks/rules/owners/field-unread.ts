import { asText, isSet, mapOf } from '../../../manifests/unvalidated';
import { entryOf } from '../../collections';
import { type Blueprint, requirementsOf } from '../../model/blueprint';
import { valueAt } from '../../model/spot';
import { OWNER_ROOTS } from '../../model/stamp';
import type { Template } from '../../model/template';
import { readsAny } from '../../reads';
import { rule } from '../../rule';
import { series } from '../../words';

const FIELDS = [
  'env',
  'build.env',
  'resources',
  'serviceClaims',
  'image',
  'source.git',
  'source.image',
  'source.subPath',
  'source.git.ref.branch',
  'source.git.ref.tag',
  'source.git.ref.commit',
].map((field) => ['spec', ...field.split('.')]);

/** Where an owner's app comes from. One of these is wasted only if another is used in its place. */
const ORIGINS = ['spec.image', 'spec.source.git', 'spec.source.image'];

/** A clone with no ref gets these anyway. */
const DEFAULT_BRANCHES = ['main', 'master'];

function unreadBy(templates: readonly Template[], { selectors }: Blueprint): string[][] {
  const reads = templates.flatMap((template) => template.reads);
  const keys = selectors
    .flatMap((each) => requirementsOf(each, 'fields'))
    .map(({ requirement }) => asText(requirement.key));
  const isRead = (field: string[]): boolean => OWNER_ROOTS.some((root) => readsAny(reads, root, ...field));
  const usesOrigin = ORIGINS.some((origin) => isRead(origin.split('.')));
  return FIELDS.filter((field) => {
    const name = field.join('.');
    if (isRead(field)) return false;
    if (ORIGINS.includes(name)) return usesOrigin;
    return !keys.some((key) => key.startsWith(name)) && (field[3] !== 'ref' || isRead(field.slice(0, 3)));
  });
}

export const fieldUnread = rule({
  id: 'field-unread',
  severity: 'warning',
  summary: 'An owner sets a field, such as `env` or `source.subPath`, that none of its templates reads.',
  planned(scene, report) {
    const unread = new Map<Blueprint, Map<string, string[][]>>();
    for (const owner of scene.outcome.owners) {
      const { plan } = owner;
      if (plan.stampedBy || plan.state !== 'done') continue;
      const blueprint = scene.blueprintOf(plan.blueprint?.manifest);
      const templates = scene.outcome
        .resourcesOf(owner)
        .map(({ template }) => scene.templateOf(template))
        .filter(isSet);
      const isWhole = templates.length === plan.resources.filter(({ passThrough }) => !passThrough).length;
      if (blueprint === undefined || templates.length === 0 || !isWhole) continue;
      // Only options make one owner's templates differ from another's.
      const choices = plan.resources.some(({ options }) => options)
        ? plan.resources.map(({ templateName }) => templateName).join()
        : '';
      const fields = entryOf(
        entryOf(unread, blueprint, () => new Map()),
        choices,
        () => (templates.every((template) => scene.isLegible(template)) ? unreadBy(templates, blueprint) : []),
      );
      const set = fields.filter((field) => {
        const value = valueAt(plan.manifest, field);
        if (!isSet(value)) return false;
        const isEmpty =
          typeof value === 'object' && !Array.isArray(value)
            ? Object.keys(mapOf(value)).length === 0
            : String(value) === '';
        return !isEmpty && !(field.at(-1) === 'branch' && DEFAULT_BRANCHES.includes(asText(value)));
      });
      if (set.length === 0) continue;
      const names = series(set.map((field) => field.join('.')));
      const written = blueprint.at('resources');
      report({
        at: { ...owner.at(...set[0]), shared: { spot: written, users: scene.outcome.usersOf(blueprint.manifest) } },
        topic: names,
        cause: `${owner.title} sets ${names}, which no template that ${blueprint.title} stamps for it reads, so that has no effect.`,
        fix: 'Remove it, or read it in a template.',
      });
    }
  },
});
