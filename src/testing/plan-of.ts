import { plannableOf, type Subject } from './subject';
import type { JsonObject } from '../manifests/json';
import type { Manifest } from '../manifests/meta';
import { plan, type Plan, type PlanOptions, type ResourcePlan, type RunnablePlan } from '../plan';

/** The status that another controller has written on one stamped object. */
export type GivenStatus = {
  /** The object's whole `status`. */
  readonly status: JsonObject;
} & (
  | {
      /** `NAME`, `NAMESPACE/NAME` or `KIND/NAMESPACE/NAME`. */
      readonly owner: string;
      /** The resource that stamps the object. */
      readonly resource: string;
      readonly runnable?: undefined;
    }
  | {
      /** `NAME` or `NAMESPACE/NAME` of the Runnable whose run it is. */
      readonly runnable: string;
      readonly owner?: undefined;
      readonly resource?: undefined;
    }
);

/** What `planOf` takes besides the manifests. */
export interface PlanOfOptions extends PlanOptions {
  /**
   * Outputs and health are read from these, in place of stand-ins. Their order does not matter.
   * @default - none
   */
  readonly statuses?: readonly GivenStatus[];
}

function targetOf(planned: Plan, given: GivenStatus): ResourcePlan | RunnablePlan {
  return given.runnable === undefined
    ? planned.owner(given.owner).resource(given.resource)
    : planned.runnable(given.runnable);
}

/** An owner or a Runnable may itself be stamped, and so be missing until an earlier status has been read. */
function observed(planned: Plan, given: GivenStatus): Manifest[] {
  try {
    const { stamped } = targetOf(planned, given);
    return stamped === undefined ? [] : [{ ...stamped, status: given.status }];
  } catch {
    return [];
  }
}

/** What Cartographer would do with an app or with manifests, after reading the statuses that the test gives. */
export function planOf(subject: Subject, { statuses = [], ...options }: PlanOfOptions = {}): Plan {
  const manifests = plannableOf(subject);
  let planned = plan(manifests, options);
  // One status can decide whether and how the object of another is stamped, so each round settles at least one more.
  for (let round = 0; round < statuses.length; round++) {
    const before = planned;
    planned = plan([...manifests, ...statuses.flatMap((given) => observed(before, given))], options);
  }
  for (const given of statuses) {
    const { name, stamped, problem } = targetOf(planned, given);
    if (stamped !== undefined) continue;
    throw new Error(
      `'${name}' stamps no object that could have a status: ${problem?.message ?? 'it passes an input through'}.`,
    );
  }
  return planned;
}
