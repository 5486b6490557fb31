import { isDeepStrictEqual } from 'node:util';
import { readYtt } from './read-ytt';
import { runYtt, type YttResult } from './run-ytt';
import { isJsonObject, type Json, type JsonObject } from '../../manifests/json';
import { containsStandIn, standIn } from '../../manifests/stand-in';
import { evaluate } from '../expression/evaluate';

const STAND_INS = /«[^«»]+»/g;

/** A stand-in is a string, so it cannot be why a map lacks a name, nor why the template does not get to run at all. */
const mayComeOfStandIn = (stderr: string): boolean =>
  stderr.includes('in <toplevel>') && !/struct has no \.|not in struct/.test(stderr);

/** Has the shape of an image, a revision and a URL at once, and shares no prefix, suffix or length with a stand-in. */
const OTHER_VALUE = 'x0://other.example/other:tag@sha256:' + '0123456789abcdef'.repeat(4);

function mapText(value: Json, change: (text: string) => string): Json {
  if (typeof value === 'string') return change(value);
  if (Array.isArray(value)) return value.map((item: Json) => mapText(item, change));
  if (!isJsonObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, member && mapText(member, change)]));
}

/** The stand-ins that a template could be reading, judged by the words in it. */
function standInsInReach(template: string, values: JsonObject): string[] {
  const found = new Set<string>();
  const collect = (value: Json | undefined): void => {
    for (const [text] of JSON.stringify(value ?? null).matchAll(STAND_INS)) found.add(text);
  };
  const readsEverything = /data\.values(?![.\w])/.test(template);
  for (const [key, value] of Object.entries(values)) {
    if (!readsEverything && !template.includes(key)) continue;
    if (!isJsonObject(value) || !isJsonObject(value.metadata)) {
      collect(value);
      continue;
    }
    // An owner that is not on a cluster yet always has stand-ins for its uid and the like, and few templates read them.
    collect({ ...value, metadata: undefined });
    for (const [field, member] of Object.entries(value.metadata)) if (template.includes(field)) collect(member);
  }
  return [...found];
}

/** Keeps what two runs agree on. What differs depends on a stand-in, and is marked if the marks did not survive. */
function markDifferences(value: Json, other: Json | undefined, mark: string): Json {
  if (other === undefined || isDeepStrictEqual(value, other)) return value;
  if (Array.isArray(value) && Array.isArray(other)) {
    return value.map((item: Json, index) => markDifferences(item, other[index], mark));
  }
  if (isJsonObject(value) && isJsonObject(other)) {
    const members = Object.entries(value).map(([key, member]) => [
      key,
      markDifferences(member ?? null, other[key], mark),
    ]);
    return Object.fromEntries(members);
  }
  return typeof value === 'string' && containsStandIn(value) ? value : mark;
}

/**
 * Real ytt knows nothing of stand-ins, so a failure that one may have caused is no failure, and a value computed from
 * one becomes a stand-in itself.
 */
function evaluateWithRealYtt(template: string, values: JsonObject): YttResult {
  const result = runYtt(template, values);
  const unknowns = result.kind === 'not-evaluated' ? [] : standInsInReach(template, values);
  if (unknowns.length === 0) return result;
  if (result.kind === 'failed' && !mayComeOfStandIn(result.stderr)) return result;

  const names = unknowns.map((text) => text.slice(1, -1)).join(', ');
  if (result.kind !== 'value') {
    return { kind: 'not-evaluated', reason: `ytt cannot go on without the real value of ${names}` };
  }
  const control = runYtt(template, mapText(values, (text) => text.replace(STAND_INS, OTHER_VALUE)) as JsonObject);
  if (control.kind !== 'value') return result;
  return { kind: 'value', value: markDifferences(result.value, control.value, standIn(`made from ${names}`)) };
}

/** Evaluates a ytt template with the given data values, or says why it cannot. Our own dialect needs no binary. */
export function evaluateYtt(template: string, values: JsonObject): YttResult {
  const body = readYtt(template);
  const ours = body && evaluate(body, values);
  if (ours !== undefined && ours.kind !== 'not-evaluated') return ours;
  const real = evaluateWithRealYtt(template, values);
  return ours !== undefined && real.kind === 'not-evaluated' ? ours : real;
}
