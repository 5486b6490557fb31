import type { Construct } from 'constructs';
import { dockerfileImage, type DockerfileImage } from './dockerfile-image';
import { kpackImage, type KpackImage } from './kpack-image';
import { prebuiltImage, type PrebuiltImage } from './prebuilt-image';
import { typedView } from '../../constructs/core/views';
import type { TaskImageProps } from '../images';
import { having, twoWays, type ChainParams, type Choice } from '../options';

/** What {@link imageOptions} makes. */
export type ImageOptions = readonly [Choice<KpackImage>, Choice<DockerfileImage>, Choice<PrebuiltImage>];

/**
 * For `choose`: the Workload's own `image`, or a Dockerfile build if it gives the param `dockerfile`, or else kpack.
 * It makes `ID-kpack`, `ID-dockerfile` and `ID-prebuilt`. Wire the input `source`.
 */
export function imageOptions(scope: Construct, id: string, props: TaskImageProps = {}): ImageOptions {
  return imageOptionsUnder({}, scope, id, props);
}

export function imageOptionsUnder(
  chainParams: ChainParams,
  scope: Construct,
  id: string,
  { images }: TaskImageProps,
): ImageOptions {
  const { special, ordinary } = twoWays({ special: 'dockerfile', ordinary: 'clusterBuilder' }, chainParams);
  return typedView([
    ...(ordinary ? [{ template: kpackImage(scope, `${id}-kpack`), selector: ordinary }] : []),
    { template: dockerfileImage(scope, `${id}-dockerfile`, { images }), selector: special },
    { template: prebuiltImage(scope, `${id}-prebuilt`), selector: having(['spec.image']) },
  ]);
}
