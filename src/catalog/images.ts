/** The container images that the catalog's Tasks run in. */
export interface CatalogImages {
  /**
   * Downloads and clones source. It needs sh, git, ssh, wget and tar, and the user 65534 in `/etc/passwd`.
   * @default - Git on Alpine
   */
  readonly fetch?: string;
  /**
   * Builds Dockerfiles. It needs sh, sed and `buildctl-daemonless.sh`, set up for the user 1000.
   * @default - BuildKit's rootless image
   */
  readonly buildkit?: string;
  /**
   * Scans images. It needs sh and trivy.
   * @default - Trivy's own image
   */
  readonly trivy?: string;
}

/** What a catalog template that runs a Task takes. */
export interface TaskImageProps {
  /**
   * Images to use in place of the pinned ones, such as copies in your own registry.
   * @default - the pinned ones
   */
  readonly images?: CatalogImages;
}

const PINNED: Required<CatalogImages> = {
  fetch: 'docker.io/alpine/git:v2.49.1',
  buildkit: 'docker.io/moby/buildkit:v0.32.2-rootless',
  trivy: 'ghcr.io/aquasecurity/trivy:0.74.0',
};

export function imageFor(purpose: keyof CatalogImages, images: CatalogImages = {}): string {
  return images[purpose] ?? PINNED[purpose];
}
