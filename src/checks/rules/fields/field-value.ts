import { CARTO_GROUP, TEMPLATE_KINDS } from '../../../manifests/carto';
import type { FieldPath, Json } from '../../../manifests/json';
import { asText } from '../../../manifests/unvalidated';
import { isWebhooks, severityIn } from '../../admission/decoding';
import type { Submitted } from '../../model/submitted';
import { rule } from '../../rule';
import { quote, suggest } from '../../words';

export const fieldValue = rule({
  id: 'field-value',
  severity: 'error',
  summary: "A value or key is outside its field's choices, range, length or format. This covers labels.",
  compileError: 'partly: choices, and template kinds that a blueprint does not allow',
  object(object, report) {
    for (const violation of object.violations) {
      if (violation.problem !== 'bad-value' && violation.problem !== 'bad-key') continue;
      const { path, value, schema, must } = violation;
      const isKey = violation.problem === 'bad-key';
      const what = isKey ? `The key ${quote(value)} in ${object.field(...path.slice(0, -1))}` : object.field(...path);
      const shown = isKey || object.kind === 'Secret' || Array.isArray(value) ? '' : ` is ${object.show(value)}, but`;
      const choices = schema.type === 'string' ? (schema.oneOf ?? []) : [];
      report({
        at: must.includes('characters long') ? object.atLength(...path) : object.at(...path),
        cause: `${what}${shown} must be ${must}, so ${isWebhooks(object, path) ? 'it cannot work' : 'the cluster refuses the object'}.`,
        fix: hintFor(object, path, value) ?? suggest(asText(value), choices, 'Change it to fit.'),
        severity: severityIn(object, value),
      });
    }
  },
});

function hintFor(object: Submitted, path: FieldPath, value: Json): string | undefined {
  if (object.kind === 'GitRepository' && /^[\w.-]+@[\w.-]+:/.test(asText(value))) {
    return 'Write it as ssh://USER@HOST/PATH: Flux does not take the scp form.';
  }
  if (object.group === CARTO_GROUP && path.at(-1) === 'kind' && TEMPLATE_KINDS.some((kind) => kind === value)) {
    return `A ${object.kind} cannot use a ${value}. Use one of the kinds above.`;
  }
  return object.kind === 'Secret' && path[0] === 'data' ? 'Encode the value, or move it to stringData.' : undefined;
}
