import { ApiObject, Chart, JsonPatch } from 'cdk8s';
import { Construct } from 'constructs';
import { cdk8sPlus } from './cdk8s-plus';
import { accountSpec, type ServiceAccountRef } from './service-account-ref';
import { apiGroupOf } from '../../manifests/meta';
import { pluralOf } from '../../manifests/schemas';
import type { BlueprintContract } from '../blueprints/contract';
import { refuse } from '../core/authoring-error';
import type { ManagedKind } from '../templates/contract';

/** What {@link BlueprintRole} takes. */
export interface BlueprintRoleProps {
  /** The supply chains and deliveries whose objects the accounts will stamp. */
  readonly blueprints: readonly BlueprintContract[];
  /** The accounts to bind. One with no namespace is in the role's. */
  readonly accounts: readonly ServiceAccountRef[];
  /**
   * The name of the Role and of its RoleBinding.
   * @default - the construct's id
   */
  readonly name?: string;
  /**
   * The namespace of the owners.
   * @default - the chart's namespace
   */
  readonly namespace?: string;
  /**
   * More kinds to allow, such as those that a delivery deploys with this account.
   * @default - none
   */
  readonly manages?: readonly ManagedKind[];
}

const READ = ['get', 'list', 'watch'];
const MANAGE = [...READ, 'create', 'update', 'patch', 'delete'];

function kindsOf({ blueprint, name, manages }: BlueprintContract): ManagedKind[] {
  return Object.entries(manages).flatMap(([template, kinds]) => {
    if (kinds.length > 0) return kinds;
    return refuse(
      `No role can be derived for ${blueprint} '${name}', because it is not known what '${template}' stamps.`,
      "Declare that on the template, as in manages: [{ apiVersion: 'apps/v1', kind: 'Deployment' }].",
    );
  });
}

/** The verbs for each resource of each API group, sorted so that the order of resources does not change the role. */
function permissionsFor(kinds: readonly ManagedKind[]): { apiGroup: string; resourceType: string; verbs: string[] }[] {
  const permissions = new Map<string, ReturnType<typeof permissionsFor>[number]>();
  for (const { apiVersion, kind, resource = pluralOf(kind), readOnly } of kinds) {
    const apiGroup = apiGroupOf(apiVersion);
    const key = `${apiGroup} ${resource}`;
    if (!readOnly || !permissions.has(key)) {
      permissions.set(key, { apiGroup, resourceType: resource, verbs: readOnly ? READ : MANAGE });
    }
  }
  return [...permissions].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, permission]) => permission);
}

/** A Role with just the permissions that some blueprints need in one namespace, and its RoleBinding. */
export class BlueprintRole extends Construct {
  constructor(scope: Construct, id: string, props: BlueprintRoleProps) {
    super(scope, id);
    const { ApiResource, Role, RoleBinding, ServiceAccount } = cdk8sPlus();
    const metadata = { name: props.name ?? id, namespace: props.namespace ?? Chart.of(this).namespace };
    const role = new Role(this, 'role', { metadata });
    const permissions = permissionsFor([...props.blueprints.flatMap(kindsOf), ...(props.manages ?? [])]);
    for (const { verbs, ...resource } of permissions) role.allow(verbs, ApiResource.custom(resource));
    // The API server stores an empty list as null, which Pulumi would update on every run.
    if (permissions.length === 0) ApiObject.of(role).addJsonPatch(JsonPatch.remove('/rules'));
    const subjects = props.accounts.map((account, index) =>
      ServiceAccount.fromServiceAccountName(this, `account-${index}`, account.name, {
        namespaceName: accountSpec(account)?.namespace ?? metadata.namespace,
      }),
    );
    new RoleBinding(this, 'binding', { metadata, role }).addSubjects(...subjects);
  }
}
