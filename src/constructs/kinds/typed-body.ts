import type { Inferring, Settled } from '../core/mistake';
import { typedView } from '../core/views';
import type { Conditional, Frozen, Templated } from '../references/ref';
import type { Body, GeneratedMetadata, NamedMetadata } from '../templates/body';

/** An object as the cluster holds it, for output paths and health rules. */
export type OnCluster<Fields, Status> = Fields & {
  /** With what the API server fills in. */
  readonly metadata: {
    readonly name: string;
    readonly namespace: string;
    readonly generation: number;
    readonly labels?: TextMap;
    readonly annotations?: TextMap;
  };
  /** What its controller has written. */
  readonly status: Status;
};

/** Strings by key, as labels are. */
export type TextMap = { readonly [key: string]: string };

/** One entry of `status.conditions`. */
export interface StatusCondition {
  /** Such as `Ready`. */
  readonly type: string;
  /** `True`, `False` or `Unknown`. */
  readonly status: string;
  /** Why, in one word. */
  readonly reason?: string;
  /** Why, for a person. */
  readonly message?: string;
}

/** What most controllers write in a status. */
export interface CommonStatus {
  /** The generation of the spec that this status is about. */
  readonly observedGeneration?: number;
  /** What a health rule can read. */
  readonly conditions?: readonly StatusCondition[];
}

/** Names an object in the same namespace. */
export interface LocalReference {
  /** Its `metadata.name`. */
  readonly name: string;
}

type TemplatedFields<T> = { readonly [K in keyof T]: Templated<T[K]> | Conditional<Frozen<T[K]>> };

/** A spec is always written out, and the compiler suggests a near miss only among the fields of one type. */
type BodyFields<Fields> = {
  readonly [K in keyof Fields]: K extends 'spec' ? TemplatedFields<Fields[K]> : TemplatedFields<Fields>[K];
};

/** Makes a body of one kind. It has `name` or `generateName`, as the template's lifecycle needs. */
export type BodyHelper<Fields, Status, Stamped = OnCluster<Fields, Status>> = <Metadata>(
  object: {
    readonly metadata: Inferring<Metadata, 'generateName' extends keyof Metadata ? GeneratedMetadata : NamedMetadata>;
  } & BodyFields<Fields>,
) => Body<Settled<Metadata>, Stamped>;

export function bodyHelper<Fields, Status, Stamped = OnCluster<Fields, Status>>(
  apiVersion: string,
  kind: string,
): BodyHelper<Fields, Status, Stamped> {
  return (object) => typedView({ apiVersion, kind, ...object });
}
