import { ApiObject, JsonPatch, type ApiObjectMetadata } from 'cdk8s';
import type { Construct } from 'constructs';
import { nameFor } from './labels';
import { isStampedByChain, type Model, type Target } from './model';
import { kindsIn } from './overlays/overlay';
import { DEPLOYED_KINDS } from '../catalog/building-blocks';
import { BlueprintRole, type BlueprintContract } from '../constructs';
import { KEEP_ANNOTATION } from '../manifests/cleanup';
import { deployRoleName } from '../manifests/promotion';

/** Asks Pulumi, Flux and kapp, whichever installs the platform, to leave an object when they remove the rest. */
const KEPT = {
  [KEEP_ANNOTATION]: 'true',
  'kustomize.toolkit.fluxcd.io/prune': 'disabled',
  'kapp.k14s.io/delete-strategy': 'orphan',
};

function addAccount(scope: Construct, id: string, metadata: ApiObjectMetadata, fields: object = {}): void {
  new ApiObject(scope, id, {
    apiVersion: 'v1',
    kind: 'ServiceAccount',
    metadata,
    automountServiceAccountToken: false,
    ...fields,
  });
}

function addNamespace(scope: Construct, { appAccount }: Model, { namespace, environment }: Target): void {
  const { name, registrySecret } = appAccount;
  const annotations = environment.protect ? KEPT : undefined;
  // Unless its namespace is empty, cdk8s would put the chart's on it.
  new ApiObject(scope, 'namespace', {
    apiVersion: 'v1',
    kind: 'Namespace',
    metadata: { name: namespace, namespace: '', annotations },
  }).addJsonPatch(JsonPatch.remove('/metadata/namespace'));
  const imagePullSecrets = registrySecret && [{ name: registrySecret }];
  addAccount(scope, 'app-account', { name, namespace, annotations }, { imagePullSecrets });
}

/** A target's account, beside each of its Deliverables. It may stamp there, and deploy to the target's namespace only. */
export function addAccess(scope: Construct, model: Model, target: Target, delivery: BlueprintContract): void {
  const name = nameFor(model, target);
  const namespaces = isStampedByChain(target) ? model.namespaces : [target.namespace];
  const accounts = namespaces.map((namespace) => ({ name, namespace }));
  if (target.ownsNamespace) addNamespace(scope, model, target);
  for (const account of accounts) {
    const { namespace } = account;
    addAccount(scope, `account-${namespace}`, account);
    new BlueprintRole(scope, `stamps-${namespace}`, { name, namespace, blueprints: [delivery], accounts: [account] });
  }
  new BlueprintRole(scope, 'deploys', {
    name: deployRoleName(name),
    namespace: target.namespace,
    blueprints: [],
    accounts,
    manages: [
      ...DEPLOYED_KINDS,
      { apiVersion: 'v1', kind: 'ConfigMap' },
      ...kindsIn(target.overlays),
      ...model.manages,
    ],
  });
}
