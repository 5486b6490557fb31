import type { Construct } from 'constructs';
import {
  basicResources,
  scanningResources,
  testingResources,
  type BasicResources,
  type ScanningResources,
  type TemplateSettings,
  type TestingResources,
} from './chain-resources';
import { pinTested } from './pin-tested';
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
import {
  SupplyChain,
  fixed,
  type Deferrable,
  type Fixed,
  type Overridable,
  type Resources,
  type Selector,
  type WorkloadFieldKey,
} from '../../constructs';
import { ofTypes } from '../config/config-options';
import type { Registry } from '../image/repository';
import type { CatalogImages } from '../images';
import type { PublishProps, WriterImages } from '../publish';

/** What a ready chain takes. The compiler infers every type argument. */
export interface ReadyChainProps<Ready, Edited, List extends AnyResources, S>
  extends ReadyProps<WorkloadFieldKey, Ready, Edited, List, S>, PublishProps {
  /**
   * Where images go, and configuration too unless the `gitops_*` params name a Git repository. It fixes the param
   * `registry`. Give `undefined` only if you replace every resource that reads it.
   */
  readonly registry: Deferrable<Registry> | undefined;
  /**
   * Images to use in place of the pinned ones, such as copies in your own registry.
   * @default - the pinned ones
   */
  readonly images?: CatalogImages & WriterImages;
}

type OwnSettings = { readonly registry: Fixed<Registry>; readonly serviceAccount: Overridable<string> };

/** A {@link SupplyChain} with the resources `List` and the params `S`. */
export interface ReadyChain<List extends AnyResources, S = {}> extends SupplyChain<
  S & Omit<OwnSettings, keyof S>,
  UsesIn<List>,
  NeedsIn<List>
> {}

/** Makes a chain that starts as the resources `Ready`. Its templates are named `NAME-RESOURCE-…`. */
export type ReadyChainFactory<Ready extends AnyResources> = <Given, Edited extends AnyResources = AnyResources, S = {}>(
  scope: Construct,
  id: string,
  props: Noting<Given, ReadyChainProps<Ready, Edited, Final<Ready, Edited, Given>, S>>,
) => ReadyChain<Final<Ready, Edited, Given>, S>;

type ErasedChainProps = ErasedProps & Partial<TemplateSettings> & { readonly registry?: unknown };

function factory<Ready extends AnyResources>(
  selector: Selector,
  resources: (chain: Resources<'supply chain'>, at: PlaceFor, settings: TemplateSettings) => Ready,
): ReadyChainFactory<Ready> {
  const create = (scope: Construct, id: string, all: ErasedChainProps): unknown => {
    const { registry, images, handOver, deliverableLabels, ...props } = all;
    const recipe = {
      create: SupplyChain,
      selector,
      params: registry === undefined ? {} : { registry: fixed(registry) },
      resources: (chain: Resources<'supply chain'>, at: PlaceFor) =>
        resources(chain, at, { images, handOver, deliverableLabels, params: props.params ?? {} }),
      finish: pinTested,
    };
    return assemble(scope, id, recipe, props);
  };
  return create as ReadyChainFactory<Ready>;
}

const ANY_TYPE = ofTypes('web', 'server', 'worker', 'queue');
const TESTED: Selector = { ...ANY_TYPE, matchLabels: { 'apps.tanzu.vmware.com/has-tests': 'true' } };

/** Fetches, builds, configures and publishes. It selects every Workload that has a `workloadType`. */
export const basicChain: ReadyChainFactory<BasicResources> = factory<BasicResources>(ANY_TYPE, basicResources);

/** {@link basicChain} with tests before the build. It also selects by `apps.tanzu.vmware.com/has-tests: 'true'`. */
export const testingChain: ReadyChainFactory<TestingResources> = factory<TestingResources>(TESTED, testingResources);

/** {@link testingChain} with a scan of the image. It selects the same Workloads, so install only one of the two. */
export const scanningChain: ReadyChainFactory<ScanningResources> = factory<ScanningResources>(
  TESTED,
  scanningResources,
);
