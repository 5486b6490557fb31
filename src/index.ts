export * from './constructs';
export * from './promotion';
export { plan, type OwnerPlan, type Plan, type PlanOptions, type ResourcePlan, type RunnablePlan } from './plan';
export type { Manifest } from './manifests/meta';
