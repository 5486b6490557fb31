export { image, type ImageSpec, type ImageStatus } from './image';
export {
  ClusterBuilder,
  ClusterStack,
  ClusterStore,
  type ClusterBuilderProps,
  type ClusterStackProps,
  type ClusterStoreProps,
} from './cluster-builder';
