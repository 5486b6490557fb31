import { FUNCTION_NAMES } from '../expression/library';
import { childrenOf, sureChildrenOf, type Expression } from '../expression/tree';

/**
 * A body, with the parts that its text gives a name. A part is used through a variable that is spelled as its use is:
 * `name` if it is worked out at the top, and otherwise `name()`, or `name(item)` with the loop variables that it reads.
 */
export interface Program {
  /** By their spelling. Each uses only earlier ones. */
  readonly definitions: ReadonlyMap<string, Expression>;
  readonly body: Expression;
}

export const nameIn = (spelling: string): string => spelling.replace(/\(.*/, '');

export function parametersIn(spelling: string): string[] {
  return spelling.endsWith(')') ? (spelling.slice(spelling.indexOf('(')).match(/\w+/g) ?? []) : [];
}

/** The spellings of the parts that every stamp works out. One of those that fails may as well fail at the top. */
export function partsAlwaysUsed({ definitions, body }: Program): Set<string> {
  const used = new Set<string>();
  const visit = (expression: Expression): void => {
    if (expression.kind !== 'variable') return sureChildrenOf(expression).forEach(visit);
    const meaning = definitions.get(expression.name);
    if (meaning === undefined || used.has(expression.name)) return;
    used.add(expression.name);
    visit(meaning);
  };
  visit(body);
  return used;
}

/** The variables that stand in one place only. */
export function variablesUsedOnce({ definitions, body }: Program): Set<string> {
  const uses = new Map<string, number>();
  const visit = (expression: Expression): void => {
    if (expression.kind !== 'variable') return childrenOf(expression).forEach(visit);
    uses.set(expression.name, (uses.get(expression.name) ?? 0) + 1);
  };
  [...definitions.values(), body].forEach(visit);
  return new Set([...uses.keys()].filter((name) => uses.get(name) === 1));
}

const KEYWORDS = [
  ...'and as assert async await break class continue def del elif else end except finally for from global'.split(' '),
  ...'if import in is lambda load nonlocal not or pass raise return try while with yield'.split(' '),
];

/** Whether it can follow a dot. */
export const isAttribute = (key: string | number): boolean =>
  typeof key === 'string' && /^[a-z]\w*$/.test(key) && !KEYWORDS.includes(key);

const RESERVED = new Set([
  ...FUNCTION_NAMES.map((name) => name.split('.')[0]),
  ...'data struct values regexp decimal k v'.split(' '),
  ...'workload deliverable params labels sources images configs deployment source image config'.split(' '),
  ...KEYWORDS,
  ...'abs all any bool bytes chr dir enumerate fail float getattr hasattr hash int list max min ord print'.split(' '),
  ...'range repr reversed set sorted str tuple type zip'.split(' '),
]);

/** Whether a part may be called this, without hiding a loop's variable, a block of YAML or anything that helpers use. */
export function isFreeName(name: string): boolean {
  return /^[a-z][a-z\d_]*$/.test(name) && !RESERVED.has(name) && !/^(item|document)(_\d+)?$|_yaml(_\d+)?$/.test(name);
}

const inSnakeCase = new Map<string, string>();

/** A key as a name: what follows its last slash, in at most 32 characters. */
export function snakeCase(text: string): string {
  let name = inSnakeCase.get(text);
  if (name === undefined) {
    const words = text
      .replace(/^.*\/(?=.)/s, '')
      .replace(/([a-z\d])([A-Z])/g, '$1_$2')
      .toLowerCase();
    name = words
      .replace(/[^a-z\d]+/g, '_')
      .replace(/^[\d_]+/, '')
      .slice(0, 32)
      .replace(/_$/, '');
    inSnakeCase.set(text, name);
  }
  return name;
}
