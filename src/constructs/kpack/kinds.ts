import type { ServiceAccountRef } from '../access/service-account-ref';
import type { ObjectType } from '../core/manifest-object';

export const KPACK_API_VERSION = 'kpack.io/v1alpha2';

export function kpackKind(kind: string, ...props: string[]): ObjectType {
  const isCluster = kind.startsWith('Cluster');
  return {
    apiVersion: KPACK_API_VERSION,
    kind,
    scope: isCluster ? 'cluster' : 'namespace',
    props: [isCluster ? 'serviceAccountRef' : 'serviceAccountName', ...props],
  };
}

/** kpack has no owner's namespace to fall back on, so the account must have one. */
export type NamespacedAccount = ServiceAccountRef & ({ readonly namespace: string } | { readonly metadata: object });

/** What every object takes that pulls images, and is in no namespace. */
export interface PullingProps {
  /**
   * The account whose Secrets pull the images.
   * @default - they are public
   */
  readonly serviceAccountRef?: NamespacedAccount;
}
