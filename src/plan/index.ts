export { plan } from './plan';
export type { FailedTag, Problem } from './problem';
export { focusPlan } from './render/focus';
export { planToJson } from './render/json';
export { clusterObjects } from './render/objects';
export { formatBriefPlan, formatPlan } from './render/text';
export { HIDDEN, hideSecrets } from './api-server/secrets';
export { submittedObject } from './planner';
export type * from './types';
