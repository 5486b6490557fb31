import type { Construct } from 'constructs';
import { REGISTRY_PARAMS, repositoryOf } from './repository';
import { ImageTemplate, fn, kpack, param, type ObjectProps } from '../../constructs';
import { ACCOUNT_PARAMS, accountOf, componentLabels } from '../owner';

const BINDING = param.object({ name: param.string(), kind: param.string(), apiVersion: param.string().optional() });

const PARAMS = {
  ...ACCOUNT_PARAMS,
  ...REGISTRY_PARAMS,
  clusterBuilder: param.string('default').describe('The kpack ClusterBuilder.'),
  buildServiceBindings: param.list(BINDING, []).describe('Secrets or services that the build is bound to.'),
};

/** What {@link kpackImage} makes. */
export type KpackImage = ImageTemplate<{ readonly source: 'source' }, typeof PARAMS>;

/** Builds the source with kpack, with the Workload's `subPath` and `build.env`. */
export function kpackImage(scope: Construct, id: string, props: ObjectProps = {}): KpackImage {
  return new ImageTemplate(scope, id, {
    ...props,
    inputs: { source: 'source' },
    params: PARAMS,
    template: ({ workload, inputs, params }) =>
      kpack.image({
        metadata: { name: workload.metadata.name, labels: componentLabels(workload, 'build') },
        spec: {
          tag: repositoryOf(workload, params),
          serviceAccountName: accountOf(workload, params),
          builder: { kind: 'ClusterBuilder', name: params.clusterBuilder },
          source: { blob: { url: inputs.source.url }, subPath: fn.ifSet(workload.spec.source.subPath) },
          build: { env: fn.ifSet(workload.spec.build.env), services: params.buildServiceBindings },
        },
      }),
    imagePath: (image) => image.status.latestImage,
    healthRule: { singleConditionType: 'Ready' },
  });
}
