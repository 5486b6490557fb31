import { CARTO_GROUP } from '../../manifests/carto';
import type { FieldPath, Json } from '../../manifests/json';
import type { Schema } from '../../manifests/schemas';
import type { Submitted } from '../model/submitted';
import { rule } from '../rule';
import { TYPE_NAMES, typeNameOf } from '../words';

export const fieldType = rule({
  id: 'field-type',
  severity: 'error',
  summary: 'A field has a value of the wrong type, such as an unquoted `true` for a label, or text for a number.',
  object(object, report) {
    for (const violation of object.violations) {
      if (violation.problem !== 'wrong-type') continue;
      const { path, value, schema } = violation;
      const found =
        typeof value === 'object' || object.kind === 'Secret'
          ? typeNameOf(value)
          : `${typeNameOf(value)} (${typeof value === 'string' ? object.show(value) : value})`;
      const isStampedLabel = object.origin !== 'input' && path.length === 3 && path[1] === 'labels';
      const effect = isStampedLabel
        ? "Cartographer drops all of the template's labels"
        : 'the API server refuses the object';
      report({
        at: object.at(...path),
        cause: `${object.field(...path)} must be ${TYPE_NAMES[schema.type]}, but is ${found}, so ${effect}.`,
        fix: fixFor(object, path, value, schema),
      });
    }
  },
});

function fixFor({ group }: Submitted, path: FieldPath, value: Json, { type }: Schema): string {
  if (group === CARTO_GROUP && path[1] === 'selector' && String(path[2]).startsWith('match')) {
    return 'Put the labels right under selector, and the rest under selectorMatchExpressions and selectorMatchFields.';
  }
  if (type === 'string' && typeof value !== 'object') return 'Put the value in quotes.';
  if (type === 'list') return "Write it as a list, with a '-' before each item.";
  const isQuoted = typeof value === 'string' && (type === 'boolean' ? /^(true|false)$/ : /^-?\d+$/).test(value);
  return isQuoted && type !== 'object' && type !== 'map' ? 'Remove the quotes.' : `Give it ${TYPE_NAMES[type]}.`;
}
