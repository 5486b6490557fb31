/* eslint-disable @typescript-eslint/explicit-function-return-type -- Each type lists every resource and param. */
import type { Construct } from 'constructs';
import {
  assemble,
  type AnyResources,
  type ErasedProps,
  type Final,
  type NeedsIn,
  type PlaceFor,
  type ReadyProps,
  type UsesIn,
  type Noting,
} from './ready';
import { Delivery, type DeliverableFieldKey, type Overridable, type Resources } from '../../constructs';
import { fetchOptions } from '../delivery/fetchers';
import { fluxDeployer } from '../delivery/flux-deployer';
import { kappDeployer } from '../delivery/kapp-deployer';

function kappResources(delivery: Resources<'delivery'>, at: PlaceFor) {
  return delivery
    .choose('fetch', fetchOptions(...at('fetch')))
    .add('deploy', kappDeployer(...at('deploy')), { deployment: 'fetch' });
}

function fluxResources(delivery: Resources<'delivery'>, at: PlaceFor) {
  return delivery
    .choose('fetch', fetchOptions(...at('fetch')))
    .add('deploy', fluxDeployer(...at('deploy')), { deployment: 'fetch' });
}

/** The resources `fetch` and `deploy`, with kapp-controller. */
export interface KappResources extends ReturnType<typeof kappResources> {}
/** The resources `fetch` and `deploy`, with Flux. */
export interface FluxResources extends ReturnType<typeof fluxResources> {}

/** A {@link Delivery} with the resources `List` and the params `S`. */
export interface ReadyDelivery<List extends AnyResources, S = {}> extends Delivery<
  S & Omit<{ readonly serviceAccount: Overridable<string> }, keyof S>,
  UsesIn<List>,
  NeedsIn<List>
> {}

/** Makes a delivery that starts as the resources `Ready`. Its templates are named `NAME-RESOURCE-…`. */
export type ReadyDeliveryFactory<Ready extends AnyResources> = <
  Given = {},
  Edited extends AnyResources = AnyResources,
  S = {},
>(
  scope: Construct,
  id: string,
  props?: Noting<Given, ReadyProps<DeliverableFieldKey, Ready, Edited, Final<Ready, Edited, Given>, S>>,
) => ReadyDelivery<Final<Ready, Edited, Given>, S>;

function factory<Ready extends AnyResources>(
  resources: (delivery: Resources<'delivery'>, at: PlaceFor) => Ready,
): ReadyDeliveryFactory<Ready> {
  const selector = { matchLabels: { 'app.tanzu.vmware.com/deliverable-type': 'web' } };
  const create = (scope: Construct, id: string, props: ErasedProps = {}): unknown =>
    assemble(scope, id, { create: Delivery, selector, resources }, props);
  return create as ReadyDeliveryFactory<Ready>;
}

/** Deploys with kapp-controller what a ready chain publishes. It selects `app.tanzu.vmware.com/deliverable-type: web`. */
export const kappDelivery: ReadyDeliveryFactory<KappResources> = factory<KappResources>(kappResources);

/** Deploys with Flux what a ready chain publishes. It selects `app.tanzu.vmware.com/deliverable-type: web`. */
export const fluxDelivery: ReadyDeliveryFactory<FluxResources> = factory<FluxResources>(fluxResources);
