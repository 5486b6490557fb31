// The specs of Flux's sources and of its Kustomization, at v1.
import type { Duration, TextMap } from './scalars';

interface LocalReference {
  readonly name: string;
}

interface SourceSpec {
  /** How often Flux looks for a change, such as `1m`. */
  readonly interval: Duration;
  /**
   * How long one fetch may take, such as `60s`.
   * @schema flux.FetchTimeout
   */
  readonly timeout?: Duration;
  /** Files to leave out of the artifact, in the form of `.gitignore`. */
  readonly ignore?: string;
  /** Whether Flux stops looking for changes. */
  readonly suspend?: boolean;
  /** The Secret that holds the credentials. */
  readonly secretRef?: LocalReference;
  /** The Secret that holds the address and credentials of a proxy. */
  readonly proxySecretRef?: LocalReference;
  /** The account whose identity or pull Secrets Flux uses. */
  readonly serviceAccountName?: string;
}

/** The spec of a Flux GitRepository. */
export interface GitRepositorySpec extends SourceSpec {
  /**
   * The address of the repository.
   * @schema flux.GitUrl
   */
  readonly url: string;
  /** What to check out. With none, Flux takes the branch `master`. */
  readonly ref?: {
    readonly branch?: string;
    readonly tag?: string;
    readonly semver?: string;
    readonly name?: string;
    readonly commit?: string;
  };
  /** `generic`, or the host whose own sign-in is used, such as `github` or `azure`. */
  readonly provider?: string;
  /** Whether submodules are fetched too. */
  readonly recurseSubmodules?: boolean;
  /** The only folders to check out. */
  readonly sparseCheckout?: readonly string[];
  /** Other GitRepositories whose files go into this artifact. */
  readonly include?: readonly {
    readonly repository: LocalReference;
    readonly fromPath?: string;
    readonly toPath?: string;
  }[];
  /** The keys with which the commit or tag must be signed. */
  readonly verify?: { readonly mode?: 'head' | 'HEAD' | 'Tag' | 'TagAndHEAD'; readonly secretRef: LocalReference };
}

/** The spec of a Flux OCIRepository. */
export interface OciRepositorySpec extends SourceSpec {
  /**
   * The address of the repository, with no tag.
   * @schema flux.OciUrl
   */
  readonly url: string;
  /** What to pull. With none, Flux takes the tag `latest`. */
  readonly ref?: {
    readonly digest?: string;
    readonly tag?: string;
    readonly semver?: string;
    readonly semverFilter?: string;
  };
  /** The cloud whose own sign-in is used. */
  readonly provider?: 'generic' | 'aws' | 'azure' | 'gcp';
  /** Whether the registry may be plain HTTP. */
  readonly insecure?: boolean;
  /** The Secret that holds a private CA or a client certificate. */
  readonly certSecretRef?: LocalReference;
  /** The layer to use. With none, Flux extracts the first. */
  readonly layerSelector?: { readonly mediaType?: string; readonly operation?: 'extract' | 'copy' };
  /** Who must have signed the artifact. */
  readonly verify?: {
    readonly provider?: 'cosign' | 'notation';
    readonly trustedRootSecretRef?: LocalReference;
    readonly secretRef?: LocalReference;
    readonly matchOIDCIdentity?: readonly { readonly issuer: string; readonly subject: string }[];
  };
}

interface PatchTarget {
  readonly group?: string;
  readonly version?: string;
  readonly kind?: string;
  readonly name?: string;
  readonly namespace?: string;
  readonly labelSelector?: string;
  readonly annotationSelector?: string;
}

/** The spec of a Flux Kustomization. */
export interface KustomizationSpec {
  /** The Flux source that holds the files. */
  readonly sourceRef: {
    readonly apiVersion?: string;
    readonly kind: 'GitRepository' | 'OCIRepository' | 'Bucket' | 'ExternalArtifact';
    readonly name: string;
    readonly namespace?: string;
  };
  /** How often Flux applies them again, such as `10m`. */
  readonly interval: Duration;
  /** Whether objects that leave the source are deleted. */
  readonly prune: boolean;
  /** The folder within the source. */
  readonly path?: string;
  /** How soon Flux tries again after a failure. */
  readonly retryInterval?: Duration;
  /** How long applying and health checks may take. */
  readonly timeout?: Duration;
  /** Whether it is Ready only once all that it applied is. */
  readonly wait?: boolean;
  /** Whether an object is made anew when a field cannot be updated. */
  readonly force?: boolean;
  /** Whether Flux stops applying. */
  readonly suspend?: boolean;
  /** The account that applies. With none, Flux uses its own permissions. */
  readonly serviceAccountName?: string;
  /** The namespace that every object is moved to. */
  readonly targetNamespace?: string;
  /** Goes before every object's name. */
  readonly namePrefix?: string;
  /** Goes after every object's name. */
  readonly nameSuffix?: string;
  /** Paths of kustomize components. */
  readonly components?: readonly string[];
  /** Whether a component that is not there is passed over. */
  readonly ignoreMissingComponents?: boolean;
  /** What kustomize adds to each object, such as `originAnnotations`. */
  readonly buildMetadata?: readonly string[];
  /** Fields whose drift is not corrected. */
  readonly ignore?: readonly { readonly paths?: readonly string[]; readonly target?: PatchTarget }[];
  /** What happens to the applied objects when the Kustomization is deleted. */
  readonly deletionPolicy?: 'MirrorPrune' | 'Delete' | 'WaitForTermination' | 'Orphan';
  /** Labels and annotations for every object. */
  readonly commonMetadata?: { readonly labels?: TextMap; readonly annotations?: TextMap };
  /** Kustomizations that must be Ready first. */
  readonly dependsOn?: readonly { readonly name: string; readonly namespace?: string; readonly readyExpr?: string }[];
  /** The keys for files that SOPS has encrypted. */
  readonly decryption?: {
    readonly provider: 'sops';
    readonly secretRef?: LocalReference;
    readonly serviceAccountName?: string;
  };
  /** Another cluster to apply to. */
  readonly kubeConfig?: {
    readonly secretRef?: { readonly name: string; readonly key?: string };
    readonly configMapRef?: LocalReference;
  };
  /** Objects that must be healthy before it is Ready. `wait` takes their place. */
  readonly healthChecks?: readonly {
    readonly apiVersion?: string;
    readonly kind: string;
    readonly name: string;
    readonly namespace?: string;
  }[];
  /** When objects of a kind are healthy, in CEL. Without it, one that has no status yet counts as healthy. */
  readonly healthCheckExprs?: readonly {
    readonly apiVersion: string;
    readonly kind?: string;
    readonly current: string;
    readonly failed?: string;
    readonly inProgress?: string;
  }[];
  /** Replacements for container images. */
  readonly images?: readonly {
    readonly name: string;
    readonly newName?: string;
    readonly newTag?: string;
    readonly digest?: string;
  }[];
  /** Strategic merge patches or JSON patches, as text. */
  readonly patches?: readonly { readonly patch: string; readonly target?: PatchTarget }[];
  /** Values for the `${name}` variables in the built objects. */
  readonly postBuild?: {
    readonly substitute?: TextMap;
    readonly substituteStrategy?: string;
    readonly substituteFrom?: readonly {
      readonly kind: 'Secret' | 'ConfigMap';
      readonly name: string;
      readonly optional?: boolean;
    }[];
  };
}
