export { CartographerResources, type CartographerResourcesArgs } from './cartographer-resources';
