export { BlueprintRole, type BlueprintRoleProps } from './blueprint-role';
export { CleanupRole, type CleanupRoleProps } from './cleanup-role';
export { DeveloperNamespace, type DeveloperNamespaceProps } from './developer-namespace';
export type { ServiceAccountRef } from './service-account-ref';
