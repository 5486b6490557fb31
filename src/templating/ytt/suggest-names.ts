import { nameIn, snakeCase } from './program';
import {
  childrenOf,
  literalText,
  unwindReads,
  type Expression,
  type Field,
  type FunctionName,
} from '../expression/tree';

/** Keys that say too little without the one above them. */
const VAGUE = ['name', 'value', 'url', 'revision', 'config', 'image', 'labels', 'data'];

/** Keys that say nothing of what is below them. */
const OWNERS = ['workload', 'deliverable', 'metadata', 'spec'];

function nameOfPath(steps: readonly (string | number)[]): string {
  const keys = steps.filter((step) => typeof step === 'string');
  const words = keys.filter((key, index) => index === keys.length - 1 || !OWNERS.includes(key));
  const [above, last = ''] = words.length > 1 ? words.slice(-2) : [undefined, words[0]];
  return snakeCase(
    above !== undefined && above !== last && VAGUE.includes(last) ? `${snakeCase(above)}_${last}` : last,
  );
}

/** What an expression is about: the first thing that it reads, not counting tests. */
function subjectOf(expression: Expression): string | undefined {
  const isTest = expression.kind === 'call' && expression.name === 'has';
  const { base, keys } = unwindReads(isTest ? expression.args[0] : expression);
  const tested = isTest ? expression.args.slice(1).flatMap((key) => literalText(key) ?? []) : [];
  if (base.kind === 'variable') return nameOfPath([nameIn(base.name), ...keys, ...tested]);
  if (keys.length > 0) return nameOfPath([subjectOf(base) ?? '', ...keys]);
  const parts = base.kind === 'choice' ? [base.yes, base.no, base.test] : childrenOf(base);
  return parts.reduce<string | undefined>((found, part) => found ?? subjectOf(part), undefined);
}

const ADJECTIVES: { readonly [Name in FunctionName]?: string } = {
  has: 'has',
  omit: 'kept',
  dict_without: 'kept',
  merge: 'merged',
  dict_update: 'merged',
  concat: 'all',
  replace: 'replaced',
  trim_prefix: 'trimmed',
  trim_suffix: 'trimmed',
};

/** Names that say what is done to the subject. */
function describe(expression: Expression, subject: string): string[] {
  if (expression.kind === 'call') {
    const adjective = ADJECTIVES[expression.name];
    return [adjective ? `${adjective}_${subject}` : `${subject}_${snakeCase(expression.name)}`];
  }
  if (expression.kind === 'operator' && expression.operator === '+') return [`${subject}_text`];
  const isTest = expression.kind === 'not' || (expression.kind === 'operator' && expression.operator !== 'or');
  if (isTest || expression.kind === 'loop') return [`${subject}_${isTest ? 'test' : 'list'}`];
  // `source` is a key of the context, so the owner's own is `spec_source`.
  const { keys } = unwindReads(expression);
  return [subject, ...(keys.length > 1 ? [snakeCase(keys.slice(-2).join('_'))] : []), `${subject}_value`];
}

/** What a field calls its value. In `{ name: 'url', value }`, that is `url`. */
export function nameOfField({ key }: Field, siblings: readonly Field[], above: string): string {
  const sibling = (name: string): string | undefined => {
    const found = siblings.find((field) => literalText(field.key) === name);
    return found && literalText(found.value);
  };
  const text = literalText(key) ?? 'value';
  const label = text === 'value' ? sibling('name') : undefined;
  return label ? snakeCase(label) : nameOfPath([sibling('kind') ?? above, text]);
}

/** What the fields that hold one value agree on: `secret` for `dev_secret` and `qa_secret`, or else the first. */
function commonName(places: readonly string[]): string | undefined {
  const distinct = [...new Set(places)];
  // `dev_secret` says all that `secret` does.
  const telling = distinct.filter((place) => !distinct.some((other) => other.endsWith(`_${place}`)));
  const endings = telling[0]?.split('_').map((_, index, words) => words.slice(index).join('_'));
  return endings?.find((ending) => telling.every((place) => `_${place}`.endsWith(`_${ending}`))) ?? telling[0];
}

/** The constant parts of a text that is joined. */
function wordsOf(text: Expression): string {
  const isJoined = text.kind === 'operator' && text.operator === '+';
  return isJoined ? `${wordsOf(text.left)} ${wordsOf(text.right)}` : (literalText(text) ?? '');
}

/** The key in `"key" in map` or `map.get("key") != None`. */
function askedKey(test: Expression): string | undefined {
  if (test.kind !== 'operator') return undefined;
  const { operator, left, right } = test;
  const isForNull = operator === '!=' && right.kind === 'literal' && right.value === null;
  return operator === 'in' ? literalText(left) : isForNull && left.kind === 'read' ? String(left.key) : undefined;
}

/** Names for a part, the best first. `places` are the names of the fields that hold it. */
export function suggestNames(expression: Expression, places: readonly string[] = []): string[] {
  const asked = askedKey(expression);
  if (asked !== undefined) return [`has_${snakeCase(asked)}`];
  const wording = expression.kind === 'operator' ? snakeCase(wordsOf(expression).replaceAll('/', ' ')) : '';
  const subject = wording || subjectOf(expression) || 'constant';
  const own = describe(expression, subject);
  const place = commonName(places);
  if (!place) return own;
  const isRead =
    expression.kind === 'read' ||
    (expression.kind === 'operator' && expression.left.kind === 'read' && expression.operator === 'or');
  return isRead ? [subject, place, ...own] : [place, ...own];
}
