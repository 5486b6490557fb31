import { bodyHelper, type BodyHelper, type CommonStatus, type TextMap } from './typed-body';
import type { GitRepositorySpec, KustomizationSpec, OciRepositorySpec } from '../../manifests/shapes/flux';

export type { GitRepositorySpec, KustomizationSpec, OciRepositorySpec };

/** The status of a Flux GitRepository or OCIRepository. */
export interface SourceStatus extends CommonStatus {
  /** What was last fetched. */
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

/** The status of a Flux Kustomization. */
export interface KustomizationStatus extends CommonStatus {
  /** The source's revision that was last applied with success. */
  readonly lastAppliedRevision?: string;
  /** What that revision was made from, such as the commit behind an OCI artifact. */
  readonly lastAppliedOriginRevision?: string;
  /** The source's revision that was last tried. */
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
