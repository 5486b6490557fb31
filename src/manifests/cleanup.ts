import type { Manifest } from './meta';

export const RBAC_API_VERSION = 'rbac.authorization.k8s.io/v1';

/** The account that a stock install runs Cartographer as. It may read everything, and delete nothing. */
export const CONTROLLER_ACCOUNT = { name: 'cartographer-controller', namespace: 'cartographer-system' } as const;

/** On each ClusterRole that lets Cartographer delete one kind. It names the ClusterRole that gathers them. */
export const CLEANUP_LABEL = 'cdk8s-cartographer/cleanup-role';

/** Such a role stays on the cluster when the app no longer has it, since that is when it is needed. */
export function cleanupRoleOf({ kind, metadata }: Manifest): string | undefined {
  return kind === 'ClusterRole' ? metadata?.labels?.[CLEANUP_LABEL] : undefined;
}

/** With the value `true`, it asks that the object stay on the cluster when its app is removed. */
export const KEEP_ANNOTATION = 'cdk8s-cartographer/keep';

export const isKept = ({ metadata }: Manifest): boolean => metadata.annotations?.[KEEP_ANNOTATION] === 'true';
