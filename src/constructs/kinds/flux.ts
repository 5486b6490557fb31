import { bodyHelper, type BodyHelper, type CommonStatus, type LocalReference, type TextMap } from './typed-body';

interface SourceSpec {
  readonly url: string;
  /** How often Flux looks for a change, such as `1m`. */
  readonly interval: string;
  readonly timeout?: string;
  /** Files to leave out of the artifact, in the form of `.gitignore`. */
  readonly ignore?: string;
  readonly suspend?: boolean;
  readonly secretRef?: LocalReference;
  readonly proxySecretRef?: LocalReference;
  readonly serviceAccountName?: string;
}

export interface GitRepositorySpec extends SourceSpec {
  readonly ref?: {
    readonly branch?: string;
    readonly tag?: string;
    readonly semver?: string;
    readonly name?: string;
    readonly commit?: string;
  };
  readonly provider?: string;
  readonly recurseSubmodules?: boolean;
  readonly sparseCheckout?: readonly string[];
  readonly include?: readonly {
    readonly repository: LocalReference;
    readonly fromPath?: string;
    readonly toPath?: string;
  }[];
  readonly verify?: { readonly mode?: 'HEAD' | 'Tag' | 'TagAndHEAD'; readonly secretRef: LocalReference };
}

export interface OciRepositorySpec extends SourceSpec {
  readonly ref?: {
    readonly digest?: string;
    readonly tag?: string;
    readonly semver?: string;
    readonly semverFilter?: string;
  };
  readonly provider?: 'generic' | 'aws' | 'azure' | 'gcp';
  readonly insecure?: boolean;
  readonly certSecretRef?: LocalReference;
  readonly layerSelector?: { readonly mediaType?: string; readonly operation?: 'extract' | 'copy' };
  readonly verify?: {
    readonly provider: 'cosign' | 'notation';
    readonly secretRef?: LocalReference;
    readonly matchOIDCIdentity?: readonly { readonly issuer: string; readonly subject: string }[];
  };
}

export interface SourceStatus extends CommonStatus {
  readonly artifact?: {
    /** A tarball of the source, inside the cluster. */
    readonly url: string;
    /** Such as `main@sha1:…`, which is no valid label, name or image tag. */
    readonly revision: string;
    readonly digest: string;
    readonly path: string;
    readonly lastUpdateTime: string;
    readonly metadata?: TextMap;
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

export interface KustomizationSpec {
  readonly sourceRef: {
    readonly apiVersion?: string;
    readonly kind: 'GitRepository' | 'OCIRepository' | 'Bucket' | 'ExternalArtifact';
    readonly name: string;
    readonly namespace?: string;
  };
  readonly interval: string;
  /** Whether objects that leave the source are deleted. */
  readonly prune: boolean;
  readonly path?: string;
  readonly retryInterval?: string;
  readonly timeout?: string;
  /** Whether it is Ready only once all that it applied is. */
  readonly wait?: boolean;
  readonly force?: boolean;
  readonly suspend?: boolean;
  readonly serviceAccountName?: string;
  readonly targetNamespace?: string;
  readonly namePrefix?: string;
  readonly nameSuffix?: string;
  readonly components?: readonly string[];
  readonly deletionPolicy?: 'MirrorPrune' | 'Delete' | 'WaitForTermination' | 'Orphan';
  readonly commonMetadata?: { readonly labels?: TextMap; readonly annotations?: TextMap };
  readonly dependsOn?: readonly { readonly name: string; readonly namespace?: string; readonly readyExpr?: string }[];
  readonly decryption?: { readonly provider: 'sops'; readonly secretRef?: LocalReference };
  readonly kubeConfig?: {
    readonly secretRef?: { readonly name: string; readonly key?: string };
    readonly configMapRef?: LocalReference;
  };
  readonly healthChecks?: readonly {
    readonly apiVersion?: string;
    readonly kind: string;
    readonly name: string;
    readonly namespace?: string;
  }[];
  readonly images?: readonly {
    readonly name: string;
    readonly newName?: string;
    readonly newTag?: string;
    readonly digest?: string;
  }[];
  readonly patches?: readonly { readonly patch: string; readonly target?: PatchTarget }[];
  readonly postBuild?: {
    readonly substitute?: TextMap;
    readonly substituteFrom?: readonly {
      readonly kind: 'Secret' | 'ConfigMap';
      readonly name: string;
      readonly optional?: boolean;
    }[];
  };
}

export interface KustomizationStatus extends CommonStatus {
  readonly lastAppliedRevision?: string;
  readonly lastAppliedOriginRevision?: string;
  readonly lastAttemptedRevision?: string;
}

/** Typed bodies for Flux. */
export const flux: {
  /** A GitRepository, whose `status.artifact` is a source. */
  readonly gitRepository: BodyHelper<{ readonly spec: GitRepositorySpec }, SourceStatus>;
  /** An OCIRepository, whose `status.artifact` is a source. */
  readonly ociRepository: BodyHelper<{ readonly spec: OciRepositorySpec }, SourceStatus>;
  /** A Kustomization, which applies a source. */
  readonly kustomization: BodyHelper<{ readonly spec: KustomizationSpec }, KustomizationStatus>;
} = {
  gitRepository: bodyHelper('source.toolkit.fluxcd.io/v1', 'GitRepository'),
  ociRepository: bodyHelper('source.toolkit.fluxcd.io/v1', 'OCIRepository'),
  kustomization: bodyHelper('kustomize.toolkit.fluxcd.io/v1', 'Kustomization'),
};
