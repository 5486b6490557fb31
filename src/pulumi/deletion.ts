// Cartographer stamps again whatever is deleted while its owner exists, so a foreground deletion, which is Pulumi's
// default, need never end. One in the background ends at once, and Pulumi would go on to the account that a kapp App
// still needs to remove its app. So the owners belong to an anchor. A destroy leaves them to it, deletes the blueprints,
// which stops all stamping, and then deletes the anchor in the foreground, which waits for the last finalizer.
import * as k8s from '@pulumi/kubernetes';
import * as pulumi from '@pulumi/pulumi';
import type { Entry } from './waiting';
import { ManifestObject } from '../constructs/core/manifest-object';
import { isTemplate, stageOf } from '../constructs/install/creation-order';
import { RBAC_API_VERSION } from '../manifests/cleanup';
import type { Manifest, OwnerReference } from '../manifests/meta';
import { mapOf } from '../manifests/unvalidated';
import { plan } from '../plan';

export const IN_THE_BACKGROUND = { 'pulumi.com/deletionPropagationPolicy': 'background' };

/** The API groups of what needs an account to finish its own deletion. */
const DEPLOYERS = /kappctrl\.k14s\.io|packaging\.carvel\.dev|(kustomize|helm)\.toolkit\.fluxcd\.io/;

export function stampsDeployers(entries: readonly Entry[]): boolean {
  return entries.some(({ manifest }) => isTemplate(manifest) && DEPLOYERS.test(JSON.stringify(manifest.spec ?? {})));
}

/** The owners whose blueprint is among the entries. The others would be stamped for all through a destroy. */
export function ownersServedBy(entries: readonly Entry[]): Set<Manifest> {
  const blueprints = entries.map(({ manifest }) => manifest).filter((manifest) => stageOf(manifest) === 'blueprint');
  const served = new Set<Manifest>();
  const undeclared: Manifest[] = [];
  for (const { object, manifest } of entries.filter((entry) => stageOf(entry.manifest) === 'owner')) {
    const intended = object instanceof ManifestObject ? object.intended : undefined;
    if (intended === undefined) {
      undeclared.push(manifest);
    } else if (blueprints.some(({ kind, metadata }) => kind === intended.kind && metadata.name === intended.name)) {
      served.add(manifest);
    }
  }
  const selectors = blueprints.map((each) => ({ ...each, spec: { ...mapOf(each.spec), params: [], resources: [] } }));
  for (const { manifest, selection } of plan([...selectors, ...undeclared]).owners) {
    if (selection.winners.length > 0) served.add(manifest);
  }
  return served;
}

/** A ClusterRole with no rules, since an owner of objects in several namespaces can be in none. */
export function createAnchor(component: string, options: pulumi.CustomResourceOptions): k8s.rbac.v1.ClusterRole {
  const stack = [pulumi.getProject(), pulumi.getStack(), component].join(':').replace(/[/%]/g, '-');
  const metadata = {
    name: `cdk8s-cartographer:owners:${stack}`,
    annotations: { 'kubernetes.io/description': "Deleting this deletes the stack's Workloads and Deliverables." },
  };
  // A renamed stack must not replace it.
  return new k8s.rbac.v1.ClusterRole(
    `${component}/owners`,
    { metadata },
    { ...options, ignoreChanges: ['metadata.name'] },
  );
}

/** An object's `ownerReferences`, with one more. A provider that only renders YAML gives no uid, and then there is none. */
export function ownedBy(
  role: k8s.rbac.v1.ClusterRole,
  { metadata: { ownerReferences } }: Manifest,
): pulumi.Output<readonly OwnerReference[] | undefined> {
  return role.metadata.apply((metadata) => {
    if (!metadata?.uid) return ownerReferences;
    const { name, uid } = metadata;
    const reference = { apiVersion: RBAC_API_VERSION, kind: 'ClusterRole', name, uid, blockOwnerDeletion: true };
    return [...(ownerReferences ?? []), reference];
  });
}
