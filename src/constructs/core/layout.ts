// This package writes much that users must review, so what it makes by itself gets the compact layout. A user's own
// objects keep the plain one, because their text is in that user's snapshots.
import type { ApiObject } from 'cdk8s';
import { callingFile, IS_BUNDLED } from './call-site';
import { TEMPLATE_KINDS } from '../../manifests/carto';

/** Finding the caller takes a stack, which is too dear for each of many owners. */
const LONG_KINDS = new Set<string>([...TEMPLATE_KINDS, 'ClusterSupplyChain', 'ClusterDelivery']);

const compact = new WeakSet<ApiObject>();

export function layOutCompactly(object: ApiObject): void {
  compact.add(object);
}

/** To be called while the object is being created. */
export function chooseLayout(object: ApiObject): void {
  if (LONG_KINDS.has(object.kind) && !IS_BUNDLED && callingFile() === undefined) layOutCompactly(object);
}

export function isCompact(object: ApiObject): boolean {
  return compact.has(object);
}
