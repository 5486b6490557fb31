import { deploymentInput } from './deployment-input';
import { duplicateEntry } from './duplicate-entry';
import { duplicateResource } from './duplicate-resource';
import { gateBypassed } from './gate-bypassed';
import { inputMissing } from './input-missing';
import { inputProvider } from './input-provider';
import { inputUnread } from './input-unread';
import { optionInvalid } from './option-invalid';
import { paramEntry } from './param-entry';
import { revisionInName } from './revision-in-name';
import { selectorInvalid } from './selector-invalid';
import { selectorKey } from './selector-key';
import { selectorMisspelt } from './selector-misspelt';
import { templateRef } from './template-ref';
import { unknownTemplate } from './unknown-template';

export const BLUEPRINT_RULES = [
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
  gateBypassed,
  selectorMisspelt,
  revisionInName,
] as const;
