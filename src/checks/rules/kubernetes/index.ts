import { bindingForbidden } from './binding-forbidden';
import { podTemplate } from './pod-template';
import { unknownReference } from './unknown-reference';

export const KUBERNETES_RULES = [podTemplate, unknownReference, bindingForbidden] as const;
