import type { Json, JsonObject } from '../../../manifests/json';
import { unmetByText } from '../../../manifests/schemas';
import { LABEL_VALUE } from '../../../manifests/schemas/formats';
import { asText, listOf, mapOf } from '../../../manifests/unvalidated';
import { groupBy } from '../../collections';
import { requirementsOf, type Selector, termsOf } from '../../model/blueprint';
import { below } from '../../model/spot';
import { type Complaint, rule } from '../../rule';
import { quote, series } from '../../words';

export const selectorInvalid = rule({
  id: 'selector-invalid',
  severity: 'error',
  summary: "A selector is empty or contradicts itself, or a requirement's values do not suit its operator.",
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
      const key = contradictedKey(selector);
      if (key !== undefined && !faults.touch(at)) {
        report({
          at,
          cause: `The selector of ${title} asks for things of ${quote(key)} that cannot all hold, so it selects nothing.`,
          fix: 'Every test must hold. For either of two values, list both in one In test.',
        });
        continue;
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

function contradictedKey(selector: Selector): string | undefined {
  const labels = Object.entries(mapOf(selector.holder[selector.keys.labels]));
  const listed = (part: 'expressions' | 'fields'): JsonObject[] =>
    requirementsOf(selector, part).map(({ requirement }) => requirement);
  const onLabels = [
    ...labels.map(([key, value]) => ({ key, operator: 'In', values: [value ?? null] })),
    ...listed('expressions'),
  ];
  for (const requirements of [onLabels, listed('fields')]) {
    for (const [key, tests] of groupBy<JsonObject, string>(requirements, (each) => asText(each.key))) {
      const using = (operator: string): JsonObject[] => tests.filter((test) => test.operator === operator);
      const has =
        (value: Json) =>
        (test: JsonObject): boolean =>
          listOf(test.values).includes(value);
      const offered = listOf(using('In')[0]?.values);
      const isPossible = (value: Json): boolean => using('In').every(has(value)) && !using('NotIn').some(has(value));
      const isAbsent = using('DoesNotExist').length > 0;
      if (offered.length > 0 ? isAbsent || !offered.some(isPossible) : isAbsent && using('Exists').length > 0) {
        return key;
      }
    }
  }
  return undefined;
}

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
