import { CLEANUP_LABEL, CONTROLLER_ACCOUNT, cleanupRoleOf } from '../manifests/cleanup';
import { apiGroupOf, type Manifest } from '../manifests/meta';
import { pluralOf, Schemas } from '../manifests/schemas';
import { listOf, mapOf, mapsOf } from '../manifests/unvalidated';

const selectorsOf = ({ aggregationRule }: Manifest): Record<string, unknown>[] =>
  mapsOf(mapOf(aggregationRule).clusterRoleSelectors).map(({ matchLabels }) => mapOf(matchLabels));

const allows = (list: unknown, word: string): boolean => listOf(list).some((each) => each === '*' || each === word);

/** What decides, on the new side, the fate of an object that is no longer stamped. */
export class Cleanup {
  private readonly roles: readonly Manifest[];
  private readonly bindings: readonly Manifest[];
  private readonly templates: ReadonlySet<string>;
  private readonly schemas: Schemas;

  constructor(before: readonly Manifest[], after: readonly Manifest[]) {
    this.roles = [...after.filter(({ kind }) => /^(Cluster)?Role$/.test(kind)), ...before.filter(cleanupRoleOf)];
    this.bindings = after.filter((each) => /^(Cluster)?RoleBinding$/.test(each.kind) && this.bindsController(each));
    this.templates = new Set(after.filter(({ kind }) => kind.endsWith('Template')).map(keyOf));
    this.schemas = new Schemas(after);
  }

  /** Whether a role in the input lets the controller delete it. The role of a stock install does not. */
  mayDelete({ apiVersion, kind, metadata }: Manifest): boolean {
    const [group, plural] = [apiGroupOf(apiVersion), this.schemas.find(apiVersion, kind)?.plural ?? pluralOf(kind)];
    const covers = (role: Manifest): boolean =>
      mapsOf(role.rules).some(
        (rule) => allows(rule.apiGroups, group) && allows(rule.resources, plural) && allows(rule.verbs, 'delete'),
      );
    return this.bindings
      .filter((binding) => binding.kind !== 'RoleBinding' || binding.metadata.namespace === metadata.namespace)
      .some((binding) => mapOf(binding.roleRef).name === 'cluster-admin' || this.rolesOf(binding).some(covers));
  }

  hasTemplate(template: Manifest): boolean {
    return this.templates.has(keyOf(template));
  }

  private bindsController(binding: Manifest): boolean {
    return (
      mapsOf(binding.subjects).some(({ name }) => name === CONTROLLER_ACCOUNT.name) ||
      this.namedBy(binding).some((role) => selectorsOf(role).some((labels) => CLEANUP_LABEL in labels))
    );
  }

  private namedBy({ roleRef, metadata: { namespace } }: Manifest): Manifest[] {
    const { kind, name } = mapOf(roleRef);
    return this.roles.filter(
      (role) =>
        role.kind === kind && role.metadata.name === name && (kind !== 'Role' || role.metadata.namespace === namespace),
    );
  }

  /** The role that a binding names, and those that it gathers. */
  private rolesOf(binding: Manifest): Manifest[] {
    const named = this.namedBy(binding);
    const selectors = named.flatMap(selectorsOf).map(Object.entries);
    const isGathered = ({ kind, metadata }: Manifest): boolean =>
      kind === 'ClusterRole' &&
      selectors.some((labels) => labels.length > 0 && labels.every(([key, value]) => metadata.labels?.[key] === value));
    return [...named, ...this.roles.filter(isGathered)];
  }
}

function keyOf({ kind, metadata }: Manifest): string {
  return `${kind}/${metadata.name}`;
}
