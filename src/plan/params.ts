import { entriesOf, textOf } from './loose';
import type { ParamSource, PlannedParam } from './types';
import type { FieldPath, Json, JsonObject } from '../manifests/json';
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
  const byName = new Map<string, PlannedParam>();
  for (const param of base.list) byName.set(param.name, param);
  for (const { name, source } of entries) {
    const earlier = byName.get(name);
    if (earlier?.source.fixed && source.level === 'owner') {
      byName.set(name, { ...earlier, ignored: source });
    } else {
      byName.set(name, {
        name,
        value: source.value,
        source,
        overrode: earlier ? [...earlier.overrode, earlier.source] : [],
      });
    }
  }
  const list = [...byName.values()];
  return { list, values: Object.fromEntries(list.map(({ name, value }): [string, Json] => [name, value])) };
}
