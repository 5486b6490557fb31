// What an owner has deployed, as the running objects themselves say it.
import { outputOf, resourcesOf, revisionIn, stampedBy, stampedKindOf } from './runs';
import type { JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import type { Api } from '../api/api';
import {
  at,
  conditionOf,
  gather,
  groupKindOf,
  isStale,
  labelOf,
  mapsAt,
  nameOf,
  namespaceOf,
  textAt,
} from '../objects';

const APP_KINDS = [
  { apiVersion: 'apps/v1', kind: 'Deployment' },
  { apiVersion: 'apps/v1', kind: 'StatefulSet' },
  { apiVersion: 'serving.knative.dev/v1', kind: 'Service' },
];
const DEPLOYERS = ['kustomize.toolkit.fluxcd.io/Kustomization', 'kappctrl.k14s.io/App'];

const isApp = (kind: { apiVersion: string; kind: string }): boolean =>
  APP_KINDS.some((each) => groupKindOf(each) === groupKindOf(kind));

export function hasRolledOut(app: Manifest): boolean {
  if (isStale(app)) return false;
  if (app.kind === 'Service') return conditionOf(app, 'Ready').status === 'True';
  const wanted = at(app, 'spec.replicas') ?? 1;
  return ['replicas', 'updatedReplicas', 'availableReplicas'].every(
    (key) => (at(app, `status.${key}`) ?? 0) === wanted,
  );
}

/** The objects with pods that a Kustomization or a kapp App has applied, known by the labels that these put on them. */
export async function appsOf(api: Api, deployer: Manifest): Promise<Manifest[]> {
  const associated = at(deployer, 'status.deploy.kapp.associatedResources');
  const [label, value] =
    deployer.kind === 'App'
      ? textAt(associated, 'label').split('=')
      : ['kustomize.toolkit.fluxcd.io/name', nameOf(deployer)];
  if (!value) return [];
  const home = textAt(deployer, 'spec.targetNamespace') || textAt(deployer, 'spec.defaultNamespace');
  const listed = at(associated, 'namespaces');
  const namespaces = (Array.isArray(listed) ? listed.map(String) : [home || namespaceOf(deployer)]).filter(
    (name) => name !== '(cluster)',
  );
  const found = await gather(namespaces, (namespace) =>
    gather(APP_KINDS, async (kind) => (await api.around(kind, namespace))?.labelled(namespace, label, value) ?? []),
  );
  return found.filter(
    (app) =>
      !app.metadata.ownerReferences?.length &&
      ['', namespaceOf(deployer)].includes(labelOf(app, 'kustomize.toolkit.fluxcd.io/namespace')),
  );
}

/** The resources that deploy. */
export function deployersOf(owner: Manifest): JsonObject[] {
  return resourcesOf(owner).filter(
    (each) => isApp(stampedKindOf(each)) || DEPLOYERS.includes(groupKindOf(stampedKindOf(each))),
  );
}

export interface Deployed {
  readonly images: readonly string[];
  readonly isRolledOut: boolean;
  /** The commit of the configuration whose deployment has succeeded. */
  readonly configCommit?: string;
}

export async function deployedBy(api: Api, owner: Manifest): Promise<Deployed> {
  const deployers = deployersOf(owner);
  const apps = await gather(deployers, async (resource) => {
    const stamped = await stampedBy(api, owner, resource);
    return !stamped ? [] : isApp(stamped) ? [stamped] : appsOf(api, stamped);
  });
  const images = apps.flatMap((app) =>
    mapsAt(app, 'spec.template.spec.containers').map((each) => textAt(each, 'image')),
  );
  return {
    images: [...new Set(images)],
    isRolledOut: apps.every(hasRolledOut),
    configCommit: revisionIn(outputOf(deployers[0], 'revision')),
  };
}
