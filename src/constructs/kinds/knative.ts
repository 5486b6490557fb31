import type { Container, PodSpec } from 'kubernetes-types/core/v1';
import { bodyHelper, type BodyHelper, type CommonStatus, type TextMap } from './typed-body';

type AllowedPodFields =
  'serviceAccountName' | 'imagePullSecrets' | 'volumes' | 'automountServiceAccountToken' | 'enableServiceLinks';
type FlaggedPodFields =
  | 'affinity'
  | 'nodeSelector'
  | 'tolerations'
  | 'securityContext'
  | 'initContainers'
  | 'priorityClassName'
  | 'runtimeClassName';
type RefusedContainerFields =
  'name' | 'lifecycle' | 'stdin' | 'stdinOnce' | 'tty' | 'volumeDevices' | 'resizePolicy' | 'restartPolicy';

export interface RevisionSpec extends Pick<PodSpec, AllowedPodFields | FlaggedPodFields> {
  readonly containers: readonly (Omit<Container, RefusedContainerFields> & { readonly name?: string })[];
  readonly containerConcurrency?: number;
  readonly timeoutSeconds?: number;
  readonly responseStartTimeoutSeconds?: number;
  readonly idleTimeoutSeconds?: number;
}

interface Traffic {
  readonly tag?: string;
  readonly revisionName?: string;
  readonly latestRevision?: boolean;
  readonly percent?: number;
}

/** The spec of a Knative Service. */
export interface KnativeServiceSpec {
  /** The pod of each new revision. */
  readonly template: {
    readonly metadata?: { readonly name?: string; readonly labels?: TextMap; readonly annotations?: TextMap };
    readonly spec: RevisionSpec;
  };
  /** How requests are split. With none, the newest ready revision gets them all. */
  readonly traffic?: readonly Traffic[];
}

/** The status of a Knative Service. */
export interface KnativeServiceStatus extends CommonStatus {
  /** Where it is served. */
  readonly url?: string;
  /** Where it is served inside the cluster. */
  readonly address?: { readonly url?: string };
  /** The newest revision, which may not be ready. */
  readonly latestCreatedRevisionName?: string;
  /** The newest revision that has become ready. */
  readonly latestReadyRevisionName?: string;
  /** How requests are split now. */
  readonly traffic?: readonly (Traffic & { readonly url?: string })[];
}

/** Typed bodies for Knative Serving. */
export const knative: {
  /** A Knative Service. Some pod fields, such as `affinity`, need a feature flag on the cluster. */
  readonly service: BodyHelper<{ readonly spec: KnativeServiceSpec }, KnativeServiceStatus>;
} = { service: bodyHelper('serving.knative.dev/v1', 'Service') };
