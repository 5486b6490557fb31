import type { LabelSelector } from 'kubernetes-types/meta/v1';
import { bodyHelper, type BodyHelper, type CommonStatus, type LocalReference } from './typed-body';

/** The spec of a ServiceBinding. */
export interface ServiceBindingSpec {
  /** The folder under `$SERVICE_BINDING_ROOT`. */
  readonly name?: string;
  /** Takes the place of the Secret's `type` entry. */
  readonly type?: string;
  /** Takes the place of the Secret's `provider` entry. */
  readonly provider?: string;
  /** The service, or its Secret. */
  readonly service: { readonly apiVersion: string; readonly kind: string; readonly name: string };
  /** What gets the binding, by `name` or by `selector`. */
  readonly workload: {
    readonly apiVersion: string;
    readonly kind: string;
    readonly name?: string;
    readonly selector?: LabelSelector;
    readonly containers?: readonly string[];
  };
  /** Entries of the Secret that become variables too. */
  readonly env?: readonly { readonly name: string; readonly key: string }[];
}

/** The status of a ServiceBinding. */
export interface ServiceBindingStatus extends CommonStatus {
  /** The Secret that is projected. */
  readonly binding?: LocalReference;
}

/** A typed body for a ServiceBinding, which projects a service's Secret into an app. */
export const serviceBinding: BodyHelper<{ readonly spec: ServiceBindingSpec }, ServiceBindingStatus> = bodyHelper(
  'servicebinding.io/v1',
  'ServiceBinding',
);
