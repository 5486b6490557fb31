import type { Construct } from 'constructs';
import { dockerfileImage, type DockerfileImage } from './dockerfile-image';
import { kpackImage, type KpackImage } from './kpack-image';
import { prebuiltImage, type PrebuiltImage } from './prebuilt-image';
import type { TaskImageProps } from '../images';
import { having, paramField, type Choice } from '../options';

/**
 * For `choose`: the Workload's own `image`, or a Dockerfile build if it gives the param `dockerfile`, or else kpack.
 * It makes `ID-kpack`, `ID-dockerfile` and `ID-prebuilt`. Wire the input `source`.
 */
export function imageOptions(
  scope: Construct,
  id: string,
  { images }: TaskImageProps = {},
): readonly [Choice<KpackImage>, Choice<DockerfileImage>, Choice<PrebuiltImage>] {
  const dockerfile = paramField('dockerfile');
  return [
    { template: kpackImage(scope, `${id}-kpack`), selector: having([], ['spec.image', dockerfile]) },
    {
      template: dockerfileImage(scope, `${id}-dockerfile`, { images }),
      selector: having([dockerfile], ['spec.image']),
    },
    { template: prebuiltImage(scope, `${id}-prebuilt`), selector: having(['spec.image']) },
  ];
}
