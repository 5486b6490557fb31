// What the two deployers share.
import {
  fn,
  param,
  type Conditional,
  type DeploymentContext,
  type ManagedKind,
  type Reference,
  type Text,
} from '../../constructs';
import { ACCOUNT_PARAMS, accountOf, componentLabels, type TextMap } from '../owner';

export const DEPLOY_PARAMS = {
  ...ACCOUNT_PARAMS,
  deploy_interval: param.string('5m').describe('How often drift on the cluster is undone.'),
  deploy_timeout: param.string('5m').describe('How long the app may take to become healthy.'),
  deploy_protect: param.boolean(false).describe('Whether what is deployed stays when the Deliverable is deleted.'),
};

/** How a source is deployed. What is known at synth can be a plain value. */
export interface Deploying extends Pick<DeploymentContext, 'deliverable' | 'deployment'> {
  readonly labels: Reference<TextMap>;
  readonly account: Text;
  readonly subPath: Text | Conditional<string>;
  readonly interval: string | Reference<string>;
  readonly timeout: Text;
  readonly protect: boolean | Reference<boolean>;
}

/** What the Deliverable and the params say. */
export function deployingOf(
  { deliverable, deployment, params }: DeploymentContext<{}, Omit<typeof DEPLOY_PARAMS, 'serviceAccount'>>,
  serviceAccount: string | Reference<string>,
): Deploying {
  return {
    deliverable,
    deployment,
    labels: componentLabels(deliverable, 'deploy'),
    account: accountOf(deliverable, { serviceAccount }),
    subPath: fn.ifSet(deliverable.spec.source.subPath),
    interval: params.deploy_interval,
    timeout: params.deploy_timeout,
    protect: params.deploy_protect,
  };
}

export const KNATIVE_SERVICE = { apiVersion: 'serving.knative.dev/v1', kind: 'Service' };
const SERVICE_BINDING = { apiVersion: 'servicebinding.io/v1', kind: 'ServiceBinding' };

/** Kinds that are healthy only once they say `Ready`. Left alone, kapp does not wait for them, nor Flux for a status. */
export const READY_KINDS = [KNATIVE_SERVICE, SERVICE_BINDING];

/** What the config templates describe, and what a deployer reads while it waits for that to be healthy. */
export const DEPLOYED_KINDS: readonly ManagedKind[] = [
  KNATIVE_SERVICE,
  { apiVersion: 'apps/v1', kind: 'Deployment' },
  { apiVersion: 'v1', kind: 'Service' },
  SERVICE_BINDING,
  { apiVersion: 'apps/v1', kind: 'ReplicaSet', readOnly: true },
  { apiVersion: 'v1', kind: 'Pod', readOnly: true },
];
