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
  /** Asked at the synth, with the kind and name of all that the cluster gets. If it holds, there is no problem. */
  readonly unless?: (stamps: ReadonlySet<string>) => boolean;
  /** @default - an error */
  readonly severity?: 'warning';
  /** @default - where the construct was created */
  readonly site?: CallSite;
}

const unclaimed: Problem[] = [];

/** For code that runs on behalf of a construct that it cannot see: the one being created, or else the next. */
export function reportSoon(problem: Problem): void {
  unclaimed.push(problem);
}

export function claimProblems(): Problem[] {
  return unclaimed.splice(0);
}
