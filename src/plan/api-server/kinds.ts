import { type BlueprintKind, CARTO_GROUP, type OwnerKind, TEMPLATE_KINDS } from '../../manifests/carto';
import type { JsonObject } from '../../manifests/json';
import { apiGroupOf } from '../../manifests/meta';
import { textOf } from '../object-fields';

/** All that tells a Workload and its supply chain from a Deliverable and its delivery. */
export interface OwnerFamily {
  readonly ownerKind: OwnerKind;
  readonly blueprintKind: BlueprintKind;
  /** As in `SupplyChainNotFound`. */
  readonly title: string;
  /** As in "no supply chain found". */
  readonly noun: string;
  readonly statusRef: string;
  readonly labels: { readonly name: string; readonly namespace: string; readonly blueprint: string };
}

export const FAMILIES: Readonly<Record<OwnerKind, OwnerFamily>> = {
  Workload: {
    ownerKind: 'Workload',
    blueprintKind: 'ClusterSupplyChain',
    title: 'SupplyChain',
    noun: 'supply chain',
    statusRef: 'supplyChainRef',
    labels: {
      name: 'carto.run/workload-name',
      namespace: 'carto.run/workload-namespace',
      blueprint: 'carto.run/supply-chain-name',
    },
  },
  Deliverable: {
    ownerKind: 'Deliverable',
    blueprintKind: 'ClusterDelivery',
    title: 'Delivery',
    noun: 'delivery',
    statusRef: 'deliveryRef',
    labels: {
      name: 'carto.run/deliverable-name',
      namespace: 'carto.run/deliverable-namespace',
      blueprint: 'carto.run/delivery-name',
    },
  },
};

/** The kinds that a controller of Cartographer's acts on, each before those that it usually stamps. */
export const RECONCILED_KINDS = ['Workload', 'Deliverable', 'Runnable'] as const;

export const CARTO_KINDS: ReadonlySet<string> = new Set([
  ...RECONCILED_KINDS,
  ...TEMPLATE_KINDS,
  'ClusterRunTemplate',
  'ClusterSupplyChain',
  'ClusterDelivery',
]);

export const groupOf = (object: JsonObject): string => apiGroupOf(textOf(object.apiVersion));

/** The object's kind if it is one of Cartographer's group, else nothing. */
export const cartoKindOf = (object: JsonObject): string => (groupOf(object) === CARTO_GROUP ? textOf(object.kind) : '');

/** The usual plural of a kind, for when its CRD is not at hand. */
export function guessPlural(kind: string): string {
  const word = kind.toLowerCase();
  if (word === 'endpoints') return word;
  return /(s|x|ch|sh)$/.test(word) ? `${word}es` : `${word.replace(/([^aeiou])y$/, '$1ie')}s`;
}
