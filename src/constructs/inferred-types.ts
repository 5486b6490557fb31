// Types that the compiler infers for what a library exports. Its declarations can name only what this package exports.
export type { BlueprintName, AnyAdded, InputsOf, ListOwner } from './blueprints/wiring-types';
export type { AnyResources, ResourceTypes, TemplateUses } from './blueprints/resources';
export type { CoreObject } from './kinds/core';
export type { NewerFields } from './kinds/newer-fields';
export type { CommonStatus, LocalReference, StatusCondition, TextMap } from './kinds/typed-body';
export type { AnyParam, ParamDeclarations, Presence } from './params/param';
export type { AnyUse, ParamState, UsesOf, WithSettings } from './params/param-use';
export type { Setting } from './params/setting';
export type {
  DeliverableFields,
  Owner,
  OwnerCondition,
  OwnerEnvVar,
  OwnerMetadata,
  OwnerResources,
  OwnerStatus,
  WorkloadFields,
} from './references/owner';
export type { AnyFields, Frozen, Known, Resolved } from './references/ref';
export type { ParamRef, PickedByEnum } from './templates/context';
export type { InputDeclarations } from './templates/contract';
export type { RunInputDeclarations } from './templates/run-template';
export type { Settled } from './core/mistake';
