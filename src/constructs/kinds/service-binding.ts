import type { LabelSelector } from 'kubernetes-types/meta/v1';
import { bodyHelper, type BodyHelper, type CommonStatus, type LocalReference } from './typed-body';

export interface ServiceBindingSpec {
  /** The folder under `$SERVICE_BINDING_ROOT`. */
  readonly name?: string;
  readonly type?: string;
  readonly provider?: string;
  readonly service: { readonly apiVersion: string; readonly kind: string; readonly name: string };
  readonly workload: {
    readonly apiVersion: string;
    readonly kind: string;
    readonly name?: string;
    readonly selector?: LabelSelector;
    readonly containers?: readonly string[];
  };
  readonly env?: readonly { readonly name: string; readonly key: string }[];
}

export interface ServiceBindingStatus extends CommonStatus {
  readonly binding?: LocalReference;
}

/** A typed body for a ServiceBinding, which projects a service's Secret into an app. */
export const serviceBinding: BodyHelper<{ readonly spec: ServiceBindingSpec }, ServiceBindingStatus> = bodyHelper(
  'servicebinding.io/v1',
  'ServiceBinding',
);
