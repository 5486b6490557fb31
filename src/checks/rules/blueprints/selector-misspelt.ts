import type { JsonObject } from '../../../manifests/json';
import { nearMiss } from '../../../manifests/near-miss';
import { asText, listOf, mapOf, mapsOf } from '../../../manifests/unvalidated';
import { entryOf } from '../../collections';
import { type Blueprint, requirementsOf, type Selector } from '../../model/blueprint';
import { below, type Spot } from '../../model/spot';
import { paramsReadBy, selectedParam } from '../../params';
import { rule } from '../../rule';
import { quote } from '../../words';

/** One test of a label or a param. */
interface Term {
  readonly what: 'label' | 'param';
  readonly name: string;
  readonly values: readonly string[];
  readonly at: Spot;
  readonly title: string;
}

function termsIn(selector: Selector): Term[] {
  const { holder, keys, at, title } = selector;
  const labels = Object.entries(mapOf(holder[keys.labels])).map(([name, value]): Term => ({
    what: 'label',
    name,
    values: [asText(value)],
    at: below(at, keys.labels, name),
    title,
  }));
  const listed = (['expressions', 'fields'] as const).flatMap((part) =>
    requirementsOf(selector, part).flatMap(({ requirement: { key, values }, at: entry }): Term | [] => {
      const name = part === 'fields' ? selectedParam(asText(key)) : asText(key);
      const what = part === 'fields' ? 'param' : 'label';
      return name === undefined ? [] : { what, name, values: listOf(values).map(asText), at: entry, title };
    }),
  );
  return [...labels, ...listed];
}

/** For each label and param that some owners have, its values. */
type Given = Record<Term['what'], Map<string, Set<string>>>;

function givenBy(owners: readonly JsonObject[], { resources }: Blueprint): Given {
  const given: Given = {
    label: new Map(),
    param: new Map([...paramsReadBy(resources)].map((name) => [name, new Set()])),
  };
  const add = (what: Term['what'], name: string, value: unknown): unknown =>
    entryOf(given[what], name, () => new Set()).add(typeof value === 'string' ? value : '');
  for (const { metadata, spec } of owners) {
    for (const [name, value] of Object.entries(mapOf(mapOf(metadata).labels))) add('label', name, value);
    for (const { name, value } of mapsOf(mapOf(spec).params)) add('param', asText(name), value);
  }
  return given;
}

const MOST_CANDIDATES = 50;

/** Words that differ in their digits, or in a prefix that they share with no one, differ on purpose. */
function slipOf(word: string, given: Iterable<string>, tested: readonly string[]): string | undefined {
  const tail = (text: string): string => text.slice(text.lastIndexOf('/') + 1);
  const candidates = [...given].filter((each) => !tested.includes(each)).slice(0, MOST_CANDIDATES);
  const isClose = (each: string): boolean =>
    each.replace(/\d/g, '') !== word.replace(/\d/g, '') &&
    nearMiss(word, [each]) !== undefined &&
    (tail(each) === tail(word) || nearMiss(tail(word), [tail(each)]) !== undefined);
  return word.length < 4 ? undefined : candidates.find(isClose);
}

export const selectorMisspelt = rule({
  id: 'selector-misspelt',
  severity: 'warning',
  summary:
    "An option's selector tests a label, param or value that nothing has, and that is one slip from one that does.",
  planned({ blueprints, outcome }, report) {
    for (const blueprint of blueprints.filter(({ selectors }) => selectors.length > 1)) {
      const owners = outcome.ownersOf(blueprint).map(({ plan }) => plan.manifest);
      const [given, terms] = [givenBy(owners, blueprint), blueprint.selectors.flatMap(termsIn)];
      for (const { what, name, values, at, title } of blueprint.selectors.slice(1).flatMap(termsIn)) {
        const alike = terms.filter((term) => term.what === what);
        const known = given[what].get(name);
        const unmet = known ? values.filter((value) => !known.has(value)) : [name];
        const tested = alike.flatMap((term) => (known ? term.values : term.name));
        for (const word of unmet) {
          const meant = slipOf(word, known ?? given[what].keys(), tested);
          if (meant === undefined) continue;
          report({
            at,
            cause: `The selector of ${title} tests ${known ? `the value ${quote(word)} of ` : ''}the ${what} ${quote(name)}, which no owner has, and takes no notice of ${quote(meant)}.`,
            fix: `Spell the two alike: did you mean ${quote(meant)}?`,
          });
        }
      }
    }
  },
});
