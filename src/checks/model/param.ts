import { below, type Spot } from './spot';
import type { JsonObject } from '../../manifests/json';
import { mapsOf } from '../../manifests/unvalidated';

/** An entry of a `params` list. */
export interface Param {
  readonly name: string;
  readonly entry: JsonObject;
  readonly at: Spot;
}

export function paramsAt(holder: JsonObject, at: Spot): Param[] {
  const params: Param[] = [];
  mapsOf(holder.params).forEach((entry, index) => {
    if (typeof entry.name === 'string') params.push({ name: entry.name, entry, at: below(at, 'params', index) });
  });
  return params;
}
