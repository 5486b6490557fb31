import type { Construct } from 'constructs';
import { kpackKind, type NamespacedAccount } from './kinds';
import type { Buildpack, ClusterBuildpack, ClusterLifecycle, ClusterStack, ClusterStore } from './parts';
import type * as shape from '../../manifests/shapes/kpack';
import { accountSpec } from '../access/service-account-ref';
import type { Deferrable } from '../core/deferred';
import { ManifestObject, type NamespacedObjectProps, type ObjectProps } from '../core/manifest-object';

type Details = Pick<shape.BuildpackReference, 'id' | 'version' | 'optional'>;

/** A buildpack of a group: an id, a construct, or either with more detail. */
export type GroupEntry<Holder extends Buildpack | ClusterBuildpack> =
  string | Holder | (Details & ({ readonly id: string } | { readonly from: Pick<Holder, 'kind' | 'name'> }));

interface CommonProps<Holder extends Buildpack | ClusterBuildpack> extends Pick<shape.BuilderSpec, 'additionalLabels'> {
  /** Where the builder's own image is pushed. */
  readonly tag: Deferrable<string>;
  /** The stack, or the name of one that is on the cluster. */
  readonly stack: ClusterStack | string;
  /**
   * The store, or the name of one that is on the cluster.
   * @default - ids are looked up among the buildpacks that are objects of their own
   */
  readonly store?: ClusterStore | string;
  /**
   * The lifecycle, or the name of one that is on the cluster.
   * @default - the one that kpack installs
   */
  readonly lifecycle?: ClusterLifecycle | string;
  /** Groups of buildpacks. A build uses the first group that recognizes its source. */
  readonly order: readonly (readonly GroupEntry<Holder>[])[];
}

const PROPS = ['tag', 'stack', 'store', 'lifecycle', 'order', 'additionalLabels'];

function entrySpec(entry: GroupEntry<Buildpack | ClusterBuildpack>): object {
  if (typeof entry === 'string') return { id: entry };
  if (entry instanceof ManifestObject) return { kind: entry.kind, name: entry.name };
  if (!('from' in entry)) return entry;
  const { from, ...details } = entry;
  return { kind: from.kind, name: from.name, ...details };
}

function builderSpec(props: CommonProps<Buildpack | ClusterBuildpack>, account: object): object {
  const reference = (kind: string, object?: { readonly name: string } | string): object | undefined =>
    object === undefined ? undefined : { kind, name: typeof object === 'string' ? object : object.name };
  return {
    tag: props.tag,
    ...account,
    stack: reference('ClusterStack', props.stack),
    store: reference('ClusterStore', props.store),
    lifecycle: reference('ClusterLifecycle', props.lifecycle),
    order: props.order?.map((group) => ({ group: group.map(entrySpec) })),
    additionalLabels: props.additionalLabels,
  };
}

/** What a ClusterBuilder takes. */
export interface ClusterBuilderProps extends ObjectProps, CommonProps<ClusterBuildpack> {
  /** The account whose Secrets push the builder. */
  readonly serviceAccountRef: NamespacedAccount;
}

/** A kpack ClusterBuilder: a stack and buildpacks, which Images name as their builder. */
export class ClusterBuilder extends ManifestObject {
  declare readonly kind: 'ClusterBuilder';

  constructor(scope: Construct, id: string, props: ClusterBuilderProps) {
    super(scope, id, kpackKind('ClusterBuilder', ...PROPS), props);
    this.define(builderSpec(props, { serviceAccountRef: accountSpec(props.serviceAccountRef) }));
  }
}

/** What a Builder takes. */
export interface BuilderProps extends NamespacedObjectProps, CommonProps<Buildpack | ClusterBuildpack> {
  /**
   * The account in its namespace whose Secrets push the builder.
   * @default 'default'
   */
  readonly serviceAccountName?: string;
}

/** A kpack Builder, for the Images of its namespace. */
export class Builder extends ManifestObject {
  declare readonly kind: 'Builder';

  constructor(scope: Construct, id: string, props: BuilderProps) {
    super(scope, id, kpackKind('Builder', ...PROPS), props);
    this.define(builderSpec(props, { serviceAccountName: props.serviceAccountName }));
  }
}
