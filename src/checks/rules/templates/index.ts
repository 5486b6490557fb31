import { conditionType } from './condition-type';
import { deploymentCompletion } from './deployment-completion';
import { healthInverted } from './health-inverted';
import { healthRule } from './health-rule';
import { immutableStamp } from './immutable-stamp';
import { lifecycleName } from './lifecycle-name';
import { nameInLabel } from './name-in-label';
import { objectName } from './object-name';
import { outputMismatch } from './output-mismatch';
import { outputPath } from './output-path';
import { retentionPolicy } from './retention-policy';
import { sharedSelector } from './shared-selector';
import { tagType } from './tag-type';
import { templateBody } from './template-body';
import { templateNamespace } from './template-namespace';

export const TEMPLATE_RULES = [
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
  outputMismatch,
  conditionType,
  healthInverted,
  immutableStamp,
  sharedSelector,
] as const;
