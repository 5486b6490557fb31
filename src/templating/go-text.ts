import { isJsonObject, type Json, type JsonObject } from '../manifests/json';

/** A map's entries in the order in which Go prints them, which is by their keys' UTF-8 bytes. */
function sortedEntries(map: JsonObject): [string, Json][] {
  return Object.entries(map)
    .filter((entry): entry is [string, Json] => entry[1] !== undefined)
    .sort(([a], [b]) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
}

/** Compact JSON as Go's `encoding/json` writes it: sorted keys, and `<`, `>` and `&` escaped. */
export function goJson(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(goJson).join(',')}]`;
  if (isJsonObject(value)) {
    const members = sortedEntries(value).map(([key, member]) => `${goJson(key)}:${goJson(member)}`);
    return `{${members.join(',')}}`;
  }
  return JSON.stringify(value ?? null).replace(
    /[<>&\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A number in Go's shortest `g` format, which takes to an exponent from a million on. */
export function goFloat(value: number): string {
  const [mantissa, power] = value.toExponential().split('e');
  const exponent = Number(power);
  if (exponent >= -4 && exponent < 6) return String(value);
  return `${mantissa}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

/** A value as Go's `%v` prints it, which is how the controller's messages quote values. */
export function goPrint(value: Json): string {
  if (value === null) return '<nil>';
  if (Array.isArray(value)) return `[${value.map(goPrint).join(' ')}]`;
  if (isJsonObject(value)) {
    const members = sortedEntries(value).map(([key, member]) => `${key}:${goPrint(member)}`);
    return `map[${members.join(' ')}]`;
  }
  return typeof value === 'number' ? goFloat(value) : String(value);
}
