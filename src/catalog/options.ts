// What the lists of options for `choose` are made of.
import type { Selector, WorkloadFieldKey } from '../constructs';

/** A template, and the owners that take it. */
export interface Choice<T, FieldKey extends string = WorkloadFieldKey> {
  /** What is stamped. */
  readonly template: T;
  /** The owners for which it is. */
  readonly selector: Selector<FieldKey>;
}

/** Selects the owners that set all the first fields and none of the second. */
export function having<Key extends string>(set: readonly Key[], unset: readonly Key[] = []): Selector<Key> {
  return {
    matchFields: [
      ...set.map((key) => ({ key, operator: 'Exists' as const })),
      ...unset.map((key) => ({ key, operator: 'DoesNotExist' as const })),
    ],
  };
}

/** The field that is there if the owner itself gives a param. */
function paramField(name: string): WorkloadFieldKey {
  return `spec.params[?(@.name=="${name}")]`;
}

/** The params of a ready chain, which a selector cannot see on the cluster. */
export type ChainParams = { readonly [name: string]: { readonly setting: string } | undefined };

/**
 * The selectors of two ways to do one job on a source. The param `special` asks for its way, from the Workload or the
 * chain. Unless the chain fixes it, a Workload can then ask for the other way with the param `ordinary`.
 */
export function twoWays(
  asks: { readonly special: string; readonly ordinary: string },
  chainParams: ChainParams,
): { readonly special: Selector; readonly ordinary?: Selector } {
  const asking = (name: string): Selector => having([paramField(name)], ['spec.image']);
  const notAsking = (name: string): Selector => having([], ['spec.image', paramField(name)]);
  switch (chainParams[asks.special]?.setting) {
    case 'fixed':
      return { special: having([], ['spec.image']) };
    case 'overridable':
      return { special: notAsking(asks.ordinary), ordinary: asking(asks.ordinary) };
    default:
      return { special: asking(asks.special), ordinary: notAsking(asks.special) };
  }
}
