import { type Field, repeatsAmong } from './field';
import { type StringSchema, unmetByText } from '../../manifests/schemas';
import { quote, series } from '../words';

/** One reason for which a webhook turns an object away. */
export interface Refusal {
  readonly at: Field;
  /** The field that the sentence is about, when that is not `at`. */
  readonly subject?: Field;
  /** What is wrong with it, such as `has no image`. */
  readonly what: string;
  readonly fix: string;
}

/** The tests that webhooks make of many fields. */
export class Verdict {
  constructor(readonly add: (refusal: Refusal) => void) {}

  refuse(at: Field, what: string, fix: string): void {
    if (!at.isVague) this.add({ at, what, fix });
  }

  /** Each of the fields must be given, and a list must have an item. */
  require(subject: Field, ...keys: string[]): void {
    for (const key of keys) {
      const at = subject.get(key);
      if (at.isEmpty) this.add({ at, subject, what: `has no ${key}`, fix: `Give ${quote(key)} a value.` });
    }
  }

  atMostOne(subject: Field, keys: readonly string[]): void {
    const given = keys.filter((key) => subject.get(key).isGiven);
    if (given.length < 2) return;
    const what = `has ${given.length === 2 ? 'both ' : ''}${series(given)}`;
    this.add({ at: subject.get(given[0]), subject, what, fix: 'Keep one of them.' });
  }

  exactlyOne(subject: Field, keys: readonly string[], none?: string): void {
    this.atMostOne(subject, keys);
    if (!keys.every((key) => subject.get(key).isMissing)) return;
    const fix = `Give it exactly one of ${series(keys, 'or')}.`;
    this.add({ at: subject.get(keys[0]), subject, what: `has ${none ?? `neither ${keys.join(' nor ')}`}`, fix });
  }

  format(at: Field, schema: StringSchema): void {
    const must = unmetByText(at.text, schema);
    if (must !== undefined) this.refuse(at, `is ${quote(at.text)}, but must be ${must}`, 'Change it to fit.');
  }

  choice(at: Field, choices: readonly string[]): void {
    if (choices.includes(at.text)) return;
    this.refuse(at, at.isMissing ? 'is not set' : `is ${quote(at.text)}`, `Set it to ${series(choices, 'or')}.`);
  }

  unique(fields: readonly Field[], fold?: (text: string) => string): void {
    if (fields.length < 2) return;
    for (const field of repeatsAmong(fields, fold)) {
      this.refuse(field, `is ${quote(field.text)}, which comes twice in its list`, 'Rename or remove one of them.');
    }
  }
}
