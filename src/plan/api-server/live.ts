import { groupOf } from './kinds';
import { extended, hasStatus, mapOf, metadataOf, nameOf, textOf } from '../object-fields';

import { isSecret, storedSecret } from './secrets';
import { isJsonObject, type Json, type JsonObject } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { containsStandIn, standIn } from '../../manifests/stand-in';
import { parsePath } from '../../templating';

/** A stamped object as the controller reads it back. */
export interface Live {
  readonly object: Manifest;
  /** Other controllers have yet to act on it, and the plan takes it that they will succeed. */
  readonly assuming: boolean;
}

export const UNKNOWN_UID = standIn('uid');
const UNKNOWN_VERSION = standIn('resourceVersion');
const UNKNOWN_TIME = standIn('creationTimestamp');
const UNKNOWN_SUFFIX = standIn('suffix');

const IDENTITY = ['name', 'uid', 'generation', 'resourceVersion', 'creationTimestamp'];

/** Core kinds in which Kubernetes fills in more than the status, and where. */
const FILLED_IN: ReadonlyMap<string, string> = new Map([
  ['Service', 'spec'],
  ['PersistentVolumeClaim', 'spec'],
  ['ServiceAccount', 'secrets'],
  ['Secret', 'data'],
]);

/** Whether a path leads to something that a stamp does not settle, because someone else writes it later. */
export function isWrittenLater(path: string, object: Manifest): boolean {
  const { steps, syntaxError } = parsePath(path);
  if (syntaxError !== undefined || steps.some(({ kind }) => kind === 'identifier')) return false;
  const [first, second] = steps;
  if (first?.kind !== 'field') return true;
  if (first.name === 'metadata') return second?.kind === 'field' && second.name === 'annotations';
  return first.name === 'status' || (groupOf(object) === '' && FILLED_IN.get(object.kind) === first.name);
}

/** The stamp over what the cluster holds, so that defaults show through, as does the truth behind a stand-in. */
function overlay(held: Json | undefined, stamped: Json | undefined): Json | undefined {
  if (held !== undefined && typeof stamped === 'string' && containsStandIn(stamped)) return held;
  if (Array.isArray(held) && Array.isArray(stamped) && held.length === stamped.length) {
    return stamped.map((item: Json, index) => overlay(held[index], item) ?? null);
  }
  if (!isJsonObject(held) || !isJsonObject(stamped)) return stamped;
  return { ...held, ...Object.fromEntries(Object.keys(stamped).map((key) => [key, overlay(held[key], stamped[key])])) };
}

/** The stamp with the identity and status of its counterpart in the input. The controller's patch removes the rest. */
export function applied(stamped: Manifest, counterpart: Manifest | undefined): Manifest {
  if (counterpart === undefined) return stamped;
  const identity = Object.entries(metadataOf(counterpart)).filter(([key]) => IDENTITY.includes(key));
  const metadata = { ...stamped.metadata, ...Object.fromEntries(identity) };
  return { ...stamped, metadata, ...(hasStatus(counterpart) && { status: counterpart.status }) };
}

/** As `applied`, but with the defaults and other fields that the cluster would fill in again. */
export function readBack(stamped: Manifest, counterpart: Manifest | undefined): Manifest {
  const object = applied(stamped, counterpart);
  return counterpart === undefined || stamped.kind === 'ConfigMap'
    ? object
    : (overlay(counterpart, object) as Manifest);
}

/** The name that an object has or will get. */
export function eventualName(object: Manifest): string {
  const prefix = textOf(metadataOf(object).generateName);
  return nameOf(object) || (prefix && prefix + UNKNOWN_SUFFIX);
}

/** Metadata with the `known` fields, and stand-ins for whatever else the API server has yet to give it. */
export function withServerMetadata(metadata: JsonObject, known: JsonObject): JsonObject {
  const whole = extended(metadata, known);
  whole.uid ??= UNKNOWN_UID;
  whole.resourceVersion ??= UNKNOWN_VERSION;
  whole.creationTimestamp ??= UNKNOWN_TIME;
  return whole;
}

/** Adds what the API server adds to an object, and hides a Secret's data so that no output or message carries it. */
export function stored(object: Manifest): Manifest {
  const given = metadataOf(object);
  const counts = object.kind !== 'ConfigMap' && object.kind !== 'Secret';
  const generation = given.generation ?? (counts ? (mapOf(object.status).observedGeneration ?? 1) : undefined);
  const whole = extended(object, { metadata: withServerMetadata(given, { name: eventualName(object), generation }) });
  return (isSecret(whole) ? storedSecret(whole) : whole) as Manifest;
}
