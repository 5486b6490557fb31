import { CARTO_GROUP } from '../../../manifests/carto';
import type { FieldPath, Json } from '../../../manifests/json';
import type { Schema } from '../../../manifests/schemas';
import { asText } from '../../../manifests/unvalidated';
import { severityIn } from '../../admission/decoding';
import { Stamp } from '../../model/stamp';
import type { Submitted } from '../../model/submitted';
import { rule } from '../../rule';
import { TYPE_NAMES, typeNameOf } from '../../words';

const DROPPED = "Cartographer drops all of the template's labels";

export const fieldType = rule({
  id: 'field-type',
  severity: 'error',
  summary: 'A field has a value of the wrong type, such as an unquoted `true` for a label, or text for a number.',
  compileError: 'partly: in the props of constructs, params and typed bodies',
  object(object, report) {
    for (const violation of object.violations) {
      if (violation.problem !== 'wrong-type') continue;
      const { path, value, schema } = violation;
      const found =
        typeof value === 'object' || object.kind === 'Secret'
          ? typeNameOf(value)
          : `${typeNameOf(value)} (${typeof value === 'string' ? object.show(value) : value})`;
      const isStampedLabel = object.origin !== 'input' && path.length === 3 && path[1] === 'labels';
      const effect = isStampedLabel ? DROPPED : 'the API server refuses the object';
      report({
        at: object.at(...path),
        cause: `${object.field(...path)} must be ${TYPE_NAMES[schema.type]}, but is ${found}, so ${effect}.`,
        fix: fixFor(object, path, value, schema),
        severity: severityIn(object, value),
      });
    }
  },
  planned({ outcome, schemas }, report) {
    for (const stamping of outcome.stampings) {
      const { stamped, droppedLabel } = stamping.plan;
      if (stamped === undefined || droppedLabel === undefined) continue;
      const [stamp, path] = [new Stamp(stamped, stamping, schemas), ['metadata', 'labels', droppedLabel]];
      report({
        at: stamp.at(...path),
        cause: `${stamp.field(...path)} must be a string, but is unset or of another type, so ${DROPPED}.`,
        fix: 'Give it a string, in quotes if it looks like a number or a boolean.',
      });
    }
  },
});

function fixFor({ group, template }: Submitted, path: FieldPath, value: Json, { type }: Schema): string {
  if (group === CARTO_GROUP && path[1] === 'selector' && asText(path[2]).startsWith('match')) {
    return 'Put the labels right under selector, and the rest under selectorMatchExpressions and selectorMatchFields.';
  }
  if (type === 'string' && typeof value !== 'object') {
    return template?.isGenerated
      ? 'Put a constant in quotes, and a reference in a template string.'
      : 'Put the value in quotes.';
  }
  if (type === 'list') return "Write it as a list, with a '-' before each item.";
  const isQuoted = typeof value === 'string' && (type === 'boolean' ? /^(true|false)$/ : /^-?\d+$/).test(value);
  return isQuoted && type !== 'object' && type !== 'map' ? 'Remove the quotes.' : `Give it ${TYPE_NAMES[type]}.`;
}
