// What the two deployers share.
import { param, type ManagedKind } from '../../constructs';
import { ACCOUNT_PARAMS } from '../owner';

export const DEPLOY_PARAMS = {
  ...ACCOUNT_PARAMS,
  deploy_interval: param.string('5m').describe('How often drift on the cluster is undone.'),
  deploy_timeout: param.string('5m').describe('How long the app may take to become healthy.'),
  deploy_protect: param.boolean(false).describe('Whether what is deployed stays when the Deliverable is deleted.'),
};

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
