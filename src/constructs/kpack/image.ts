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

/** The spec of a kpack Image. */
export interface ImageSpec {
  /** Where the image is pushed. It cannot be changed once the Image exists. */
  readonly tag: string;
  /** The builder, which holds the buildpacks and the stack. */
  readonly builder: { readonly kind: 'ClusterBuilder' | 'Builder'; readonly name: string };
  /** What is built. */
  readonly source: ImageSource;
  /** The account whose Secrets are used to fetch and push. */
  readonly serviceAccountName?: string;
  /** More tags for the same image, in the same registry. */
  readonly additionalTags?: readonly string[];
  /** Variables, bindings and scheduling of the build's pod. */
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
  /** Where layers are kept between builds. */
  readonly cache?: {
    readonly volume?: { readonly size?: string; readonly storageClassName?: string };
    readonly registry?: { readonly tag: string };
  };
  /** Annotations for the image's signature. */
  readonly cosign?: { readonly annotations?: readonly { readonly name: string; readonly value: string }[] };
  /** The process that the image starts, such as `web`. */
  readonly defaultProcess?: string;
  /** The path of `project.toml`, when it is not at the top of the source. */
  readonly projectDescriptorPath?: string;
  /** Whether each build also gets a tag with its number. */
  readonly imageTaggingStrategy?: 'None' | 'BuildNumber';
  /** How many failed Builds are kept. */
  readonly failedBuildHistoryLimit?: number;
  /** How many successful Builds are kept. */
  readonly successBuildHistoryLimit?: number;
}

/** The status of a kpack Image. */
export interface ImageStatus extends CommonStatus {
  /** The newest image that was built, with its digest. */
  readonly latestImage?: string;
  /** The stack of the newest image. */
  readonly latestStack?: string;
  /** The name of the newest Build. */
  readonly latestBuildRef?: string;
  /** Why it was started, such as `COMMIT` or `CONFIG`. */
  readonly latestBuildReason?: string;
  /** The generation of the spec that it was started for. */
  readonly latestBuildImageGeneration?: number;
  /** How many Builds there have been. */
  readonly buildCounter?: number;
  /** The claim that holds the cache. */
  readonly buildCacheName?: string;
}

/** A typed body for a kpack Image, whose `status.latestImage` is what it built. */
export const image: BodyHelper<{ readonly spec: ImageSpec }, ImageStatus> = bodyHelper(KPACK_API_VERSION, 'Image');
