import type { ManagedKind } from './contract';
import type { Lifecycle } from '../../manifests/carto';
import type { Mistake } from '../core/mistake';
import type { Conditional, Templated, Text } from '../references/ref';

type TextMap = { readonly [key: string]: string };

/** The metadata of a stamped object, apart from its name. */
export interface StampedMetadata {
  /** The controller adds its `carto.run/*` labels to these. */
  readonly labels?: Templated<TextMap> | Conditional<TextMap>;
  /** Annotations, whose values must be text. */
  readonly annotations?: Templated<TextMap> | Conditional<TextMap>;
  /** What must clean up before the object is deleted. */
  readonly finalizers?: Templated<readonly string[]>;
  /** Not allowed: the object goes in its owner's namespace. */
  readonly namespace?: Mistake<"A stamped object goes in its owner's namespace, so a template cannot name one.">;
}

/** The metadata of an object that is patched in place. */
export interface NamedMetadata extends StampedMetadata {
  /** Build it from the owner's name, so that two owners never stamp one object. */
  readonly name: Text;
  /** Not allowed here. */
  readonly generateName?: Mistake<"A mutable template patches one object, so it needs 'name'. For 'generateName', set a lifecycle.">;
}

/** The metadata of an object that is made anew for each change. */
export interface GeneratedMetadata extends StampedMetadata {
  /** The start of each object's name, which the API server completes. */
  readonly generateName: Text;
  /** Not allowed here. */
  readonly name?: Mistake<"This template makes a new object for each change, so it needs 'generateName' in place of 'name'.">;
}

export type MetadataFor<L extends Lifecycle> = L extends 'mutable' ? NamedMetadata : GeneratedMetadata;

/** The object that a template stamps. `Stamped` is its type on the cluster, which typed helpers supply. */
export interface Body<Metadata = NamedMetadata, Stamped = never> {
  /** Such as `apps/v1`. */
  readonly apiVersion: Text;
  /** Such as `Deployment`. */
  readonly kind: Text;
  /** Its name and labels. The controller adds the namespace and an owner reference. */
  readonly metadata: Metadata;
  /** Carries the type for the compiler. It has no value. */
  readonly '~stamped'?: Stamped;
}

/** What a helper knows about a body beyond its fields. A symbol survives a spread, and reaches no manifest. */
export const RUNS_FROM = Symbol('runs from');

export interface StampsRunnable {
  readonly [RUNS_FROM]?: { readonly runTemplate: { readonly name: string }; readonly manages: readonly ManagedKind[] };
}

/** A body that was written in ytt. Make one with {@link ytt}. */
export interface RawYtt {
  (): never;
  /** The text of the template. */
  readonly ytt: string;
}

/**
 * A body from hand-written ytt: `template: ytt(source)`. The text is used as it is. Declare the inputs and params
 * that it reads, so that the wiring around it is still checked.
 */
export function ytt(source: string): RawYtt {
  const body = (): never => {
    throw new Error('A ytt body is run by the controller, and cannot be called.');
  };
  return Object.assign(body, { ytt: source });
}
