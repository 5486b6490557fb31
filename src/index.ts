export * from './constructs';
export { plan, type OwnerPlan, type Plan, type PlanOptions, type ResourcePlan, type RunnablePlan } from './plan';
