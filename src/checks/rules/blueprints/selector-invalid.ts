import type { JsonObject } from '../../../manifests/json';
import { asText, listOf } from '../../../manifests/loose';
import { unmetByText } from '../../../manifests/schemas';
import { LABEL_VALUE } from '../../../manifests/schemas/formats';
import { requirementsOf, termsOf } from '../../model/blueprint';
import { below } from '../../model/spot';
import { type Complaint, rule } from '../../rule';
import { quote, series } from '../../words';

export const selectorInvalid = rule({
  id: 'selector-invalid',
  severity: 'error',
  summary: "A selector is empty, or a requirement's values do not suit its operator.",
  compileError: 'partly: values that do not suit the operator',
  written({ blueprints, faults }, report) {
    for (const selector of blueprints.flatMap(({ selectors }) => selectors)) {
      const { at, title, keys } = selector;
      const fields = Object.values(keys);
      if (
        termsOf(selector).length === 0 &&
        !fields.some((field) => faults.touch(below(at, field))) &&
        !(at.path.length > 1 && faults.touch(at))
      ) {
        report({
          at: below(at, keys.labels),
          cause: `${title} has no selector, or an empty one, so the admission webhook refuses it.`,
          fix: `Add ${series(fields, 'or')}.`,
        });
      }
      for (const part of ['expressions', 'fields'] as const) {
        for (const { requirement, at: entry } of requirementsOf(selector, part)) {
          const complaint = faults.touch(entry) ? undefined : valuesFault(requirement, part);
          if (complaint === undefined) continue;
          report({
            at: below(entry, 'values'),
            cause: `The requirement on ${quote(requirement.key)} in ${title} ${complaint.cause}, so the admission webhook refuses it.`,
            fix: complaint.fix,
          });
        }
      }
    }
  },
});

function valuesFault({ operator, values }: JsonObject, part: string): Pick<Complaint, 'cause' | 'fix'> | undefined {
  const listed = listOf(values);
  const compares = operator === 'In' || operator === 'NotIn';
  if (compares && listed.length === 0) {
    return { cause: `uses ${operator} with no values`, fix: 'List the values to compare with.' };
  }
  if (!compares && listed.length > 0) {
    return { cause: `gives values to ${operator}`, fix: 'Remove the values, or use In or NotIn.' };
  }
  for (const value of part === 'expressions' ? listed : []) {
    const must = unmetByText(asText(value), LABEL_VALUE);
    if (must) return { cause: `has the value ${quote(value)}, which no label can have`, fix: `It must be ${must}.` };
  }
  return undefined;
}
