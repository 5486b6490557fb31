import type { Construct } from 'constructs';
import { destinationOf, knownParams } from './destinations';
import type { Environment, Model } from './model';
import type { Promotion } from './promotion';
import type { NamespacedObjectProps } from '../constructs';
import { refuse } from '../constructs/core/authoring-error';
import { ManifestObject } from '../constructs/core/manifest-object';

/** What {@link WeavePipeline} takes. */
export interface WeavePipelineProps extends NamespacedObjectProps {
  /** The promotion to describe. Its environments come in the order in which they were added. */
  readonly promotion: Pick<Promotion, 'fragment'>;
  /** The HelmRelease or Kustomization that Weave GitOps looks for in each target's namespace. */
  readonly appRef: { readonly apiVersion: string; readonly kind: string; readonly name: string };
  /**
   * Whether a person approves each promotion in Weave GitOps.
   * @default false
   */
  readonly manual?: boolean;
  /**
   * The namespace of the GitopsClusters, each of which has the id of its chart as its name.
   * @default - the Pipeline's
   */
  readonly clusterNamespace?: string;
}

/** Weave GitOps commits nothing by itself, so it can only announce what is not a pull request. */
function strategyOf(model: Model, environment: Environment): object {
  const { repository, branch, secret, pullRequest } = destinationOf(model, environment, '', knownParams({}));
  if (pullRequest === undefined) return { notification: {} };
  if (!['github', 'gitlab'].includes(pullRequest.host)) {
    refuse(
      `Environment '${environment.name}' takes pull requests on ${pullRequest.host}, which a Weave GitOps Pipeline cannot describe.`,
      'It knows github and gitlab. Use one of those, or another strategy.',
    );
  }
  return {
    'pull-request': { type: pullRequest.host, url: repository, baseBranch: branch, secretRef: { name: secret } },
  };
}

/** A promotion's path as a Pipeline of Weave GitOps. */
export class WeavePipeline extends ManifestObject {
  constructor(scope: Construct, id: string, props: WeavePipelineProps) {
    const known = ['promotion', 'appRef', 'manual', 'clusterNamespace'];
    super(
      scope,
      id,
      { apiVersion: 'pipelines.weave.works/v1alpha1', kind: 'Pipeline', scope: 'namespace', props: known },
      props,
    );
    const { promotion, appRef, manual, clusterNamespace } = props;
    const { model } = promotion as Promotion;
    const environments = model.environments.map((environment, index) => ({
      name: environment.name,
      targets: environment.targets.map(({ namespace, cluster }) => ({
        namespace,
        clusterRef: cluster && { kind: 'GitopsCluster', name: cluster.node.id, namespace: clusterNamespace },
      })),
      // Nothing comes before the first, so nothing promotes to it.
      promotion: index === 0 ? undefined : { manual, strategy: strategyOf(model, environment) },
    }));
    this.define({ appRef, environments });
  }
}
