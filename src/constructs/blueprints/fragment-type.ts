import type { AnyAdded } from './wiring-types';
import type { AnyUse } from '../params/param-use';
import type { InputDeclarations, OutputKind } from '../templates/contract';

/** A reusable run of resources. Make one with {@link fragment}, and add it to a list with `include`. */
export interface Fragment<
  I extends InputDeclarations,
  Output extends OutputKind,
  List extends AnyAdded,
  U extends AnyUse,
> {
  /** Carries the types for the compiler. It has no value. */
  readonly '~types': { readonly inputs: I; readonly output: Output; readonly list: List; readonly uses: U };
}
