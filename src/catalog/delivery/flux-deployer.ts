import type { Construct } from 'constructs';
import { DEPLOYED_KINDS, DEPLOY_PARAMS, READY_KINDS, deployingOf, type Deploying } from './deploying';
import { fetchedName } from './fetchers';
import {
  DeploymentTemplate,
  flux,
  fn,
  param,
  type KustomizationSpec,
  type KustomizationStatus,
  type Body,
  type DeploymentOutput,
  type HealthRule,
  type NamedMetadata,
  type ObjectProps,
  type OnCluster,
  type Templated,
} from '../../constructs';

const optionalText = param.string().optional();
const TARGET = param.object({
  group: optionalText,
  kind: optionalText,
  name: optionalText,
  labelSelector: optionalText,
});

const FLUX_PARAMS = {
  ...DEPLOY_PARAMS,
  deploy_patches: param
    .list(param.object({ patch: param.string(), target: TARGET.optional() }), [])
    .describe('Kustomize patches, applied to what was fetched.'),
};

/** What {@link fluxDeployer} makes. */
export type FluxDeployer = DeploymentTemplate<{}, typeof FLUX_PARAMS, never, 'mutable', Kustomization>;

const REVISION = 'cdk8s-cartographer/revision';

/** With no status yet, this cannot be evaluated, and Flux goes on waiting. */
const isReady = (status: string): string => `status.conditions.exists(c, c.type == 'Ready' && c.status == '${status}')`;

type Kustomization = OnCluster<{ readonly spec: KustomizationSpec }, KustomizationStatus>;

export function kustomization(
  { deliverable, deployment, labels, account, subPath, interval, timeout, protect }: Deploying,
  patches: Templated<NonNullable<KustomizationSpec['patches']>>,
): Body<NamedMetadata, Kustomization> {
  return flux.kustomization({
    metadata: {
      name: deliverable.metadata.name,
      labels,
      // Cartographer's patch takes Flux's finalizer off, without which nothing is pruned on deletion. Being asked to
      // reconcile makes Flux put it back at once. The `flux` command sets that annotation too, so it cannot serve as ours.
      annotations: { [REVISION]: deployment.revision, 'reconcile.fluxcd.io/requestedAt': deployment.revision },
    },
    spec: {
      sourceRef: {
        kind: fn.when(fn.isSet(deliverable.spec.source.git), 'GitRepository', 'OCIRepository'),
        name: fetchedName(deliverable),
      },
      path: subPath,
      targetNamespace: deliverable.metadata.namespace,
      serviceAccountName: account,
      interval,
      retryInterval: '1m',
      timeout,
      prune: true,
      deletionPolicy: fn.when(protect, 'Orphan'),
      wait: true,
      healthCheckExprs: READY_KINDS.map((kind) => ({ ...kind, current: isReady('True'), failed: isReady('False') })),
      patches,
    },
  });
}

export const FLUX_COMPLETION: DeploymentOutput<Kustomization> & { readonly healthRule: HealthRule<Kustomization> } = {
  // Flux follows the source by itself, so Ready may be about an older revision. It sets this after its health checks.
  observedMatches: [
    {
      input: (stamped) => stamped.metadata.annotations[REVISION],
      output: (stamped) => stamped.status.lastAppliedRevision,
    },
  ],
  healthRule: { singleConditionType: 'Ready' },
};

/**
 * Deploys with a Flux Kustomization, and outputs the source once that revision is healthy. Flux reads what the
 * delivery's fetcher has fetched, so a resource between the two does not hold it back.
 */
export function fluxDeployer(scope: Construct, id: string, props: ObjectProps = {}): FluxDeployer {
  return new DeploymentTemplate(scope, id, {
    ...props,
    params: FLUX_PARAMS,
    manages: DEPLOYED_KINDS,
    template: (context) =>
      kustomization(deployingOf(context, context.params.serviceAccount), context.params.deploy_patches),
    ...FLUX_COMPLETION,
  });
}
