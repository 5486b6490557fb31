import { CARTO_GROUP } from '../../../manifests/carto';
import { isWebhooks } from '../../admission/decoding';
import { valueAt } from '../../model/spot';
import { rule } from '../../rule';
import { quote } from '../../words';

export const missingField = rule({
  id: 'missing-field',
  severity: 'error',
  summary: 'An object, or what a template stamps, lacks a field that its kind requires.',
  compileError: 'partly: in the props of constructs and in typed bodies',
  object(object, report) {
    for (const { problem, path } of object.violations) {
      if (problem !== 'missing-field') continue;
      const isNull = valueAt(object.content, path) === null;
      const isUnset = isNull && object.origin === 'stamp';
      const isDefault = path.at(-1) === 'default' && object.group === CARTO_GROUP;
      let fix = `Give ${quote(path.at(-1))} a value.`;
      if (isUnset) fix = 'Set the field or param that the template takes it from.';
      if (isDefault) {
        fix = 'Give the param a default, or leave it out of this list: a template can read it all the same.';
      }
      report({
        at: object.at(...path),
        cause: `${object.field(...path)} is required${isNull ? ' but null' : ' but missing'}, so ${isWebhooks(object, path) ? 'it cannot work' : 'the API server refuses the object'}.`,
        fix,
      });
    }
  },
});
