// The fields that Kubernetes has gained since `kubernetes-types` was last published. The checks know them all.
import type { Json } from '../../manifests/json';

/** A structure that the compiler does not look into. */
export type NewerFields = { [field: string]: Json };

declare module 'kubernetes-types/core/v1' {
  interface PodSpec {
    /** What all the containers of the pod together ask for and may use. */
    resources?: ResourceRequirements;
    hostnameOverride?: string;
    evictionResponders?: { name: string; priority: number }[];
    schedulingGroup?: { podGroupName?: string };
    workloadRef?: { name: string; podGroup: string; podGroupReplicaKey?: string };
  }
  interface Container {
    restartPolicyRules?: { action: string; exitCodes?: { operator: string; values?: number[] } }[];
  }
  interface Volume {
    /** An OCI image or artifact to mount. */
    image?: { reference?: string; pullPolicy?: string };
  }
  interface EnvVarSource {
    fileKeyRef?: { volumeName: string; path: string; key: string; optional?: boolean };
  }
  interface PodSecurityContext {
    seLinuxChangePolicy?: string;
    supplementalGroupsPolicy?: string;
  }
  interface PodResourceClaim {
    resourceClaimName?: string;
    resourceClaimTemplateName?: string;
  }
  interface VolumeProjection {
    podCertificate?: NewerFields;
  }
  interface Lifecycle {
    stopSignal?: string;
  }
  interface ResourceClaim {
    request?: string;
  }
  interface VolumeMount {
    bindMountOptions?: string[];
  }
  interface HTTPGetAction {
    protocol?: string;
  }
  interface GRPCAction {
    mode?: string;
  }
  interface EmptyDirVolumeSource {
    mode?: number;
  }
  interface KeyToPath {
    user?: number;
  }
  interface DownwardAPIVolumeFile {
    user?: number;
  }
  interface ClusterTrustBundleProjection {
    user?: number;
  }
  interface ServiceAccountTokenProjection {
    user?: number;
  }
  interface ConfigMapVolumeSource {
    defaultUser?: number;
  }
  interface SecretVolumeSource {
    defaultUser?: number;
  }
  interface ProjectedVolumeSource {
    defaultUser?: number;
  }
  interface DownwardAPIVolumeSource {
    defaultUser?: number;
  }
}

declare module 'kubernetes-types/batch/v1' {
  interface JobSpec {
    scheduling?: NewerFields;
  }
}
