// What the two deployers share.
import { param, type ManagedKind } from '../../constructs';
import { ACCOUNT_PARAMS } from '../owner';

export const DEPLOY_PARAMS = {
  ...ACCOUNT_PARAMS,
  deploy_interval: param.string('5m').describe('How often drift on the cluster is undone.'),
  deploy_timeout: param.string('5m').describe('How long the app may take to become healthy.'),
};

/** What the config templates describe, and what a deployer reads while it waits for that to be healthy. */
export const DEPLOYED_KINDS: readonly ManagedKind[] = [
  { apiVersion: 'serving.knative.dev/v1', kind: 'Service' },
  { apiVersion: 'apps/v1', kind: 'Deployment' },
  { apiVersion: 'v1', kind: 'Service' },
  { apiVersion: 'servicebinding.io/v1', kind: 'ServiceBinding' },
  { apiVersion: 'apps/v1', kind: 'ReplicaSet', readOnly: true },
  { apiVersion: 'v1', kind: 'Pod', readOnly: true },
];
