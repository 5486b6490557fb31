export type Verdict =
  /** `kubectl apply` fails, and says this. */
  | { readonly when: 'at apply'; readonly says: string }
  /** An owner is not Ready, for this reason. */
  | { readonly when: 'in a status'; readonly says: string; readonly onSecondCommit?: true }
  /** Every owner is Ready, after two commits. */
  | { readonly when: 'never' };

const atApply = (says: string) => ({ when: 'at apply', says }) as const;
const inStatus = (says: string) => ({ when: 'in a status', says }) as const;
export const NEVER = { when: 'never' } as const;

/** Where the real system notices each mistake, as recorded from it. */
export const VERDICTS: Record<string, Verdict> = {
  'boolean-label': atApply('cannot unmarshal bool'),
  'deployment-not-wired': atApply('must receive a deployment'),
  'duplicate-resource': atApply('duplicate resource name [image]'),
  'namespace-in-template': atApply('should not set metadata.namespace'),
  'option-key-with-owner-prefix': atApply('requirement key [workload.spec.source.git]'),
  'provider-of-wrong-kind': atApply('must reference a ClusterImageTemplate'),
  'unknown-provider': atApply('unknown resource [tset]'),
  'value-and-default': atApply('exactly one of value and default'),

  'alias-with-two-inputs': inStatus('TemplateStampFailure'),
  'fixed-name-two-workloads': inStatus('TemplateRejectedByAPIServer'),
  'input-not-wired': inStatus('TemplateStampFailure'),
  'input-under-other-name': inStatus('TemplateStampFailure'),
  'name-too-long-for-label': inStatus('TemplateRejectedByAPIServer'),
  'no-matching-chain': inStatus('SupplyChainNotFound'),
  'no-option-matches': inStatus('UnknownError'),
  'output-path-typo': inStatus('MissingValueAtPath'),
  'owner-field-typo': inStatus('TemplateStampFailure'),
  'owner-lacks-field': inStatus('TemplateStampFailure'),
  'param-of-wrong-type': inStatus('TemplateRejectedByAPIServer'),
  'param-without-value': inStatus('TemplateStampFailure'),
  'provider-listed-later': inStatus('TemplateStampFailure'),
  'run-without-generate-name': { ...inStatus('TemplateRejectedByAPIServer'), onSecondCommit: true },
  'runnable-input-missing': inStatus('TemplateStampFailure'),
  'shell-text-read-as-tag': inStatus('TemplateStampFailure'),
  'tag-not-closed': inStatus('TemplateRejectedByAPIServer'),
  'tekton-param-missing': inStatus('HealthyConditionRule'),
  'tekton-result-undeclared': inStatus('MissingValueAtPath'),
  'template-name-typo': inStatus('TemplatesNotFound'),
  'two-chains-tie': inStatus('MultipleSupplyChainMatches'),

  'input-never-read': NEVER,
  'override-of-fixed-param': NEVER,
  'param-name-typo': NEVER,
  'stamped-field-typo': NEVER,
  'tekton-param-in-script': NEVER,
};
