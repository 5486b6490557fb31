export {
  gitSource,
  imageSource,
  sourceOptions,
  type GitSource,
  type ImageSource,
  type NoSource,
} from './source/sources';
export { pinnedSource } from './source/pinned-source';
export { FluxArtifactAccess, type FluxArtifactAccessProps } from './source/artifact-access';

export { commandTest, type CommandTest } from './gates/command-test';
export { pipelineTest, type PipelineTest } from './gates/pipeline-test';
export { testOptions, type TestOptions } from './gates/test-options';
export { imageScan, type ImageScan } from './gates/image-scan';
export { monorepoGate } from './gates/monorepo-gate';

export { kpackImage, type KpackImage } from './image/kpack-image';
export { dockerfileImage, type DockerfileImage } from './image/dockerfile-image';
export { prebuiltImage, type PrebuiltImage } from './image/prebuilt-image';
export { imageOptions, type ImageOptions } from './image/image-options';
export type { Registry } from './image/repository';

export { webConfig, type WebConfig } from './config/web-config';
export { serverConfig, workerConfig, type ServerConfig, type WorkerConfig } from './config/deployment-configs';
export { configOptions, workloadType, type WorkloadType } from './config/config-options';
export { KnativeBindingAccess, type KnativeBindingAccessProps } from './config/knative-binding-access';

export { bundleFetcher, fetchOptions, gitFetcher } from './delivery/fetchers';
export { fluxDeployer, type FluxDeployer } from './delivery/flux-deployer';
export { kappDeployer, type KappDeployer } from './delivery/kapp-deployer';

export type { CatalogImages, TaskImageProps } from './images';
export type { Choice } from './options';

export { publish, type PublishProps, type WriterImages } from './publish';

export { basicChain, scanningChain, testingChain, type ReadyChain, type ReadyChainProps } from './ready/chains';
export {
  fluxDelivery,
  kappDelivery,
  type FluxResources,
  type KappResources,
  type ReadyDelivery,
} from './ready/deliveries';
export type { BasicResources, ScanningResources, TestingResources } from './ready/chain-resources';
