// What the API server leaves to a webhook in Go.
import type { Severity } from '../../manifests/finding';
import type { Violation } from '../../manifests/schemas';
import type { Submitted } from '../model/submitted';
import { severityOfText } from '../placeholder';

const INLINE_SPECS = ['taskSpec', 'pipelineSpec'];

/** Whether the schema only describes the spec. What breaks it there may well be admitted, and fail later. */
export function isWebhooks({ group }: Submitted, [root]: Violation['path']): boolean {
  return root === 'spec' && (group === 'tekton.dev' || group === 'kpack.io');
}

/** Tekton replaces its variables long after it has read the object, so one is no placeholder for a value of any type. */
export function severityIn(object: Submitted, value: unknown): Severity | undefined {
  return object.group === 'tekton.dev' && typeof value === 'string' && /\$\([a-z]/.test(value)
    ? undefined
    : severityOfText(value);
}

/** Where a CRD keeps unknown keys, Go reads a key in any case. */
export function isMiscased(object: Submitted, violation: Violation): boolean {
  const { path } = violation;
  if (violation.problem !== 'unknown-field' || !isWebhooks(object, path)) return false;
  const isKept = object.group === 'kpack.io' || path.slice(0, -1).some((step) => INLINE_SPECS.includes(String(step)));
  const key = String(path.at(-1)).toLowerCase();
  return isKept && [...violation.parent.fields.keys()].some((name) => name.toLowerCase() === key);
}

/** Whether the webhook could not even read it, so that what else it would say may only follow from that. */
export function isGarbled(object: Submitted): boolean {
  return object.violations.some(
    (each) =>
      each.path[0] === 'spec' &&
      (each.problem === 'wrong-type' || (each.problem === 'unknown-field' && !isMiscased(object, each))),
  );
}
