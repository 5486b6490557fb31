import { ApiObject, JsonPatch } from 'cdk8s';
import { Construct } from 'constructs';

/** What {@link KnativeBindingAccess} takes. */
export interface KnativeBindingAccessProps {
  /**
   * The name of the ClusterRole.
   * @default - the construct's id
   */
  readonly name?: string;
}

/**
 * A ClusterRole that lets the Service Binding controller change Knative Services, which neither project ships. A `web`
 * app with `serviceClaims` needs it, once on each cluster.
 */
export class KnativeBindingAccess extends Construct {
  constructor(scope: Construct, id: string, { name = id }: KnativeBindingAccessProps = {}) {
    super(scope, id);
    // Unless its namespace is empty, cdk8s would put the chart's on it.
    new ApiObject(this, 'role', {
      apiVersion: 'rbac.authorization.k8s.io/v1',
      kind: 'ClusterRole',
      metadata: { name, namespace: '', labels: { 'servicebinding.io/controller': 'true' } },
      rules: [
        {
          apiGroups: ['serving.knative.dev'],
          resources: ['services'],
          verbs: ['get', 'list', 'watch', 'update', 'patch'],
        },
      ],
    }).addJsonPatch(JsonPatch.remove('/metadata/namespace'));
  }
}
