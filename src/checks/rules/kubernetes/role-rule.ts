import { pluralOf, type Schemas } from '../../../manifests/schemas';
import { Field } from '../../admission/field';
import { RBAC_GROUP } from '../../rbac';
import { type Complaint, rule } from '../../rule';
import { quote } from '../../words';

type Fault = Pick<Complaint, 'cause' | 'fix'>;

/** No CustomResourceDefinition can add to these groups, so what is in them is certain. */
const CLOSED_VERSIONS = ['v1', 'apps/v1', 'batch/v1'];
const CLOSED_GROUPS = ['', 'apps', 'batch'];
const VERSION = /(^|\/)v\d+((alpha|beta)\d+)?$/;

export const roleRule = rule({
  id: 'role-rule',
  severity: 'warning',
  summary: "A role's rule names a kind in place of its resource, or a wrong API group, and so grants nothing for it.",
  groups: [RBAC_GROUP],
  object(object, report, { schemas }) {
    for (const each of new Field(object.content, []).get('rules').items) {
      const groups = each.get('apiGroups').items;
      const judge = (field: Field, fault: Fault | undefined): void => {
        if (fault === undefined || field.isVague) return;
        report({
          at: object.at(...field.path),
          cause: `${object.field(...field.path)} is ${quote(field.text)}, which ${fault.cause}, so it grants nothing.`,
          fix: fault.fix,
        });
      };
      for (const group of groups) judge(group, groupFault(group.text));
      const names = groups.map(({ text }) => text);
      for (const resource of each.get('resources').items) judge(resource, resourceFault(resource.text, names, schemas));
    }
  },
});

function groupFault(group: string): Fault | undefined {
  if (!VERSION.test(group)) return undefined;
  return { cause: 'is an API version and not a group', fix: `Write ${quote(group.replace(VERSION, ''))}.` };
}

function resourceFault(resource: string, groups: readonly string[], schemas: Schemas): Fault | undefined {
  if (/^[A-Z][a-z][A-Za-z]*$/.test(resource)) {
    const plural = /[^su]s$/.test(resource) ? resource.toLowerCase() : pluralOf(resource);
    return { cause: "is not a resource's name", fix: `Write the plural in lower case, as in ${quote(plural)}.` };
  }
  if (groups.length === 0 || !groups.every((group) => CLOSED_GROUPS.includes(group))) return undefined;
  const meant = CLOSED_VERSIONS.flatMap((version) =>
    schemas.kindsOf(version).flatMap((kind) => schemas.find(version, kind) ?? []),
  ).find(({ kind, plural }) => resource === plural || resource === kind.toLowerCase());
  if (meant === undefined) return undefined;
  if (meant.plural !== resource) return { cause: 'is not the plural', fix: `Write ${quote(meant.plural)}.` };
  if (groups.includes(meant.group)) return undefined;
  return { cause: "is in none of the rule's API groups", fix: `Give it a rule with the group ${quote(meant.group)}.` };
}
