import type { FieldPath } from '../../../manifests/json';
import { deployRoleName } from '../../../manifests/promotion';
import { containsStandIn } from '../../../manifests/stand-in';
import { asText, mapOf, textOf } from '../../../manifests/unvalidated';
import { Embedded } from '../../model/embedded';
import type { Scene } from '../../model/scene';
import { spot, valueAt } from '../../model/spot';
import type { Submitted } from '../../model/submitted';
import { RBAC_GROUP } from '../../rbac';
import { type Complaint, type Report, rule } from '../../rule';
import { partsOf } from '../../tekton/parts';
import { referenceOf } from '../../tekton/reference';
import { nameOf, quote } from '../../words';

interface Reference {
  readonly group: string;
  readonly kind: string;
  readonly name: unknown;
  readonly path: FieldPath;
  /** Where it is looked for, when that is known. */
  readonly namespace?: unknown;
}

/** Kinds that are easily taken for each other. */
const SIBLINGS = [
  ['Task', 'Pipeline', 'ClusterTask'],
  ['Builder', 'ClusterBuilder'],
  ['Role', 'ClusterRole'],
];

/** The fields that hold a kind and a name. */
const TYPED: readonly FieldPath[] = [['roleRef']];
const TYPED_IN_KPACK = [...['builder', 'store', 'stack', 'lifecycle'].map((field) => ['spec', field]), ...TYPED];

export const unknownReference = rule({
  id: 'unknown-reference',
  severity: 'warning',
  summary: 'A Task, Pipeline, builder, role, account or Secret is not in the input, but a close match is.',
  object(object, report, scene) {
    // What is written as text may go to another namespace or cluster.
    if (object instanceof Embedded) return;
    for (const reference of referencesOf(object, scene)) {
      const fault = faultOf(reference, scene, object);
      if (fault) {
        report({
          at: object.at(...reference.path),
          cause: `${object.field(...reference.path)} ${fault.cause}`,
          fix: fault.fix,
        });
      }
    }
  },
  planned(scene, report) {
    // All of this compares a name with the accounts of the input.
    if (scene.all('', 'ServiceAccount').length === 0) return;
    const accountsOf = (kind: string): Set<string> =>
      new Set(
        scene.outcome.owners.flatMap(({ plan }) =>
          plan.kind === kind && plan.serviceAccount
            ? `${plan.serviceAccount.namespace}/${plan.serviceAccount.name}`
            : [],
        ),
      );
    const [building, deploying] = [accountsOf('Workload'), accountsOf('Deliverable')];
    const isForDeliveries = (name: string): boolean => {
      const named = scene.named('', 'ServiceAccount').get(name) ?? [];
      const key = `${asText(named[0]?.metadata.namespace)}/${name}`;
      return named.length === 1 && deploying.has(key) && !building.has(key);
    };
    reportMissingAccounts(scene, report);
    for (const owner of scene.outcome.owners) {
      const { serviceAccount, blueprint } = owner.plan;
      if (serviceAccount?.from !== 'blueprint' || blueprint === undefined) continue;
      const path = ['spec', 'serviceAccountRef', 'name'];
      // An account of that name that a delivery has elsewhere was never meant for this owner.
      if (owner.plan.kind === 'Workload' && isForDeliveries(serviceAccount.name)) continue;
      const fault = faultOf({ ...serviceAccount, group: '', kind: 'ServiceAccount', path }, scene);
      if (fault) {
        report({
          at: spot(blueprint.manifest, ...path),
          cause: `For ${owner.title}, ${nameOf(blueprint.manifest)} ${fault.cause}`,
          fix: fault.fix,
        });
      }
    }
  },
});

/** A namespace that the input creates, with accounts in it, has no others. */
function reportMissingAccounts(scene: Scene, report: Report): void {
  const homes = new Set(scene.all('', 'ServiceAccount').map(({ metadata }) => metadata.namespace));
  const seen = new Set<string>();
  for (const { plan, owner, template } of scene.outcome.stampings) {
    const { namespace } = owner.plan;
    const name = textOf(mapOf(plan.stamped?.spec).serviceAccountName);
    if (name === undefined || name === 'default' || containsStandIn(name) || !homes.has(namespace)) continue;
    if (seen.size === seen.add(`${namespace}/${name}`).size || !scene.named('', 'Namespace').has(namespace)) continue;
    if (scene.named('', 'ServiceAccount').has(name) || name === owner.plan.serviceAccount?.name) continue;
    report({
      at: owner.origin,
      topic: name,
      cause: `What ${template.title} stamps for ${owner.title} runs as ${quote(name)}, but the input creates namespace ${quote(namespace)} with no such ServiceAccount.`,
      fix: "Name one of that namespace's accounts in the param or field that gives it, or create this one.",
    });
  }
}

function faultOf(
  { group, kind, name, namespace }: Reference,
  scene: Scene,
  holder?: Submitted,
): Pick<Complaint, 'cause' | 'fix'> | undefined {
  if (typeof name !== 'string' || name === 'default' || containsStandIn(name)) return undefined;
  const named = scene.named(group, kind).get(name);
  const what = (): string => `names the ${kind} ${quote(name)}`;
  if (named === undefined) {
    const sibling = SIBLINGS.find((kinds) => kinds.includes(kind))?.find((other) =>
      scene
        .named(group, other)
        .get(name)
        ?.some((each) => each !== holder),
    );
    const meant = scene.nearName(group, kind, name);
    const fix = sibling ? `Did you mean the ${sibling} of that name?` : meant && `Did you mean ${quote(meant)}?`;
    return fix
      ? { cause: `${what()}, which is not in the input. That fails unless it is on the cluster.`, fix }
      : undefined;
  }
  const home = asText(named[0].metadata.namespace);
  if (typeof namespace !== 'string' || named.length > 1 || containsStandIn(namespace + home)) return undefined;
  if (scene.find(group, kind, name, namespace) || isPromotedAppAccount(named[0], scene)) return undefined;
  return {
    cause: `${what()} in namespace ${quote(namespace)}, but the input has it only in ${quote(home)}. That fails unless the cluster has it there too.`,
    fix: `Put the ${kind} in namespace ${quote(namespace)} too.`,
  };
}

/** A promotion makes this for the pods of an environment, so it is no misplaced account of somebody else. */
function isPromotedAppAccount({ content, metadata }: Submitted, scene: Scene): boolean {
  const deploysThere = ({ metadata: role }: Submitted): boolean =>
    role.namespace === metadata.namespace && asText(role.name).endsWith(deployRoleName(''));
  return content.automountServiceAccountToken === false && scene.all(RBAC_GROUP, 'Role').some(deploysThere);
}

function referencesOf(object: Submitted, scene: Scene): Reference[] {
  const { spec, group, content } = object;
  const namespace = textOf(object.metadata.namespace);
  const references: Reference[] = [];
  // A stamped object usually has its owner's account, which is judged there.
  if (spec.serviceAccountName && object.origin !== 'stamp') {
    const path = ['spec', 'serviceAccountName'];
    references.push({ group: '', kind: 'ServiceAccount', name: spec.serviceAccountName, namespace, path });
  }
  const account = mapOf(spec.serviceAccountRef);
  if (account.name) {
    const path = ['spec', 'serviceAccountRef', 'name'];
    references.push({ group: '', kind: 'ServiceAccount', name: account.name, namespace: account.namespace, path });
  }
  const secret = mapOf(spec.secretRef).name;
  if (secret) {
    references.push({ group: '', kind: 'Secret', name: secret, namespace, path: ['spec', 'secretRef', 'name'] });
  }
  for (const field of group === 'kpack.io' ? TYPED_IN_KPACK : TYPED) {
    const { kind, name } = mapOf(valueAt(content, field));
    if (name) references.push({ group, kind: asText(kind), name, namespace, path: field.concat('name') });
  }
  for (const call of partsOf(object, scene).calls) {
    const reference = referenceOf(call);
    if (reference) references.push({ namespace, ...reference, group, path: [...call.path, ...reference.field] });
  }
  return references;
}
