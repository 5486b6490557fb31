export { plan } from './plan';
export type { FailedTag, Problem } from './problem';
export type * from './types';
