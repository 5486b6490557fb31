import { CARTO_API_VERSION } from '../../manifests/carto';
import { isJsonObject, type Json, type JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { containsStandIn, isStandIn } from '../../manifests/stand-in';
import { compileTemplate, evaluateYtt, goPrint, type GoType, tagFailureMessage } from '../../templating';
import { admissionProblem } from '../api-server/admission';
import { UNKNOWN_UID } from '../api-server/live';
import { extended, mapOf, metadataOf, specOf, textOf } from '../object-fields';
import type { Problem } from '../problem';

export interface StampRequest {
  readonly template: Manifest;
  readonly context: JsonObject;
  readonly contextType: GoType;
  /** The owner or Runnable, as its templates see it. */
  readonly owner: JsonObject;
  /** Give it to share one list among all that an owner stamps. */
  readonly ownerReferences?: readonly JsonObject[];
  readonly labels: JsonObject;
  readonly mutable: boolean;
}

/** An object that the API server would refuse comes with its problem. */
export interface Stamp {
  readonly stamped?: Manifest;
  readonly droppedLabel?: string;
  readonly problem?: Problem;
}

type Body = { readonly value: Json; readonly problem?: undefined } | { readonly problem: Problem };

function renderYtt(ytt: string, context: JsonObject): Body {
  const result = evaluateYtt(ytt, context);
  if (result.kind === 'not-evaluated') return { problem: { kind: 'not-evaluated', message: result.reason } };
  if (result.kind === 'failed') {
    return { problem: { ...result, kind: 'ytt', message: `unable to apply ytt template: ${result.stderr}` } };
  }
  if (result.value === null) return { value: {} };
  if (textOf(mapOf(result.value).kind) !== '') return result;
  return { problem: { kind: 'no-object', message: "the output of ytt is not an object with a 'kind'" } };
}

function render({ template, context, contextType }: StampRequest): Body {
  const spec = specOf(template);
  if (isStandIn(spec.template) || isStandIn(spec.ytt) || isStandIn(template.spec)) {
    return { problem: { kind: 'not-evaluated', message: "the template's body is not known yet" } };
  }
  if (spec.template === undefined || spec.template === null) {
    if (textOf(spec.ytt) !== '' && template.kind !== 'ClusterRunTemplate') return renderYtt(textOf(spec.ytt), context);
    return {
      problem: { kind: 'no-object', message: 'unknown resource template type, expected either template or ytt' },
    };
  }
  const { value, failures } = compileTemplate(spec.template).render(context, contextType);
  return failures ? { problem: { kind: 'tags', tags: failures, message: tagFailureMessage(failures[0]) } } : { value };
}

export function referencesTo(owner: JsonObject): readonly JsonObject[] {
  const { name, uid } = metadataOf(owner);
  const reference = {
    apiVersion: CARTO_API_VERSION,
    kind: owner.kind,
    name,
    controller: true,
    blockOwnerDeletion: true,
  };
  return [uid === UNKNOWN_UID ? reference : { ...reference, uid }];
}

/** Fills a template in, and adds the namespace, labels and owner reference. */
export function stamp(request: StampRequest): Stamp {
  const body = render(request);
  if (body.problem) return body;
  const object = body.value;
  if (isStandIn(object) || isStandIn(mapOf(object).metadata)) {
    return { problem: { kind: 'not-evaluated', message: "the stamped object's name is not known yet" } };
  }
  if (!isJsonObject(object)) {
    const message = `stamped resource is not a map[string]interface{}, stamped resource: ${goPrint(object)}`;
    return { problem: { kind: 'no-object', message } };
  }

  const metadata = metadataOf(object);
  const namespace = textOf(metadataOf(request.owner).namespace);
  const named = textOf(metadata.namespace);
  if (named !== '' && named !== namespace && !containsStandIn(named + namespace)) {
    return {
      problem: { kind: 'other-namespace', namespace: named, message: 'cannot set namespace in resource template' },
    };
  }

  const own = mapOf(metadata.labels);
  const droppedLabel = Object.keys(own).find((key) => typeof own[key] !== 'string');
  const keepsOwn = metadata.labels !== undefined && droppedLabel === undefined;
  const labels = keepsOwn ? extended(own, request.labels) : request.labels;
  const added = { namespace, labels, ownerReferences: request.ownerReferences ?? referencesTo(request.owner) };
  const stamped = extended(object, { metadata: extended(metadata, added) });
  return {
    stamped: stamped as Manifest,
    droppedLabel,
    problem: admissionProblem(stamped, request.mutable),
  };
}
