import { bindingForbidden } from './binding-forbidden';
import { configMismatch } from './config-mismatch';
import { fieldConstraint } from './field-constraint';
import { outputInLabel } from './output-in-label';
import { podTemplate } from './pod-template';
import { roleRule } from './role-rule';
import { unknownReference } from './unknown-reference';

export const KUBERNETES_RULES = [
  podTemplate,
  fieldConstraint,
  outputInLabel,
  configMismatch,
  unknownReference,
  bindingForbidden,
  roleRule,
] as const;
