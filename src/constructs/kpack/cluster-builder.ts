import type { Construct } from 'constructs';
import { KPACK_API_VERSION } from './image';
import { accountSpec, type ServiceAccountRef } from '../access/service-account-ref';
import type { Deferrable } from '../core/deferred';
import { ManifestObject, type ObjectProps, type ObjectType } from '../core/manifest-object';

const clusterKind = (kind: string, ...props: string[]): ObjectType => ({
  apiVersion: KPACK_API_VERSION,
  kind,
  scope: 'cluster',
  props: ['serviceAccountRef', ...props],
});

/** kpack has no owner's namespace to fall back on, so the account must have one. */
export type NamespacedAccount = ServiceAccountRef & ({ readonly namespace: string } | { readonly metadata: object });

/** What a ClusterStore takes. */
export interface ClusterStoreProps extends ObjectProps {
  /** The images of the buildpacks. */
  readonly images: readonly Deferrable<string>[];
  /**
   * The account whose Secrets pull them.
   * @default - they are public
   */
  readonly serviceAccountRef?: NamespacedAccount;
}

/** A kpack ClusterStore: the buildpacks that builders can use. */
export class ClusterStore extends ManifestObject {
  declare readonly kind: 'ClusterStore';

  constructor(scope: Construct, id: string, props: ClusterStoreProps) {
    super(scope, id, clusterKind('ClusterStore', 'images'), props);
    this.define({
      sources: props.images?.map((image) => ({ image })),
      serviceAccountRef: accountSpec(props.serviceAccountRef),
    });
  }
}

/** What a ClusterStack takes. */
export interface ClusterStackProps extends ObjectProps {
  /** The id that both images are labelled with, such as `io.buildpacks.stacks.jammy`. */
  readonly stackId: string;
  /** The image in which builds run. */
  readonly buildImage: Deferrable<string>;
  /** The image on which apps run. */
  readonly runImage: Deferrable<string>;
  /**
   * The account whose Secrets pull them.
   * @default - they are public
   */
  readonly serviceAccountRef?: NamespacedAccount;
}

/** A kpack ClusterStack: the base images of builds and of apps. */
export class ClusterStack extends ManifestObject {
  declare readonly kind: 'ClusterStack';

  constructor(scope: Construct, id: string, props: ClusterStackProps) {
    super(scope, id, clusterKind('ClusterStack', 'stackId', 'buildImage', 'runImage'), props);
    this.define({
      id: props.stackId,
      buildImage: { image: props.buildImage },
      runImage: { image: props.runImage },
      serviceAccountRef: accountSpec(props.serviceAccountRef),
    });
  }
}

/** A buildpack of the store, by id or with more detail. */
export type Buildpack = string | { readonly id: string; readonly version?: string; readonly optional?: boolean };

/** What a ClusterBuilder takes. */
export interface ClusterBuilderProps extends ObjectProps {
  /** Where the builder's own image is pushed. */
  readonly tag: Deferrable<string>;
  /** The stack, or the name of one that is on the cluster. */
  readonly stack: ClusterStack | string;
  /** The store, or the name of one that is on the cluster. */
  readonly store: ClusterStore | string;
  /** Groups of buildpacks. A build uses the first group that recognizes its source. */
  readonly order: readonly (readonly Buildpack[])[];
  /** The account whose Secrets push the builder. */
  readonly serviceAccountRef: NamespacedAccount;
}

const nameOf = (object: { readonly name: string } | string): string =>
  typeof object === 'string' ? object : object?.name;

/** A kpack ClusterBuilder: a stack and buildpacks, which Images name as their builder. */
export class ClusterBuilder extends ManifestObject {
  declare readonly kind: 'ClusterBuilder';

  constructor(scope: Construct, id: string, props: ClusterBuilderProps) {
    super(scope, id, clusterKind('ClusterBuilder', 'tag', 'stack', 'store', 'order'), props);
    this.define({
      tag: props.tag,
      serviceAccountRef: accountSpec(props.serviceAccountRef),
      stack: { kind: 'ClusterStack', name: nameOf(props.stack) },
      store: { kind: 'ClusterStore', name: nameOf(props.store) },
      order: props.order?.map((group) => ({
        group: group.map((buildpack) => (typeof buildpack === 'string' ? { id: buildpack } : buildpack)),
      })),
    });
  }
}
