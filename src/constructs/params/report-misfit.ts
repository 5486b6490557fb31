import { misfit, typeName, type Shape } from './shape';
import type { CallSite } from '../core/call-site';
import type { ManifestObject } from '../core/manifest-object';
import { wrongType } from '../core/messages';

/** Records a problem on the object if the value is not of the declared type. */
export function reportMisfit(
  object: ManifestObject,
  what: 'Param' | 'Input',
  name: string,
  shape: Shape,
  value: unknown,
  site?: CallSite,
): void {
  const fix = misfit(object.toPlainData(value, [name]), shape, [name]);
  if (fix !== undefined) {
    object.problems.push({ rule: 'field-type', cause: wrongType(what, name, typeName(shape)), fix, site });
  }
}
