import { Construct } from 'constructs';
import { accountSpec, type ServiceAccountRef } from './service-account-ref';
import { onStamps } from './stamped-kinds';
import { CLEANUP_LABEL, CONTROLLER_ACCOUNT, RBAC_API_VERSION } from '../../manifests/cleanup';
import { apiGroupOf } from '../../manifests/meta';
import { pluralOf } from '../../manifests/schemas';
import { refuseMisspeltProps } from '../core/misspelt-props';
import { RawObject } from '../core/raw-object';
import { separateChartOf } from '../install/clusters';
import type { ManagedKind } from '../templates/contract';

/** What {@link CleanupRole} takes. */
export interface CleanupRoleProps {
  /**
   * The name of the ClusterRole and of its binding. Each app on a cluster needs its own.
   * @default - the construct's id
   */
  readonly name?: string;
  /**
   * The account that Cartographer runs as.
   * @default - cartographer-controller in cartographer-system, as in a stock install
   */
  readonly controller?: ServiceAccountRef;
  /**
   * More kinds to cover: those of templates that are not in this app or are a `RawObject`, and those that the app
   * stopped stamping before it had this role.
   * @default - none
   */
  readonly manages?: readonly ManagedKind[];
}

/** How Flux, Argo CD, kapp and Helm are each told to leave an object when it is no longer in their input. */
const NEVER_PRUNED = {
  'kustomize.toolkit.fluxcd.io/prune': 'disabled',
  'argocd.argoproj.io/sync-options': 'Prune=false',
  'argocd.argoproj.io/compare-options': 'IgnoreExtraneous',
  'kapp.k14s.io/delete-strategy': 'orphan',
  'helm.sh/resource-policy': 'keep',
};

/**
 * Lets Cartographer delete the objects that it no longer stamps, which a stock install may not. It covers each kind
 * that a template of the app stamps, and goes on covering it once none does. A promotion's separate cluster needs its own.
 */
export class CleanupRole extends Construct {
  private readonly name: string;
  private readonly role: RawObject;

  constructor(scope: Construct, id: string, props: CleanupRoleProps = {}) {
    super(scope, id);
    refuseMisspeltProps(props, ['name', 'controller', 'manages']);
    const name = (this.name = props.name ?? id);
    const controller = accountSpec(props.controller) ?? CONTROLLER_ACCOUNT;
    this.role = new RawObject(this, 'role', {
      apiVersion: RBAC_API_VERSION,
      kind: 'ClusterRole',
      metadata: { name },
      aggregationRule: { clusterRoleSelectors: [{ matchLabels: { [CLEANUP_LABEL]: name } }] },
    });
    new RawObject(this, 'binding', {
      apiVersion: RBAC_API_VERSION,
      kind: 'ClusterRoleBinding',
      metadata: { name },
      roleRef: { apiGroup: apiGroupOf(RBAC_API_VERSION), kind: 'ClusterRole', name },
      subjects: [
        {
          kind: 'ServiceAccount',
          name: controller.name,
          namespace: controller.namespace ?? CONTROLLER_ACCOUNT.namespace,
        },
      ],
    });
    for (const kind of props.manages ?? []) this.cover(kind);
    onStamps(this, (template, kinds) => {
      if (separateChartOf(template) === separateChartOf(this)) for (const kind of kinds) this.cover(kind);
    });
  }

  /** A role of its own, because an apply replaces a role's rules, but leaves a role that it no longer has. */
  private cover({ apiVersion, kind, resource = pluralOf(kind) }: ManagedKind): void {
    const group = apiGroupOf(apiVersion);
    const id = `${resource}.${group || 'core'}`;
    if (this.node.tryFindChild(id)) return;
    new RawObject(this, id, {
      apiVersion: RBAC_API_VERSION,
      kind: 'ClusterRole',
      metadata: { name: `${this.name}.${id}`, labels: { [CLEANUP_LABEL]: this.name }, annotations: NEVER_PRUNED },
      rules: [{ apiGroups: [group], resources: [resource], verbs: ['delete'] }],
    }).addDependency(this.role);
  }
}
