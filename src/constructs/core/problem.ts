import type { CallSite } from './call-site';
import type { RuleId } from '../../checks';

/**
 * A mistake that only the declarations show, such as a param of the wrong type. The compiler reports it to TypeScript
 * users. For everyone else it waits for the synth, and is reported with the findings of the checks.
 */
export interface Problem {
  readonly rule: RuleId;
  /** The sentence that the compiler prints for the same mistake. */
  readonly cause: string;
  readonly fix: string;
  /** @default - where the construct was created */
  readonly site?: CallSite;
}
