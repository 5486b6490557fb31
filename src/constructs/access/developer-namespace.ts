import { ApiObject, JsonPatch } from 'cdk8s';
import { Construct } from 'constructs';
import { BlueprintRole, type BlueprintRoleProps } from './blueprint-role';
import { cdk8sPlus } from './cdk8s-plus';

/** What {@link DeveloperNamespace} takes. */
export interface DeveloperNamespaceProps extends Pick<BlueprintRoleProps, 'blueprints' | 'manages'> {
  /**
   * The name of the namespace.
   * @default - the construct's id
   */
  readonly name?: string;
  /**
   * The name of a Secret in the namespace with credentials for Git. It is referred to, not created.
   * @default - none
   */
  readonly gitSecret?: string;
  /**
   * The name of a Secret in the namespace that pulls from and pushes to the registry. It is referred to, not created.
   * @default - none
   */
  readonly registrySecret?: string;
  /**
   * The account that builds and runs use, and that stamps where a blueprint names no other.
   * @default - the account that the blueprints name in each owner's namespace, or else 'default'
   */
  readonly serviceAccountName?: string;
}

const ROLE_NAME = 'cartographer';

/** A namespace in which owners of some blueprints work: its account, the derived role, and references to Secrets. */
export class DeveloperNamespace extends Construct {
  /** The name of the namespace, for an owner's `namespace`. */
  readonly name: string;
  /** The name of its account. */
  readonly serviceAccountName: string;

  constructor(scope: Construct, id: string, props: DeveloperNamespaceProps) {
    super(scope, id);
    const { Namespace, Secret, ServiceAccount } = cdk8sPlus();
    const namespace = props.name ?? id;
    const stampers = props.blueprints.map(({ serviceAccountRef }) => ({
      name: serviceAccountRef?.name ?? props.serviceAccountName ?? 'default',
      namespace: serviceAccountRef?.namespace ?? namespace,
    }));
    const local = stampers.filter((account) => account.namespace === namespace).map(({ name }) => name);
    this.name = namespace;
    this.serviceAccountName = props.serviceAccountName ?? local[0] ?? 'default';

    // Unless its namespace is empty, cdk8s would put the chart's on it.
    ApiObject.of(new Namespace(this, 'namespace', { metadata: { name: namespace, namespace: '' } })).addJsonPatch(
      JsonPatch.remove('/metadata/namespace'),
    );
    const secrets = [...new Set([props.gitSecret, props.registrySecret])].flatMap((name) =>
      name === undefined ? [] : [Secret.fromSecretName(this, `secret-${name}`, name)],
    );
    const accounts = [...new Set([this.serviceAccountName, ...local])].map((name) => {
      const account = new ServiceAccount(this, `account-${name}`, { metadata: { name, namespace }, secrets });
      if (props.registrySecret !== undefined) {
        ApiObject.of(account).addJsonPatch(JsonPatch.add('/imagePullSecrets', [{ name: props.registrySecret }]));
      }
      return { name, namespace };
    });
    const central = new Map(
      stampers
        .filter((account) => account.namespace !== namespace)
        .map((account) => [`${account.namespace}/${account.name}`, account]),
    );
    const { blueprints, manages } = props;
    new BlueprintRole(this, 'role', {
      name: ROLE_NAME,
      namespace,
      blueprints,
      manages,
      accounts: [...accounts, ...central.values()],
    });
  }
}
