// The objects of kpack.io/v1alpha2, as they are written in YAML.
import type * as core from 'kubernetes-types/core/v1';
import type { Quantity, TextMap } from './scalars';

/** Where kpack gets the source. Give exactly one of `git`, `blob` and `registry`. */
export interface Source {
  /** A commit, branch or tag of a Git repository. */
  readonly git?: { readonly url: string; readonly revision: string; readonly initializeSubmodules?: boolean };
  /** An archive. */
  readonly blob?: {
    readonly url: string;
    /** How many folders are taken off the start of each path. */
    readonly stripComponents?: number;
    /** Whether credentials come from the account's Secrets or from the cloud's helper. */
    readonly auth?: 'secret' | 'helper';
  };
  /** An image that holds the source. */
  readonly registry?: { readonly image: string; readonly imagePullSecrets?: readonly core.LocalObjectReference[] };
  /** The folder of the source that is built. */
  readonly subPath?: string;
}

/** A Secret or a provisioned service that a build is bound to. */
export interface Service extends core.ObjectReference {
  readonly kind: string;
  readonly name: string;
}

/** Variables, bindings and scheduling of a build's Pod. */
export interface BuildPod extends Pick<core.PodSpec, 'affinity' | 'runtimeClassName' | 'schedulerName'> {
  /** Variables for the buildpacks. None may come from a Secret: bind that under `services`. */
  readonly env?: readonly core.EnvVar[];
  /** Requests and limits of CPU and memory. */
  readonly resources?: core.ResourceRequirements;
  /** Secrets or services that the buildpacks can read. */
  readonly services?: readonly Service[];
  /** Labels that the node must have. kpack sets `kubernetes.io/os` itself. */
  readonly nodeSelector?: TextMap;
  /** Taints of nodes on which the Pod may run. */
  readonly tolerations?: readonly core.Toleration[];
  /** The image's creation time: `now`, or seconds since 1970. */
  readonly creationTime?: string;
}

export interface ImageBuild extends BuildPod {
  /** The seconds after which a build is stopped. */
  readonly buildTimeout?: number;
}

export interface Cosign {
  readonly annotations?: readonly { readonly name: string; readonly value: string }[];
}

/** A Builder in the Image's namespace, or a ClusterBuilder. */
export interface BuilderReference extends core.ObjectReference {
  /** @schema string */
  readonly kind: 'ClusterBuilder' | 'Builder';
  readonly name: string;
}

/** The spec of a kpack Image. */
export interface ImageSpec {
  /** Where the image is pushed. It cannot be changed once the Image exists. */
  readonly tag: string;
  /** The builder, which holds the buildpacks and the stack. */
  readonly builder: BuilderReference;
  /** What is built. */
  readonly source: Source;
  /**
   * The account whose Secrets are used to fetch, push and sign.
   * @default 'default'
   */
  readonly serviceAccountName?: string;
  /** More tags for the same image, in the same registry. */
  readonly additionalTags?: readonly string[];
  /** Variables, bindings and scheduling of the build's pod. */
  readonly build?: ImageBuild;
  /** Where layers are kept between builds: on a volume or in a registry, and not both. */
  readonly cache?: {
    readonly volume?: { readonly size?: Quantity; readonly storageClassName?: string };
    readonly registry?: { readonly tag: string };
  };
  /** Annotations for the image's signature. It is signed when the account has a cosign Secret. */
  readonly cosign?: Cosign;
  /** The process that the image starts, such as `web`. */
  readonly defaultProcess?: string;
  /** The path of `project.toml`, when it is not at the top of the source. */
  readonly projectDescriptorPath?: string;
  /** Whether each build also gets a tag with its number. */
  readonly imageTaggingStrategy?: 'None' | 'BuildNumber';
  /**
   * How many failed Builds are kept.
   * @schema positive
   */
  readonly failedBuildHistoryLimit?: number;
  /**
   * How many successful Builds are kept.
   * @schema positive
   */
  readonly successBuildHistoryLimit?: number;
}

/** What the status of an Image has beside its conditions. */
export interface ImageProgress {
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

/** One buildpack of a group: by its id, by the Buildpack or ClusterBuildpack that holds it, or both. */
export interface BuildpackReference extends core.ObjectReference {
  /** Such as `paketo-buildpacks/go`. */
  readonly id?: string;
  /** @default - the newest */
  readonly version?: string;
  /** Whether the group may be used without it. */
  readonly optional?: boolean;
  /** kpack has this field, and refuses it. */
  readonly image?: string;
}

/** What a Builder and a ClusterBuilder share. */
export interface BuilderSpec {
  /** Where the builder's own image is pushed. */
  readonly tag: string;
  readonly stack: core.ObjectReference;
  readonly store?: core.ObjectReference;
  readonly lifecycle?: core.ObjectReference;
  readonly order?: readonly { readonly group?: readonly BuildpackReference[] }[];
  /** Labels for the builder's image. */
  readonly additionalLabels?: TextMap;
}

export interface NamespacedBuilderSpec extends BuilderSpec {
  readonly serviceAccountName?: string;
  /** The older name of `serviceAccountName`. */
  readonly serviceAccount?: string;
}

export interface WithAccount {
  readonly serviceAccountRef?: core.ObjectReference;
}

export interface ClusterBuilderSpec extends BuilderSpec, WithAccount {}

export interface ImageSource {
  readonly image: string;
}

export interface ClusterStoreSpec extends WithAccount {
  readonly sources: readonly ImageSource[];
}

export interface ClusterStackSpec extends WithAccount {
  readonly id: string;
  readonly buildImage: ImageSource;
  readonly runImage: ImageSource;
}

/** The spec of a ClusterBuildpack or a ClusterLifecycle. */
export interface ClusterImageSpec extends ImageSource, WithAccount {}

export interface BuildpackSpec extends ImageSource {
  readonly serviceAccountName?: string;
}
