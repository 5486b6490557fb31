export { SourceTemplate, type SourceOutput } from './templates/source-template';
export { ImageTemplate, type ImageOutput } from './templates/image-template';
export { ConfigTemplate, type ConfigOutput } from './templates/config-template';
export { DeploymentTemplate, type DeploymentOutput } from './templates/deployment-template';
export { Template } from './templates/template';
export {
  RunTemplate,
  type RunContext,
  type RunTemplateContract,
  type RunTemplateProps,
} from './templates/run-template';
export { ytt, type Body, type GeneratedMetadata, type NamedMetadata, type RawYtt } from './templates/body';
export type { DeploymentContext, Source, TemplateContext } from './templates/context';
export type { InputKind, ManagedKind, OutputKind, OwnerField, TemplateContract } from './templates/contract';
export type { HealthRule } from './templates/health-rule';
export type { ObjectPath } from './templates/object-path';
export type { TemplateProps } from './templates/resource-template';

export { SupplyChain } from './blueprints/supply-chain';
export { Delivery } from './blueprints/delivery';
export { fragment, type FragmentProps } from './blueprints/fragment';
export type { Fragment } from './blueprints/fragment-type';
export { contractOf } from './blueprints/contract-of';
export type { BlueprintProps } from './blueprints/blueprint';
export type { BlueprintContract } from './blueprints/contract';
export type { Resources } from './blueprints/resources';
export type { DeliverableFieldKey, Selector, WorkloadFieldKey } from './blueprints/selector';
export type { Added } from './blueprints/wiring-types';

export { Workload, type WorkloadProps } from './owners/workload';
export { Deliverable, type DeliverableProps } from './owners/deliverable';
export { Runnable, type RunnableProps, type StampedRunnable } from './owners/runnable';

export { param, type Param } from './params/param';
export { fixed, overridable, type Fixed, type Overridable } from './params/setting';
export type { ParamUse } from './params/param-use';

export { text } from './references/text';
export { fn } from './references/fn';
export type { Conditional, Ref, Reference, RunRef, Templated, Text } from './references/ref';

export { fromConstruct } from './templates/from-construct';
export { core } from './kinds/core';
export {
  flux,
  type GitRepositorySpec,
  type KustomizationSpec,
  type KustomizationStatus,
  type OciRepositorySpec,
  type SourceStatus,
} from './kinds/flux';
export { kapp, type AppSpec, type AppStatus } from './kinds/kapp';
export { knative, type KnativeServiceSpec, type KnativeServiceStatus } from './kinds/knative';
export { serviceBinding, type ServiceBindingSpec, type ServiceBindingStatus } from './kinds/service-binding';
export type { OnCluster } from './kinds/typed-body';
export * as kpack from './kpack';
export * as tekton from './tekton';

export * from './access';
export { onCluster } from './install/clusters';

export * from './existing-yaml';
export type * from './inferred-types';

export type { Deferrable, Deferred } from './core/deferred';
export type { NamespacedObjectProps, ObjectProps } from './core/manifest-object';
export type { Json } from '../manifests/json';
