import { ApiObject } from 'cdk8s';
import { Construct } from 'constructs';

/** What {@link FluxArtifactAccess} takes. */
export interface FluxArtifactAccessProps {
  /** The namespaces that download artifacts: those of the Workloads, and kapp-controller's own. */
  readonly namespaces: readonly string[];
  /**
   * Where Flux is installed.
   * @default 'flux-system'
   */
  readonly fluxNamespace?: string;
  /**
   * The name of the NetworkPolicy.
   * @default - the construct's id
   */
  readonly name?: string;
}

/** The ports of source-controller's pod, for artifacts and for metrics. */
const ARTIFACTS = 9090;
const METRICS = 8080;

/**
 * A NetworkPolicy that lets some namespaces download from Flux's source-controller, which `flux install` allows only
 * to Flux itself. A pod in one of them can then read every artifact whose URL it knows.
 */
export class FluxArtifactAccess extends Construct {
  constructor(scope: Construct, id: string, props: FluxArtifactAccessProps) {
    super(scope, id);
    const { namespaces, fluxNamespace = 'flux-system', name = id } = props;
    // Where Flux has no policies, this is the first to restrict the pod, so it must not shut out Flux or monitoring.
    const values = [...new Set([fluxNamespace, ...namespaces])].sort();
    const namespaceSelector = { matchExpressions: [{ key: 'kubernetes.io/metadata.name', operator: 'In', values }] };
    new ApiObject(this, 'policy', {
      apiVersion: 'networking.k8s.io/v1',
      kind: 'NetworkPolicy',
      metadata: { name, namespace: fluxNamespace },
      spec: {
        podSelector: { matchLabels: { app: 'source-controller' } },
        policyTypes: ['Ingress'],
        ingress: [{ from: [{ namespaceSelector }], ports: [{ port: ARTIFACTS }] }, { ports: [{ port: METRICS }] }],
      },
    });
  }
}
