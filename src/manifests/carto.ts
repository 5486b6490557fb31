import type { EnvVar, ResourceRequirements } from './core';
import type { Json, JsonObject } from './json';
import type { ConditionStatus, Requirement } from './meta';

export const CARTO_GROUP = 'carto.run';
export const CARTO_API_VERSION = 'carto.run/v1alpha1';

export const TEMPLATE_KINDS = [
  'ClusterSourceTemplate',
  'ClusterImageTemplate',
  'ClusterConfigTemplate',
  'ClusterDeploymentTemplate',
  'ClusterTemplate',
] as const;

export type TemplateKind = (typeof TEMPLATE_KINDS)[number];
export type BlueprintKind = 'ClusterSupplyChain' | 'ClusterDelivery';
export type OwnerKind = 'Workload' | 'Deliverable';

/** Whether one object is patched (`mutable`), or a new one is made whenever the stamp changes. */
export type Lifecycle = 'mutable' | 'immutable' | 'tekton';

/** How many finished runs are kept. */
export type RetentionPolicy = {
  readonly maxFailedRuns: number;
  readonly maxSuccessfulRuns: number;
};

export type HealthMatch = {
  readonly matchConditions?: readonly { readonly type: string; readonly status: ConditionStatus }[];
  readonly matchFields?: readonly (Requirement & { readonly messagePath?: string })[];
};

export type HealthRuleSpec = {
  readonly alwaysHealthy?: JsonObject;
  readonly singleConditionType?: string;
  readonly multiMatch?: { readonly healthy: HealthMatch; readonly unhealthy: HealthMatch };
};

export type ObservedCompletionSpec = {
  readonly succeeded: { readonly key: string; readonly value: string };
  readonly failed?: { readonly key: string; readonly value: string };
};

/** The fields of all five template kinds. The output fields belong to one kind each. */
export type TemplateSpec = {
  readonly params?: readonly { readonly name: string; readonly default: Json }[];
  readonly lifecycle?: Lifecycle;
  readonly retentionPolicy?: RetentionPolicy;
  readonly healthRule?: HealthRuleSpec;
  readonly urlPath?: string;
  readonly revisionPath?: string;
  readonly imagePath?: string;
  readonly configPath?: string;
  readonly observedCompletion?: ObservedCompletionSpec;
  readonly observedMatches?: readonly { readonly input: string; readonly output: string }[];
  readonly template?: JsonObject;
  readonly ytt?: string;
};

export type RunTemplateSpec = {
  readonly outputs?: Readonly<Record<string, string>>;
  readonly template: JsonObject;
};

export type SelectorSpec = {
  readonly matchLabels?: Readonly<Record<string, string>>;
  readonly matchExpressions?: readonly Requirement[];
  readonly matchFields?: readonly Requirement[];
};

export type BlueprintParam = { readonly name: string; readonly value?: Json; readonly default?: Json };

export type InputReference = { readonly name: string; readonly resource: string };

export type TemplateOptionSpec = {
  readonly name?: string;
  readonly passThrough?: string;
  readonly selector: SelectorSpec;
};

export type ResourceSpec = {
  readonly name: string;
  readonly templateRef: {
    readonly kind: TemplateKind;
    readonly name?: string;
    readonly options?: readonly TemplateOptionSpec[];
  };
  readonly sources?: readonly InputReference[];
  readonly images?: readonly InputReference[];
  readonly configs?: readonly InputReference[];
  readonly deployment?: { readonly resource: string };
  readonly params?: readonly BlueprintParam[];
};

export type BlueprintSpec = {
  readonly selector?: Readonly<Record<string, string>>;
  readonly selectorMatchExpressions?: readonly Requirement[];
  readonly selectorMatchFields?: readonly Requirement[];
  readonly serviceAccountRef?: { readonly name: string; readonly namespace?: string };
  readonly params?: readonly BlueprintParam[];
  readonly resources: readonly ResourceSpec[];
};

export type SourceSpec = {
  readonly git?: {
    readonly url?: string;
    readonly ref?: { readonly branch?: string; readonly tag?: string; readonly commit?: string };
  };
  readonly image?: string;
  readonly subPath?: string;
};

/** A service that a Workload's app is bound to. */
export type ServiceClaim = {
  readonly name: string;
  readonly ref?: { readonly apiVersion: string; readonly kind: string; readonly name: string };
};

export type DeliverableSpec = {
  readonly serviceAccountName?: string;
  readonly source?: SourceSpec;
  readonly params?: readonly { readonly name: string; readonly value: Json }[];
};

export type WorkloadSpec = DeliverableSpec & {
  readonly image?: string;
  readonly build?: { readonly env?: readonly EnvVar[] };
  readonly env?: readonly EnvVar[];
  readonly resources?: ResourceRequirements;
  readonly serviceClaims?: readonly ServiceClaim[];
};

/** Picks the one object that a run template reads as `selected`. */
export type RunnableSelector = {
  readonly resource: { readonly apiVersion?: string; readonly kind?: string };
  readonly matchingLabels: Readonly<Record<string, string>>;
};

export type RunnableSpec = {
  readonly runTemplateRef: { readonly kind?: string; readonly name: string };
  readonly serviceAccountName?: string;
  readonly selector?: RunnableSelector;
  readonly inputs?: JsonObject;
  readonly retentionPolicy?: RetentionPolicy;
};
