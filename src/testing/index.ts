export { cartotests, type Cartotest } from './cartotest';
export { matchers, type CartographerMatchers, type ExpectedFinding } from './matchers';
export { planOf, type GivenStatus, type PlanOfOptions } from './plan-of';
export { appSnapshot, planSnapshot } from './snapshots';
export { findingsOf, type Subject } from './subject';
export type { Finding } from '../manifests/finding';
