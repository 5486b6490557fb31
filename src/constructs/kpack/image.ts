import type { Construct } from 'constructs';
import { KPACK_API_VERSION, kpackKind } from './kinds';
import type * as shape from '../../manifests/shapes/kpack';
import { ManifestObject, type NamespacedObjectProps } from '../core/manifest-object';
import { bodyHelper, type BodyHelper, type CommonStatus } from '../kinds/typed-body';
import type { Frozen } from '../references/ref';

/** The spec of a kpack Image. Its `builder` may be a `kpack.Builder` or a `kpack.ClusterBuilder`. */
export interface ImageSpec extends shape.ImageSpec {}

/** The status of a kpack Image. */
export interface ImageStatus extends CommonStatus, shape.ImageProgress {}

function withBuilderNamed<Spec extends { readonly builder: unknown }>(spec: Spec): Spec {
  const builder: unknown = spec?.builder;
  return builder instanceof ManifestObject ? { ...spec, builder: { kind: builder.kind, name: builder.name } } : spec;
}

const imageBody = bodyHelper<{ readonly spec: ImageSpec }, ImageStatus>(KPACK_API_VERSION, 'Image');

/** A typed body for a kpack Image, whose `status.latestImage` is what it built. */
export const image: BodyHelper<{ readonly spec: ImageSpec }, ImageStatus> = (object) =>
  imageBody({ ...object, spec: withBuilderNamed(object.spec) });

/** What an Image takes. */
export interface ImageProps extends NamespacedObjectProps {
  /** What is built, with what, and where it goes. */
  readonly spec: Frozen<ImageSpec>;
}

/** A kpack Image, which is built again whenever its source or builder changes. For a template, use `kpack.image`. */
export class Image extends ManifestObject {
  declare readonly kind: 'Image';

  constructor(scope: Construct, id: string, props: ImageProps) {
    super(scope, id, kpackKind('Image', 'spec'), props);
    this.define(withBuilderNamed(props.spec));
  }
}
