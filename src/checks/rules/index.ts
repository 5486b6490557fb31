import { BLUEPRINT_RULES } from './blueprints';
import { FIELD_RULES } from './fields';
import { FLUX_AND_KAPP_RULES } from './flux-and-kapp';
import { KPACK_RULES } from './kpack';
import { KUBERNETES_RULES } from './kubernetes';
import { OWNER_RULES } from './owners';
import { PROGRAM_RULES } from './programs';
import { RUNNABLE_RULES } from './runnables';
import { SOURCE_RULES } from './sources';
import { SUPPRESSION_RULES } from './suppressions';
import { TEKTON_RULES } from './tekton';
import { TEMPLATE_RULES } from './templates';

/** Causes come before their consequences, because a rule keeps quiet about what an earlier one found at fault. */
export const RULES = [
  ...FIELD_RULES,
  ...TEMPLATE_RULES,
  ...BLUEPRINT_RULES,
  ...RUNNABLE_RULES,
  ...TEKTON_RULES,
  ...KPACK_RULES,
  ...FLUX_AND_KAPP_RULES,
  ...KUBERNETES_RULES,
  ...OWNER_RULES,
  ...SOURCE_RULES,
  ...PROGRAM_RULES,
  ...SUPPRESSION_RULES,
] as const;

/** The id of a rule, as listed in `docs/rules.md`. */
export type RuleId = (typeof RULES)[number]['id'];
