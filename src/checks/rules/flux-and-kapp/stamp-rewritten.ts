import { canonicalDuration } from '../../../manifests/duration';
import { type FieldPath, isJsonObject, type Json } from '../../../manifests/json';
import { rule } from '../../rule';
import { quote } from '../../words';

/** Go leaves out an empty text, list or map, and `false`. Any other empty object is a struct, which it keeps. */
function emptyFields(value: Json | undefined, path: FieldPath): FieldPath[] {
  if (Array.isArray(value) && value.length > 0) {
    return value.flatMap((item: Json, index) => (isJsonObject(item) ? emptyFields(item, [...path, index]) : []));
  }
  if (!isJsonObject(value)) return value === '' || value === false || Array.isArray(value) ? [path] : [];
  if (path.at(-1) === 'paths') return Object.keys(value).length === 0 ? [path] : [];
  return Object.entries(value).flatMap(([key, field]) => emptyFields(field, [...path, key]));
}

const OUTCOME = 'Cartographer then patches it back, so the App is deployed again and again and never gets Ready.';

export const stampRewritten = rule({
  id: 'stamp-rewritten',
  severity: 'warning',
  summary: 'A stamped kapp-controller App has a field that kapp-controller writes back differently.',
  groups: ['kappctrl.k14s.io'],
  object(object, report) {
    // Nothing patches back an App that a person applied, and an outline holds fields that no one stamp has.
    if (object.kind !== 'App' || object.origin === 'input' || object.origin === 'outline') return;
    if (object.template?.createsRuns) return;
    const { syncPeriod } = object.spec;
    const printed = typeof syncPeriod === 'string' ? canonicalDuration(syncPeriod) : undefined;
    if (printed !== undefined && printed !== syncPeriod) {
      report({
        at: object.at('spec', 'syncPeriod'),
        cause: `kapp-controller rewrites ${object.field('spec', 'syncPeriod')} as ${quote(printed)}. ${OUTCOME}`,
        fix: `Write ${quote(printed)}. In TypeScript, fn.duration does that for any value.`,
      });
    }
    for (const path of emptyFields(object.spec, ['spec'])) {
      report({
        at: object.at(...path),
        cause: `kapp-controller drops ${object.field(...path)}, because it is empty or false. ${OUTCOME}`,
        fix: 'Leave the field out when it is. In TypeScript, fn.when does that.',
      });
    }
  },
});
