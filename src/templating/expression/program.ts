import { FUNCTIONS } from './functions';
import { childrenOf, literalText, ownerPath, type Expression, type ExpressionOf } from './tree';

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

const RESERVED = new Set([
  ...Object.keys(FUNCTIONS).map((name) => name.split('.')[0]),
  ...'data struct values regexp decimal'.split(' '),
  ...'workload deliverable params labels sources images configs deployment source image config'.split(' '),
  ...'and as assert async await break class continue def del elif else end except finally for from global'.split(' '),
  ...'if import in is lambda load nonlocal not or pass raise return try while with yield'.split(' '),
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

const isParams = (expression: Expression): boolean => expression.kind === 'variable' && expression.name === 'params';

/** `params["x"] if has(params, "x") else …`, which is what `fn.fallback` makes. */
function readsWhatItTests({ test, yes }: ExpressionOf<'choice'>): boolean {
  if (test.kind !== 'call' || test.name !== 'has') return false;
  let read = yes;
  for (const key of test.args.slice(1).reverse()) {
    if (read.kind !== 'read' || key.kind !== 'literal' || key.value !== read.key) return false;
    read = read.of;
  }
  return read.kind === 'variable' && test.args[0]?.kind === 'variable' && read.name === test.args[0].name;
}

/** Whether it has a value for every owner. Only such a part can be worked out where nothing may need it. */
export function cannotFail(expression: Expression): boolean {
  const isName = (part: Expression): boolean => ownerPath(part) === 'metadata.name';
  switch (expression.kind) {
    case 'literal':
      return true;
    case 'variable':
      return !expression.name.endsWith(')');
    case 'read':
      return isName(expression) || (isParams(expression.of) && !!expression.unset && cannotFail(expression.unset));
    case 'call':
      if (expression.name === 'text') return expression.args.every((part) => isName(part) || !!literalText(part));
      return expression.name === 'has' && expression.args.length > 0 && expression.args.every(cannotFail);
    case 'operator':
      return ['==', '!=', 'and', 'or'].includes(expression.operator) && childrenOf(expression).every(cannotFail);
    case 'choice':
      return [expression.test, expression.no, ...(readsWhatItTests(expression) ? [] : [expression.yes])].every(
        cannotFail,
      );
    case 'not':
    case 'list':
      return childrenOf(expression).every(cannotFail);
    case 'map':
    case 'loop':
      return false;
  }
}
