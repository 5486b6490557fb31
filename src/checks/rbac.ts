import { entryOf } from './collections';
import type { Scene } from './model/scene';
import type { InputObject } from './model/written';
import type { JsonObject } from '../manifests/json';
import { asText, isSet, listOf, mapOf, mapsOf, textOf } from '../manifests/unvalidated';

export const RBAC_GROUP = 'rbac.authorization.k8s.io';

export interface Account {
  readonly name: string;
  readonly namespace: string;
}

/** What the bindings of the input let service accounts do. An object with no namespace is taken to be in any. */
export class Grants {
  private readonly bySubject = new Map<string, InputObject[]>();

  private readonly scopes = new Set<string>();

  constructor(private readonly scene: Scene) {
    for (const binding of [...scene.all(RBAC_GROUP, 'RoleBinding'), ...scene.all(RBAC_GROUP, 'ClusterRoleBinding')]) {
      const scope = binding.kind === 'RoleBinding' ? (textOf(binding.metadata.namespace) ?? '') : '';
      this.scopes.add(scope);
      for (const { kind, name, namespace } of mapsOf(binding.content.subjects)) {
        const subject =
          kind === 'ServiceAccount'
            ? `system:serviceaccount:${asText(namespace ?? scope)}:${asText(name)}`
            : asText(name);
        entryOf(this.bySubject, `${scope} ${subject}`, () => []).push(binding);
        entryOf(this.bySubject, `* ${subject}`, () => []).push(binding);
      }
    }
  }

  get isEmpty(): boolean {
    return this.bySubject.size === 0;
  }

  /** Whether the input has a RoleBinding in a namespace. */
  bindsIn(namespace: string): boolean {
    return this.scopes.has(namespace);
  }

  /** The bindings that name an account and hold in a namespace, or with `*` in any. */
  bindingsOf({ name, namespace }: Account, within: string): InputObject[] {
    const subjects = [`system:serviceaccount:${namespace}:${name}`, `system:serviceaccount::${name}`];
    return this.bindingsFor(subjects, within);
  }

  /** The verbs that an account lacks on a resource, or nothing when some of its roles are not in the input. */
  lacking(
    account: Account,
    within: string,
    group: string,
    plural: string,
    verbs: readonly string[],
  ): string[] | undefined {
    const groups = ['system:authenticated', 'system:serviceaccounts', `system:serviceaccounts:${account.namespace}`];
    const roles = [...this.bindingsOf(account, within), ...this.bindingsFor(groups, within)].map((each) =>
      this.roleOf(each),
    );
    if (!roles.every(isSet)) return undefined;
    const allows = (list: unknown, word: string): boolean => listOf(list).some((each) => each === '*' || each === word);
    const rules = roles.flatMap(({ rules: own }) => mapsOf(own));
    const fitting = rules.filter(({ apiGroups, resources }) => allows(apiGroups, group) && allows(resources, plural));
    return verbs.filter((verb) => !fitting.some((each) => allows(each.verbs, verb)));
  }

  private bindingsFor(subjects: readonly string[], within: string): InputObject[] {
    const scopes = within === '*' ? [within] : [within, ''];
    return scopes.flatMap((scope) => subjects.flatMap((subject) => this.bySubject.get(`${scope} ${subject}`) ?? []));
  }

  /** An aggregated role may gain rules from roles on the cluster, so it counts as unknown. */
  private roleOf({ content, metadata }: InputObject): JsonObject | undefined {
    const { kind, name } = mapOf(content.roleRef);
    const role = this.scene.find(RBAC_GROUP, asText(kind), name, textOf(metadata.namespace));
    return role === undefined || isSet(role.content.aggregationRule) || this.scene.faults.touch(role.at())
      ? undefined
      : role.content;
  }
}
