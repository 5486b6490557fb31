import type { Json } from './json';

// Object shapes in this folder are type aliases because, unlike interfaces, those are assignable to `Json`.

export type OwnerReference = {
  readonly apiVersion: string;
  readonly kind: string;
  readonly name: string;
  readonly uid?: string;
  readonly controller?: boolean;
  readonly blockOwnerDeletion?: boolean;
};

export type ObjectMeta = {
  readonly name?: string;
  readonly generateName?: string;
  readonly namespace?: string;
  readonly uid?: string;
  readonly generation?: number;
  readonly creationTimestamp?: string;
  readonly labels?: Readonly<Record<string, string>>;
  readonly annotations?: Readonly<Record<string, string>>;
  readonly ownerReferences?: readonly OwnerReference[];
};

/** A Kubernetes object of any kind, as plain data. */
export type Manifest = {
  /** The API group and its version, such as `carto.run/v1alpha1`. */
  readonly apiVersion: string;
  /** Such as `Workload`. */
  readonly kind: string;
  /** Its name, namespace, labels and annotations. */
  readonly metadata: ObjectMeta;
  readonly [field: string]: Json | undefined;
};

export type ConditionStatus = 'True' | 'False' | 'Unknown';

export type Condition = {
  readonly type: string;
  readonly status: ConditionStatus;
  readonly reason?: string;
  readonly message?: string;
};

/** A test on one label or field: it is among some values or not, or it is set or not. */
export type Requirement<Key extends string = string> =
  | { readonly key: Key; readonly operator: 'In' | 'NotIn'; readonly values: readonly string[] }
  | { readonly key: Key; readonly operator: 'Exists' | 'DoesNotExist'; readonly values?: undefined };

/** The API group of an `apiVersion`, which is empty for the core group. */
export function apiGroupOf(apiVersion: string): string {
  const slash = apiVersion.indexOf('/');
  return slash < 0 ? '' : apiVersion.slice(0, slash);
}
