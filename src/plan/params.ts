import { entriesOf, extended, setMember, textOf } from './loose';
import type { ParamSource, PlannedParam } from './types';
import type { FieldPath, JsonObject } from '../manifests/json';
import type { Manifest } from '../manifests/meta';

export interface ParamEntry {
  readonly name: string;
  readonly source: ParamSource;
}

/** Params after some of the levels have had their say. */
export interface MergedParams {
  readonly list: readonly PlannedParam[];
  /** As a template sees them. */
  readonly values: JsonObject;
}

export const NO_PARAMS: MergedParams = { list: [], values: {} };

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
    return { name: textOf(entry.name), source: { level, value, fixed, manifest, field: [...field, 'params', index] } };
  });
}

/** Later entries win, except that an owner cannot override the last word of a blueprint that fixed the value. */
export function mergeParams(base: MergedParams, entries: readonly ParamEntry[]): MergedParams {
  if (entries.length === 0) return base;
  const list = base.list.slice();
  const values = extended(base.values, {});
  for (const { name, source } of entries) {
    const at = Object.hasOwn(values, name) ? list.findIndex((param) => param.name === name) : list.length;
    const earlier: PlannedParam | undefined = list[at];
    list[at] =
      earlier?.source.fixed && source.level === 'owner'
        ? { ...earlier, ignored: source }
        : { name, value: source.value, source, overrode: earlier ? earlier.overrode.concat(earlier.source) : [] };
    setMember(values, name, list[at].value);
  }
  return { list, values };
}
