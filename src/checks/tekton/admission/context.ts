import type { Field } from '../../admission/field';
import { type Refusal, Verdict } from '../../admission/verdict';
import { type Feature, FEATURES, hasFeature, type Settings } from '../settings';

export type TektonRuleId =
  'tekton-structure' | 'tekton-pipeline' | 'tekton-variable' | 'tekton-workspace' | 'tekton-feature';

export interface TektonRefusal extends Refusal {
  readonly rule: TektonRuleId;
  /** The variable that it is about, and the name in it that is not declared. */
  readonly variable?: { readonly text: string; readonly line?: number; readonly param?: string };
  /** Only some releases or settings refuse it. */
  readonly unless?: string;
}

/** Gathers what Tekton's webhook would say of one object, by the rule that reports it. */
export class Admission {
  readonly refusals: TektonRefusal[] = [];
  readonly structure = this.verdictFor('tekton-structure');
  readonly pipeline = this.verdictFor('tekton-pipeline');
  readonly workspace = this.verdictFor('tekton-workspace');
  /** Tekton fills in no types in a Pipeline that is inside a Pipeline. */
  fillsTypes = true;

  constructor(
    readonly settings: Settings,
    readonly isBeta: boolean,
    /** False for an inline spec that has been judged before. */
    readonly isNew: (spec: Field) => boolean,
  ) {}

  /** Says so if the field is there and the cluster may lack the feature. */
  needs(feature: Feature, at: Field, what = 'is set'): void {
    if (!at.isGiven || hasFeature(this.settings, feature)) return;
    const { flag, values } = FEATURES[feature];
    this.refusals.push({
      rule: 'tekton-feature',
      at,
      what,
      unless: `the cluster has ${flag}: ${values[0]}`,
      fix: "If it has, say so with tekton.Cluster, or add Tekton's ConfigMap feature-flags to the input.",
    });
  }

  private verdictFor(rule: TektonRuleId): Verdict {
    return new Verdict((refusal) => this.refusals.push({ ...refusal, rule }));
  }
}
