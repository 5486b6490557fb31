import type { FieldPath } from '../manifests/json';
import { apiGroupOf, type Manifest } from '../manifests/meta';
import { mapOf } from '../manifests/unvalidated';

/** For each group and kind, the fields that cannot change once the object exists, with all that is under them. */
const IMMUTABLE: ReadonlyMap<string, RegExp> = new Map([
  ['apps/DaemonSet', /^spec\.selector\./],
  ['apps/Deployment', /^spec\.selector\./],
  ['apps/ReplicaSet', /^spec\.selector\./],
  ['apps/StatefulSet', /^spec\.(selector|serviceName|podManagementPolicy|volumeClaimTemplates)\./],
  ['batch/Job', /^spec\.(selector|template|completionMode|podFailurePolicy|backoffLimitPerIndex)\./],
  ['kpack.io/Build', /^spec\./],
  ['kpack.io/Image', /^spec\.tag\./],
  ['rbac.authorization.k8s.io/RoleBinding', /^roleRef\./],
  ['tekton.dev/PipelineRun', /^spec\.(?!status\.)/],
  ['tekton.dev/TaskRun', /^spec\.(?!status(Message)?\.)/],
  ['/PersistentVolumeClaim', /^spec\.(?!resources\.|volumeAttributesClassName\.)/],
  ['/Pod', /^spec\.(?!(init)?containers\.\d+\.image\.|activeDeadlineSeconds\.|tolerations\.)/i],
  ['/Secret', /^type\./],
  ['/Service', /^spec\.clusterIPs?\./],
]);

const SEALED_FIELDS = new Set<string | number>(['data', 'stringData', 'binaryData', 'immutable']);

export function isImmutable(object: Manifest, path: FieldPath): boolean {
  const type = `${apiGroupOf(object.apiVersion)}/${object.kind}`;
  // The controller's patch removes whatever the stamp lacks, and so the selector that was generated for a Job.
  if (type === 'batch/Job' && mapOf(object.spec).manualSelector !== true) return true;
  const isSealed = object.immutable === true && (type === '/ConfigMap' || type === '/Secret');
  return (isSealed && SEALED_FIELDS.has(path[0])) || (IMMUTABLE.get(type)?.test(`${path.join('.')}.`) ?? false);
}
