// What builders are made of.
import type { Construct } from 'constructs';
import { kpackKind, type PullingProps } from './kinds';
import { accountSpec } from '../access/service-account-ref';
import type { Deferrable } from '../core/deferred';
import { ManifestObject, type NamespacedObjectProps, type ObjectProps } from '../core/manifest-object';

/** What a ClusterStore takes. */
export interface ClusterStoreProps extends ObjectProps, PullingProps {
  /** The images of the buildpacks. */
  readonly images: readonly Deferrable<string>[];
}

/** A kpack ClusterStore: the buildpacks that builders can use. */
export class ClusterStore extends ManifestObject {
  declare readonly kind: 'ClusterStore';

  constructor(scope: Construct, id: string, props: ClusterStoreProps) {
    super(scope, id, kpackKind('ClusterStore', 'images'), props);
    this.define({
      sources: props.images?.map((image) => ({ image })),
      serviceAccountRef: accountSpec(props.serviceAccountRef),
    });
  }
}

/** What a ClusterStack takes. */
export interface ClusterStackProps extends ObjectProps, PullingProps {
  /** The id that both images are labelled with, such as `io.buildpacks.stacks.jammy`. */
  readonly stackId: string;
  /** The image in which builds run. */
  readonly buildImage: Deferrable<string>;
  /** The image on which apps run. */
  readonly runImage: Deferrable<string>;
}

/** A kpack ClusterStack: the base images of builds and of apps. */
export class ClusterStack extends ManifestObject {
  declare readonly kind: 'ClusterStack';

  constructor(scope: Construct, id: string, props: ClusterStackProps) {
    super(scope, id, kpackKind('ClusterStack', 'stackId', 'buildImage', 'runImage'), props);
    this.define({
      id: props.stackId,
      buildImage: { image: props.buildImage },
      runImage: { image: props.runImage },
      serviceAccountRef: accountSpec(props.serviceAccountRef),
    });
  }
}

/** What a ClusterBuildpack or a ClusterLifecycle takes. */
export interface ClusterImageProps extends ObjectProps, PullingProps {
  /** The image that holds it. */
  readonly image: Deferrable<string>;
}

/** A kpack ClusterBuildpack: one buildpack, for builders in any namespace. */
export class ClusterBuildpack extends ManifestObject {
  declare readonly kind: 'ClusterBuildpack';

  constructor(scope: Construct, id: string, props: ClusterImageProps) {
    super(scope, id, kpackKind('ClusterBuildpack', 'image'), props);
    this.define({ image: props.image, serviceAccountRef: accountSpec(props.serviceAccountRef) });
  }
}

/** A kpack ClusterLifecycle: the programs that run the buildpacks. */
export class ClusterLifecycle extends ManifestObject {
  declare readonly kind: 'ClusterLifecycle';

  constructor(scope: Construct, id: string, props: ClusterImageProps) {
    super(scope, id, kpackKind('ClusterLifecycle', 'image'), props);
    this.define({ image: props.image, serviceAccountRef: accountSpec(props.serviceAccountRef) });
  }
}

/** What a Buildpack takes. */
export interface BuildpackProps extends NamespacedObjectProps, Pick<ClusterImageProps, 'image'> {
  /**
   * The account in its namespace whose Secrets pull the image.
   * @default 'default'
   */
  readonly serviceAccountName?: string;
}

/** A kpack Buildpack: one buildpack, for the Builders of its namespace. */
export class Buildpack extends ManifestObject {
  declare readonly kind: 'Buildpack';

  constructor(scope: Construct, id: string, props: BuildpackProps) {
    super(scope, id, kpackKind('Buildpack', 'image'), props);
    this.define({ image: props.image, serviceAccountName: props.serviceAccountName });
  }
}
