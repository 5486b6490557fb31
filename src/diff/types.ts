import type { Json } from '../manifests/json';

export type Danger =
  /** The owner gets another blueprint, or loses the one it had. */
  | 'blueprint-changed'
  | 'object-deleted'
  /** An object is no longer stamped, and goes on working, because Cartographer may not delete it. */
  | 'object-left'
  /** The API server would refuse the update. */
  | 'field-immutable'
  | 'run-restarted'
  /** Something that works now would fail. */
  | 'starts-failing';

/** A field that is added has no `before`, and one that is removed no `after`. A Secret's values are hidden. */
export interface FieldChange {
  readonly path: string;
  readonly before?: Json;
  readonly after?: Json;
  readonly immutable?: true;
}

export interface Change {
  readonly type:
    | 'owner-added'
    | 'owner-removed'
    | 'moved'
    | 'created'
    | 'updated'
    | 'deleted'
    | 'rerun'
    | 'abandoned'
    | 'fails'
    | 'recovers'
    | 'not-evaluated';
  readonly danger?: Danger;
  /** For what a stamped owner or Runnable stamps in turn, the resources that lead to it, joined by `/`. */
  readonly resource?: string;
  /** The stamped object. A run goes by its `generateName`. */
  readonly object?: { readonly apiVersion: string; readonly kind: string; readonly name: string };
  /** What happens, in words that follow the object's name. */
  readonly message: string;
  readonly fields?: readonly FieldChange[];
}

/** A Workload, Deliverable or Runnable of the input, with what happens to it. */
export interface OwnerDiff {
  readonly kind: string;
  readonly namespace: string;
  readonly name: string;
  readonly changes: readonly Change[];
}

/** Owners that undergo the same edits, though each in its own objects. */
export interface Group {
  readonly dangers: readonly Danger[];
  readonly owners: readonly OwnerDiff[];
}

export interface DefinitionChange {
  readonly kind: string;
  readonly name: string;
  readonly change: 'added' | 'removed' | 'changed';
}

export interface Diff {
  /** The templates and blueprints that differ. */
  readonly definitions: readonly DefinitionChange[];
  /** Dangerous ones first, then by size. */
  readonly groups: readonly Group[];
  /** The number of owners to which nothing happens. */
  readonly unaffected: number;
}
