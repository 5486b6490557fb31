import type { FieldPath } from './json';
import type { Manifest } from './meta';

/** Where a person wrote something: a line of a YAML file, or the line that created a construct. */
export interface Place {
  /** The file's path. */
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
  /** The construct's path, when the object came from code. */
  readonly construct?: string;
}

/** A manifest that can say where its fields were written. Its content has not been validated. */
export interface LocatedManifest {
  readonly manifest: Manifest;
  /** The place of a field, or of its nearest ancestor that has one. */
  locate(path: FieldPath): Place;
}

/** A template or blueprint that a program says is already on the cluster, so its absence is no mistake. */
export interface ExistingObject {
  readonly kind: string;
  readonly name: string;
  /** For a blueprint, the labels that its selector asks for. */
  readonly matchLabels?: Readonly<Record<string, string>>;
  /** For a blueprint that is defined in another App, what that App would write. Owners are planned against it. */
  readonly platform?: Platform;
  /** For one of Tekton's ConfigMaps, its settings. */
  readonly data?: Readonly<Record<string, string>>;
}

/** Objects that are on the cluster already, and that are not the reader's to change. */
export interface Platform {
  readonly objects: readonly { readonly manifest: Manifest; readonly place: Place }[];
  readonly existing: readonly ExistingObject[];
}
