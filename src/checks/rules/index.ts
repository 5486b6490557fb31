import { blueprintTie } from './blueprint-tie';
import { conditionType } from './condition-type';
import { deploymentCompletion } from './deployment-completion';
import { deploymentInput } from './deployment-input';
import { duplicateEntry } from './duplicate-entry';
import { duplicateObject } from './duplicate-object';
import { duplicateResource } from './duplicate-resource';
import { fieldType } from './field-type';
import { fieldValue } from './field-value';
import { fluxSource } from './flux-source';
import { healthRule } from './health-rule';
import { immutableStamp } from './immutable-stamp';
import { inputMissing } from './input-missing';
import { inputProvider } from './input-provider';
import { inputUnread } from './input-unread';
import { kappApp } from './kapp-app';
import { kpackImage } from './kpack-image';
import { lifecycleName } from './lifecycle-name';
import { missingField } from './missing-field';
import { nameCollision } from './name-collision';
import { nameInLabel } from './name-in-label';
import { noBlueprint } from './no-blueprint';
import { notEvaluated } from './not-evaluated';
import { objectName } from './object-name';
import { oldVersion } from './old-version';
import { optionInvalid } from './option-invalid';
import { optionMatch } from './option-match';
import { outputPath } from './output-path';
import { ownerField } from './owner-field';
import { ownerLabels } from './owner-labels';
import { paramEntry } from './param-entry';
import { paramFixed } from './param-fixed';
import { paramMissing } from './param-missing';
import { paramUnused } from './param-unused';
import { pathCollision } from './path-collision';
import { permissionMissing } from './permission-missing';
import { podTemplate } from './pod-template';
import { retentionPolicy } from './retention-policy';
import { revisionInName } from './revision-in-name';
import { runnableInput } from './runnable-input';
import { runnableOutput } from './runnable-output';
import { runnableSelector } from './runnable-selector';
import { selectorInvalid } from './selector-invalid';
import { selectorKey } from './selector-key';
import { sharedSelector } from './shared-selector';
import { stampFailed } from './stamp-failed';
import { suppressionInvalid } from './suppression-invalid';
import { suppressionUnused } from './suppression-unused';
import { tagNotExpanded } from './tag-not-expanded';
import { tagSyntax } from './tag-syntax';
import { tagType } from './tag-type';
import { tagUnclosed } from './tag-unclosed';
import { tektonParam } from './tekton-param';
import { tektonPipeline } from './tekton-pipeline';
import { tektonResult } from './tekton-result';
import { tektonScript } from './tekton-script';
import { tektonStructure } from './tekton-structure';
import { tektonVariable } from './tekton-variable';
import { tektonWorkspace } from './tekton-workspace';
import { templateBody } from './template-body';
import { templateNamespace } from './template-namespace';
import { templateRef } from './template-ref';
import { unknownField } from './unknown-field';
import { unknownKind } from './unknown-kind';
import { unknownPath } from './unknown-path';
import { unknownReference } from './unknown-reference';
import { unknownTemplate } from './unknown-template';
import { yttSyntax } from './ytt-syntax';

/** Causes come before their consequences, because a rule keeps quiet about what an earlier one found at fault. */
export const RULES = [
  duplicateObject,
  unknownKind,
  oldVersion,
  tagSyntax,
  tagUnclosed,
  tagNotExpanded,
  yttSyntax,
  unknownField,
  fieldType,
  missingField,
  unknownPath,
  fieldValue,
  templateBody,
  templateNamespace,
  lifecycleName,
  objectName,
  nameInLabel,
  tagType,
  retentionPolicy,
  healthRule,
  deploymentCompletion,
  outputPath,
  conditionType,
  immutableStamp,
  sharedSelector,
  selectorInvalid,
  selectorKey,
  duplicateResource,
  duplicateEntry,
  paramEntry,
  templateRef,
  optionInvalid,
  deploymentInput,
  inputProvider,
  unknownTemplate,
  inputMissing,
  inputUnread,
  revisionInName,
  runnableInput,
  runnableOutput,
  runnableSelector,
  tektonStructure,
  tektonPipeline,
  tektonParam,
  tektonWorkspace,
  tektonVariable,
  tektonResult,
  tektonScript,
  kpackImage,
  fluxSource,
  kappApp,
  podTemplate,
  unknownReference,
  ownerLabels,
  noBlueprint,
  blueprintTie,
  optionMatch,
  paramMissing,
  paramFixed,
  paramUnused,
  ownerField,
  stampFailed,
  notEvaluated,
  nameCollision,
  pathCollision,
  permissionMissing,
  suppressionInvalid,
  suppressionUnused,
] as const;

/** The id of a rule, as listed in `docs/rules.md`. */
export type RuleId = (typeof RULES)[number]['id'];
