import type { Requirement } from '../../manifests/meta';

/** The fields of a Deliverable that a selector may test. The admission webhook refuses any other. */
export type DeliverableFieldKey =
  | 'spec.source'
  | 'spec.source.git'
  | 'spec.source.git.url'
  | 'spec.source.git.ref'
  | 'spec.source.git.ref.branch'
  | 'spec.source.git.ref.tag'
  | 'spec.source.git.ref.commit'
  | 'spec.source.image'
  | 'spec.source.subPath'
  | 'spec.serviceAccountName'
  | `${'spec.params' | 'metadata'}${'' | `.${string}` | `[${string}`}`;

/** The fields of a Workload that a selector may test. The admission webhook refuses any other. */
export type WorkloadFieldKey =
  | DeliverableFieldKey
  | 'spec.image'
  | 'spec.build'
  | `spec.${'build.env' | 'env' | 'resources' | 'serviceClaims'}${'' | `.${string}` | `[${string}`}`;

/** Which owners a blueprint or an option is for. Every test must hold, and the selector with the most tests wins. */
export interface Selector<FieldKey extends string = WorkloadFieldKey> {
  /** Labels that the owner must have. */
  readonly matchLabels?: { readonly [key: string]: string };
  /** Tests on the owner's labels. */
  readonly matchExpressions?: readonly Requirement[];
  /** Tests on the owner's fields. A key is a JSONPath from the owner, with no `workload.` in front. */
  readonly matchFields?: readonly Requirement<FieldKey>[];
}

/** The labels that every owner of a blueprint must have. */
export function impliedLabels({ matchLabels, matchExpressions = [] }: Selector<string>): Record<string, string> {
  const single = matchExpressions.flatMap(({ key, operator, values }) =>
    operator === 'In' && values.length === 1 ? [[key, values[0]]] : [],
  );
  return { ...Object.fromEntries(single), ...matchLabels };
}
