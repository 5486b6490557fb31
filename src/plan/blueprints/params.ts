import { type FieldPath, type JsonObject, setMember } from '../../manifests/json';
import type { Manifest } from '../../manifests/meta';
import { entriesOf, extended, textOf } from '../object-fields';
import type { ParamSource, PlannedParam } from '../types';

/** One level's word on a param, as it stands where no earlier level has had one. */
export type ParamEntry = PlannedParam;

const NOTHING: readonly ParamSource[] = Object.freeze([]);

/** Params after some of the levels have had their say. */
export interface MergedParams {
  readonly list: readonly PlannedParam[];
  /** As a template sees them. */
  readonly values: JsonObject;
}

export const NO_PARAMS: MergedParams = { list: [], values: {} };

/** The `spec` of an object, where an owner has its params. */
export const SPEC: FieldPath = ['spec'];
/** A plan holds the path of each param of each owner, so those are made once. */
const pathsInSpec: FieldPath[] = [];

function pathOfParam(holder: FieldPath, index: number): FieldPath {
  return holder === SPEC ? (pathsInSpec[index] ??= ['spec', 'params', index]) : [...holder, 'params', index];
}

/** Reads the `params` of the template, blueprint, resource or owner that is `holder`, at `field` of the manifest. */
export function readParams(
  level: ParamSource['level'],
  manifest: Manifest,
  field: FieldPath,
  holder: JsonObject,
): ParamEntry[] {
  return entriesOf(holder.params).map(({ entry, index }) => {
    const fixed = (level === 'blueprint' || level === 'resource') && (entry.value ?? null) !== null;
    const value = (fixed || level === 'owner' ? entry.value : entry.default) ?? null;
    const source = { level, value, fixed, manifest, field: pathOfParam(field, index) };
    return { name: textOf(entry.name), value, source, overrode: NOTHING };
  });
}

const sources = new WeakMap<PlannedParam, readonly ParamSource[]>();

/** All that has had a word on a param. Every owner that overrides it gets the same list. */
function sourcesOf(param: PlannedParam): readonly ParamSource[] {
  let all = sources.get(param);
  if (all === undefined) sources.set(param, (all = [...param.overrode, param.source]));
  return all;
}

/** Later entries win, except that an owner cannot override the last word of a blueprint that fixed the value. */
export function mergeParams(base: MergedParams, entries: readonly ParamEntry[]): MergedParams {
  if (entries.length === 0) return base;
  const list = base.list.slice();
  const values = extended(base.values, {});
  for (const entry of entries) {
    const { name, source } = entry;
    const at = Object.hasOwn(values, name) ? list.findIndex((param) => param.name === name) : list.length;
    const earlier: PlannedParam | undefined = list[at];
    if (earlier === undefined) list[at] = entry;
    else if (earlier.source.fixed && source.level === 'owner') list[at] = { ...earlier, ignored: source };
    else list[at] = { name, value: source.value, source, overrode: sourcesOf(earlier) };
    setMember(values, name, list[at].value);
  }
  // A list that has grown keeps spare room, and a plan holds one for each resource of each owner.
  return { list: list.slice(), values };
}
