import { isJsonObject, type Json, type JsonObject } from '../../manifests/json';
import { standIn } from '../../manifests/stand-in';
import { mapOf } from '../object-fields';

export const HIDDEN = standIn('secret');
const LAST_APPLIED = 'kubectl.kubernetes.io/last-applied-configuration';

export const isSecret = (object: JsonObject): boolean =>
  object.kind === 'Secret' && (object.apiVersion ?? 'v1') === 'v1';

function hideValues(data: Json): Json {
  return isJsonObject(data) ? Object.fromEntries(Object.keys(data).map((key) => [key, HIDDEN])) : HIDDEN;
}

/** The value with the data of every Secret in it replaced by stand-ins. One with no Secret is returned as it is. */
export function hideSecrets<Value extends Json>(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  let copy: Record<string, Json | undefined> | undefined;
  for (const [key, member] of Object.entries(value) as [string, Json][]) {
    const holdsData = (key === 'data' || key === 'stringData') && member && isSecret(mapOf(value));
    // kubectl keeps a copy of the whole object in an annotation.
    const isCopy = key === LAST_APPLIED && typeof member === 'string' && /"kind":\s*"Secret"/.test(member);
    const hidden = holdsData ? hideValues(member) : isCopy ? HIDDEN : hideSecrets(member);
    if (hidden === member) continue;
    copy ??= Object.assign(Array.isArray(value) ? [] : {}, value) as Record<string, Json | undefined>;
    copy[key] = hidden;
  }
  return (copy as Value | undefined) ?? value;
}

/** A Secret as the cluster stores it, with `stringData` moved to `data`, and with stand-ins for the values. */
export function storedSecret(secret: JsonObject): JsonObject {
  const data = { ...mapOf(secret.data), ...mapOf(secret.stringData) };
  return hideSecrets({ ...secret, data, stringData: undefined });
}
