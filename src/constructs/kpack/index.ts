export { Image, image, type ImageProps, type ImageSpec, type ImageStatus } from './image';
export { Builder, ClusterBuilder, type BuilderProps, type ClusterBuilderProps } from './builders';
export {
  Buildpack,
  ClusterBuildpack,
  ClusterLifecycle,
  ClusterStack,
  ClusterStore,
  type BuildpackProps,
  type ClusterImageProps,
  type ClusterStackProps,
  type ClusterStoreProps,
} from './parts';
export { Account, type AccountProps } from './account';
