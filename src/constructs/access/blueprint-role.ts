import { Chart } from 'cdk8s';
import { Construct } from 'constructs';
import { accountSpec, type ServiceAccountRef } from './service-account-ref';
import { RBAC_API_VERSION } from '../../manifests/cleanup';
import { apiGroupOf } from '../../manifests/meta';
import { pluralOf } from '../../manifests/schemas';
import type { BlueprintContract } from '../blueprints/contract';
import { refuse } from '../core/authoring-error';
import { layOutCompactly } from '../core/layout';
import { RawObject } from '../core/raw-object';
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

/** A rule for each resource of each API group, sorted so that the order of resources does not change the role. */
function rulesFor(kinds: readonly ManagedKind[]): object[] {
  const rules = new Map<string, object>();
  for (const { apiVersion, kind, resource = pluralOf(kind), readOnly } of kinds) {
    const group = apiGroupOf(apiVersion);
    const key = `${group} ${resource}`;
    if (!readOnly || !rules.has(key)) {
      rules.set(key, { apiGroups: [group], resources: [resource], verbs: readOnly ? READ : MANAGE });
    }
  }
  return [...rules].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, rule]) => rule);
}

/** A Role with just the permissions that some blueprints need in one namespace, and its RoleBinding. */
export class BlueprintRole extends Construct {
  constructor(scope: Construct, id: string, props: BlueprintRoleProps) {
    super(scope, id);
    const metadata = { name: props.name ?? id, namespace: props.namespace ?? Chart.of(this).namespace };
    const write = (child: string, kind: string, fields: object): void =>
      layOutCompactly(new RawObject(this, child, { apiVersion: RBAC_API_VERSION, kind, metadata, ...fields }));
    const rules = rulesFor([...props.blueprints.flatMap(kindsOf), ...(props.manages ?? [])]);
    // The API server stores an empty list as null, which Pulumi would update on every run.
    write('role', 'Role', rules.length > 0 ? { rules } : {});
    write('binding', 'RoleBinding', {
      roleRef: { apiGroup: apiGroupOf(RBAC_API_VERSION), kind: 'Role', name: metadata.name },
      subjects: props.accounts.map((account) => ({
        apiGroup: '',
        kind: 'ServiceAccount',
        name: account.name,
        namespace: accountSpec(account)?.namespace ?? metadata.namespace,
      })),
    });
  }
}
