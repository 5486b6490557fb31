import { toPathText, type ObjectPath } from './object-path';
import type { ConditionStatus } from '../../manifests/meta';

/** A test on one field of the stamped object. */
export type HealthField<Stamped = never> = {
  readonly key: ObjectPath<Stamped>;
  /** Where the object says more, which goes into the owner's status. */
  readonly messagePath?: ObjectPath<Stamped>;
} & (
  | { readonly operator: 'In' | 'NotIn'; readonly values: readonly string[] }
  | { readonly operator: 'Exists' | 'DoesNotExist'; readonly values?: undefined }
);

/** One side of a `multiMatch` rule. It needs at least one condition or field. */
export interface HealthMatch<Stamped = never> {
  readonly matchConditions?: readonly { readonly type: string; readonly status: ConditionStatus }[];
  readonly matchFields?: readonly HealthField<Stamped>[];
}

/** How the controller judges the stamped object. It has exactly one of three forms. */
export type HealthRule<Stamped = never> =
  | {
      /** Healthy as soon as it is stamped. */
      readonly alwaysHealthy: { readonly [key: string]: never };
      readonly singleConditionType?: undefined;
      readonly multiMatch?: undefined;
    }
  | {
      /** As healthy as the object's condition of this type says. */
      readonly singleConditionType: string;
      readonly alwaysHealthy?: undefined;
      readonly multiMatch?: undefined;
    }
  | {
      /** Unhealthy if any `unhealthy` test holds, healthy if all `healthy` tests hold, and otherwise unknown. */
      readonly multiMatch: { readonly healthy: HealthMatch<Stamped>; readonly unhealthy: HealthMatch<Stamped> };
      readonly alwaysHealthy?: undefined;
      readonly singleConditionType?: undefined;
    };

function matchSpec(match: HealthMatch | undefined): object {
  return {
    ...match,
    matchFields: match?.matchFields?.map((field) => ({
      ...field,
      key: toPathText(field.key),
      messagePath: field.messagePath && toPathText(field.messagePath),
    })),
  };
}

export function healthRuleSpec(rule: HealthRule | undefined): object | undefined {
  if (rule?.multiMatch === undefined) return rule;
  const { healthy, unhealthy } = rule.multiMatch;
  return { ...rule, multiMatch: { healthy: matchSpec(healthy), unhealthy: matchSpec(unhealthy) } };
}
