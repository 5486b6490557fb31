import type { Affinity, EnvVar, ResourceRequirements, Toleration } from 'kubernetes-types/core/v1';
import { bodyHelper, type BodyHelper, type CommonStatus, type LocalReference, type TextMap } from '../kinds/typed-body';

export const KPACK_API_VERSION = 'kpack.io/v1alpha2';

/** Where kpack gets the source. Give exactly one of `git`, `blob` and `registry`. */
interface ImageSource {
  readonly git?: { readonly url: string; readonly revision: string; readonly initializeSubmodules?: boolean };
  readonly blob?: { readonly url: string; readonly stripComponents?: number };
  readonly registry?: { readonly image: string; readonly imagePullSecrets?: readonly LocalReference[] };
  readonly subPath?: string;
}

export interface ImageSpec {
  /** Where the image is pushed. It cannot be changed once the Image exists. */
  readonly tag: string;
  readonly builder: { readonly kind: 'ClusterBuilder' | 'Builder'; readonly name: string };
  readonly source: ImageSource;
  /** The account whose Secrets are used to fetch and push. */
  readonly serviceAccountName?: string;
  readonly additionalTags?: readonly string[];
  readonly build?: {
    readonly env?: readonly EnvVar[];
    readonly resources?: ResourceRequirements;
    readonly services?: readonly { readonly apiVersion?: string; readonly kind: string; readonly name: string }[];
    readonly nodeSelector?: TextMap;
    readonly tolerations?: readonly Toleration[];
    readonly affinity?: Affinity;
    readonly runtimeClassName?: string;
    readonly schedulerName?: string;
    readonly buildTimeout?: number;
    readonly creationTime?: string;
  };
  readonly cache?: {
    readonly volume?: { readonly size?: string; readonly storageClassName?: string };
    readonly registry?: { readonly tag: string };
  };
  readonly cosign?: { readonly annotations?: readonly { readonly name: string; readonly value: string }[] };
  readonly defaultProcess?: string;
  readonly projectDescriptorPath?: string;
  readonly imageTaggingStrategy?: 'None' | 'BuildNumber';
  readonly failedBuildHistoryLimit?: number;
  readonly successBuildHistoryLimit?: number;
}

export interface ImageStatus extends CommonStatus {
  /** The newest image that was built, with its digest. */
  readonly latestImage?: string;
  readonly latestStack?: string;
  readonly latestBuildRef?: string;
  readonly latestBuildReason?: string;
  readonly latestBuildImageGeneration?: number;
  readonly buildCounter?: number;
  readonly buildCacheName?: string;
}

/** A typed body for a kpack Image, whose `status.latestImage` is what it built. */
export const image: BodyHelper<{ readonly spec: ImageSpec }, ImageStatus> = bodyHelper(KPACK_API_VERSION, 'Image');
