export { Promotion } from './promotion';
export { WeavePipeline, type WeavePipelineProps } from './weave-pipeline';
export type { BranchesProps, BranchWorkload } from './branches';
export type { PromotionFragment } from './chain/fragment';
export type { Environments } from './declaration/environments';
export type { PromotionProps } from './declaration/promotion-props';
export type { AcceptedRefs, EnvironmentTarget, GitOpsRepository } from './declaration/settings';
export type { Overlay, OverlayNames } from './overlays/overlay-types';
