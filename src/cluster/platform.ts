// Cartographer's own objects on a cluster, as one more source of plain manifests.
import type { Api } from './api/api';
import { carto, distinct, gather, groupKindOf, nameOf, namespaceOf } from './objects';
import { TEMPLATE_KINDS } from '../manifests/carto';
import type { Manifest } from '../manifests/meta';

export const BLUEPRINT_KINDS = ['ClusterSupplyChain', 'ClusterDelivery'];
export const DEFINITION_KINDS = [...BLUEPRINT_KINDS, ...TEMPLATE_KINDS, 'ClusterRunTemplate'];

export const keyOf = (object: Manifest): string => `${groupKindOf(object)} ${namespaceOf(object)}/${nameOf(object)}`;

/** The blueprints and templates that may be read. */
export function definitionsOn(api: Api): Promise<Manifest[]> {
  return gather(DEFINITION_KINDS, async (kind) => (await api.list(carto(kind), ''))?.all ?? []);
}

/** A blueprint reaches every namespace. Where listing all is forbidden, these namespaces have to do. */
export async function everywhere(
  api: Api,
  kinds: readonly string[],
  namespaces: readonly string[],
): Promise<Manifest[]> {
  const found = await gather(kinds, async (kind) => {
    const all = (await api.list(carto(kind), ''))?.all;
    const some = [...new Set([api.namespace, ...namespaces])].filter(Boolean);
    return all ?? gather(some, async (namespace) => (await api.list(carto(kind), namespace))?.all ?? []);
  });
  return distinct(found, keyOf);
}

/** What is on the cluster and stays as it is when the app is applied. */
export function besides(live: readonly Manifest[], app: readonly Manifest[]): Manifest[] {
  const keys = new Set(app.map(keyOf));
  return live.filter((object) => !keys.has(keyOf(object)));
}
