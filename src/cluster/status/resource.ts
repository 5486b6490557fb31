import { causeIn, failed, working } from './causes';
import { hasReader, objectCause } from './kinds';
import { resultOf } from './kinds/tekton';
import { outputCause } from './output-path';
import type { Cause, ResourceStatus } from './types';
import { series } from '../../checks/words';
import type { JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { HIDDEN } from '../../plan/api-server/secrets';
import type { Api } from '../api/api';
import { outputOf, resourcesOf, stampedBy, stampedKindOf } from '../flow/runs';
import {
  conditionIn,
  conditionOf,
  createdAt,
  type Identity,
  type LiveCondition,
  mapsAt,
  nameOf,
  namespaceOf,
  textAt,
} from '../objects';

export const inputsOf = (resource: JsonObject): string[] =>
  mapsAt(resource, 'inputs').map((each) => textAt(each, 'name'));

/** For an unfinished deployment, the controller gives the resource's condition the type of the owner's. */
function submittedOf({ conditions }: JsonObject): LiveCondition {
  const own = conditionIn(conditions, 'ResourceSubmitted');
  return own.status ? own : conditionIn(conditions, 'ResourcesSubmitted');
}

function referenced(resource: JsonObject, field: string): Identity | undefined {
  const [kind, name, namespace] = ['kind', 'name', 'namespace'].map((key) => textAt(resource, `${field}.${key}`));
  return name ? { kind, name, namespace: namespace || undefined } : undefined;
}

/** Cartographer could not put the object on the cluster. */
export function refusalCause(reason: string, detail: string, namespace: string): Cause {
  if (/TemplateOptions/.test(reason)) {
    const count = /found \[(\d+)\]/.exec(detail)?.[1];
    const summary = count
      ? `${count === '0' ? 'None' : count} of its options select this owner, and exactly one must.`
      : "An option's selector cannot be evaluated.";
    return failed('option-unmatched', summary, {
      detail,
      fix: "Change the owner's fields, or the options' selectors.",
    });
  }
  if (reason === 'TemplateObjectRetrievalFailure') {
    return failed('template-missing', 'Its template is gone.', { detail });
  }
  return (
    causeIn(detail, namespace) ??
    (reason === 'TemplateStampFailure'
      ? failed('stamp-failed', 'Its template cannot be filled in for this owner.', { detail })
      : failed('stamp-refused', 'The cluster refuses the object that its template stamps.', { detail }))
  );
}

/** Reasons with which the object is on the cluster, and has not given its output. */
const UNFINISHED = ['MissingValueAtPath', 'ConditionNotMet', 'FailedConditionMet'];

async function causeOf(
  api: Api,
  owner: Manifest,
  resource: JsonObject,
  object?: Manifest | null,
): Promise<Cause | undefined> {
  const [submitted, healthy] = [submittedOf(resource), conditionIn(resource.conditions, 'Healthy')];
  const [stamped, written] = [referenced(resource, 'stampedRef'), referenced(resource, 'templateRef')];
  const title = stamped ? `${stamped.kind} ${stamped.name}` : 'It';
  const isSubmitted = submitted.status === 'True';
  // The controller calls it a failure to stamp when a deployment has no status yet.
  const isOnCluster =
    isSubmitted || UNFINISHED.includes(submitted.reason) || /without observedGeneration/.test(submitted.message);
  if (!isSubmitted) {
    const lacking = resourcesOf(owner)
      .filter((each) => inputsOf(resource).includes(textAt(each, 'name')) && submittedOf(each).status !== 'True')
      .map((each) => textAt(each, 'name'));
    const isOwnFault =
      submitted.reason === 'TemplateRejectedByAPIServer' && causeIn(submitted.message, '') !== undefined;
    if (lacking.length > 0 && !isOwnFault) {
      return { state: 'waiting', code: 'input-awaited', summary: `waits for ${series(lacking)}` };
    }
    if (!isOnCluster) return { ...refusalCause(submitted.reason, submitted.message, namespaceOf(owner)), written };
  }
  if (object === null) return working(`${title} is being created.`);
  const own = object ? await objectCause(api, object) : undefined;
  if (own) return own;
  const isKnownDone =
    object !== undefined && hasReader(object) && !/^(apps|serving\.knative\.dev)\//.test(object.apiVersion);
  if (submitted.reason === 'FailedConditionMet' && !isKnownDone) {
    return failed('deploy-failed', `${title} meets its template's condition for failure.`, {
      detail: submitted.message,
    });
  }
  if (healthy.status === 'False') {
    const detail = healthy.message || conditionOf(object ?? {}, 'Ready').message;
    return (
      causeIn(detail, namespaceOf(owner)) ??
      failed('unhealthy', `${title} is not healthy (${healthy.reason}).`, { detail })
    );
  }
  if (submitted.reason === 'MissingValueAtPath' && object) {
    const isSettled = ['Ready', 'Succeeded'].some((type) => conditionOf(object, type).status === 'True');
    if (isKnownDone || isSettled || object.kind === 'ConfigMap') {
      return { ...outputCause(submitted.message, object), written };
    }
  }
  if (!isSubmitted) return working(`${title} has no output yet.`, { detail: submitted.message });
  const isPassedThrough = submitted.reason === 'PassThrough';
  if (healthy.status !== 'Unknown' || isPassedThrough) return undefined;
  return working(`${title} does not meet its template's health rule yet.`, { detail: healthy.message, written });
}

function outputsOf(resource: JsonObject, object: Manifest | null | undefined): Record<string, string> {
  const isSecret = stampedKindOf(resource).kind === 'Secret';
  const entries = mapsAt(resource, 'outputs').map((output) => {
    const name = textAt(output, 'name');
    return [name, isSecret ? HIDDEN : name === 'config' ? textAt(output, 'digest') : outputOf(resource, name)];
  });
  // The catalog's writers say what they did.
  const outcome = object?.kind === 'TaskRun' ? resultOf(object, 'outcome') : '';
  const pullRequest = outcome && resultOf(object ?? undefined, 'url');
  return { ...Object.fromEntries(entries), ...(outcome && { outcome }), ...(pullRequest && { pullRequest }) };
}

export async function resourceStatus(api: Api, owner: Manifest, resource: JsonObject): Promise<ResourceStatus> {
  const ready = conditionIn(resource.conditions, 'Ready');
  const isTelling = ready.status !== 'True' || hasReader(stampedKindOf(resource));
  const object = isTelling ? await stampedBy(api, owner, resource) : undefined;
  const cause = await causeOf(api, owner, resource, object);
  const changes = mapsAt(resource, 'outputs').map((output) => textAt(output, 'lastTransitionTime'));
  const isRun = object && object.kind.endsWith('Run') && nameOf(object);
  return {
    name: textAt(resource, 'name'),
    state: cause?.state ?? 'ready',
    since: [ready.since, ...changes, isRun ? createdAt(object) : ''].sort().at(-1) || undefined,
    completed: textAt(object, 'status.completionTime') || undefined,
    object: referenced(resource, 'stampedRef'),
    template: referenced(resource, 'templateRef'),
    outputs: outputsOf(resource, object),
    cause,
  };
}
