import type { FunctionName } from './library';
import type { Scalar } from './value';
import type { Json } from '../../manifests/json';

export type { FunctionName };

/** `+` joins texts. */
export type Operator = '==' | '!=' | '<' | '<=' | '>' | '>=' | 'in' | 'and' | 'or' | '+';

/** An item of a list. With `when`, it is there only if that holds. */
export interface Item {
  readonly value: Expression;
  readonly when?: Expression;
}

export interface Field extends Item {
  readonly key: Expression;
}

/** What a template body is, between the author's TypeScript and the `template` or `ytt` of the manifest. */
export type Expression =
  | { readonly kind: 'literal'; readonly value: Scalar }
  | { readonly kind: 'list'; readonly items: readonly Item[] }
  | { readonly kind: 'map'; readonly fields: readonly Field[] }
  /** A key of the controller's context, such as `params`, or the variable of a loop. */
  | { readonly kind: 'variable'; readonly name: string }
  /** An absent key gives the constant `unset`, and fails without one. An index below 0 counts from the end. */
  | { readonly kind: 'read'; readonly of: Expression; readonly key: string | number; readonly unset?: Expression }
  | { readonly kind: 'call'; readonly name: FunctionName; readonly args: readonly Expression[] }
  | { readonly kind: 'operator'; readonly operator: Operator; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'not'; readonly operand: Expression }
  | { readonly kind: 'choice'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  | { readonly kind: 'loop'; readonly variable: string; readonly over: Expression; readonly item: Item };

export type ExpressionOf<Kind extends Expression['kind']> = Extract<Expression, { kind: Kind }>;

export function literal(value: Scalar): Expression {
  return { kind: 'literal', value };
}

export function variable(name: string): Expression {
  return { kind: 'variable', name };
}

export function call(name: FunctionName, ...args: Expression[]): Expression {
  return { kind: 'call', name, args };
}

export function operation(operator: Operator, left: Expression, right: Expression): Expression {
  return { kind: 'operator', operator, left, right };
}

export function listOf(values: readonly Expression[]): Expression {
  return { kind: 'list', items: values.map((value) => ({ value })) };
}

export function constant(value: Json): Expression {
  if (typeof value !== 'object' || value === null) return literal(value);
  if (Array.isArray(value)) return listOf(value.map(constant));
  const fields = Object.entries(value).map(([key, field]) => ({ key: literal(key), value: constant(field ?? null) }));
  return { kind: 'map', fields };
}

/** The text of a string literal, or nothing for any other expression. */
export function literalText(expression: Expression): string | undefined {
  return expression.kind === 'literal' && typeof expression.value === 'string' ? expression.value : undefined;
}

export function literalKey(expression: Expression): string | number | undefined {
  return expression.kind === 'literal' && typeof expression.value === 'number'
    ? expression.value
    : literalText(expression);
}

export function hasFalseDefault(expression: Expression): expression is ExpressionOf<'read'> {
  return expression.kind === 'read' && expression.unset?.kind === 'literal' && !expression.unset.value;
}

/** Splits a chain of reads into what it starts from and its keys. */
export function unwindReads(expression: Expression): { readonly base: Expression; readonly keys: (string | number)[] } {
  const keys: (string | number)[] = [];
  let base = expression;
  for (; base.kind === 'read'; base = base.of) keys.unshift(base.key);
  return { base, keys };
}

function partsOfItem({ value, when }: Item): Expression[] {
  return when === undefined ? [value] : [when, value];
}

export function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'literal':
    case 'variable':
      return [];
    case 'list':
      return expression.items.flatMap(partsOfItem);
    case 'map':
      return expression.fields.flatMap((field) => [field.key, ...partsOfItem(field)]);
    case 'read':
      return [expression.of];
    case 'call':
      return expression.args;
    case 'operator':
      return [expression.left, expression.right];
    case 'not':
      return [expression.operand];
    case 'choice':
      return [expression.test, expression.yes, expression.no];
    case 'loop':
      return [expression.over, ...partsOfItem(expression.item)];
  }
}

/** The children that are evaluated whenever the expression is. */
export function sureChildrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'list':
      return expression.items.map(({ value, when }) => when ?? value);
    case 'map':
      return expression.fields.flatMap(({ key, value, when }) => when ?? [key, value]);
    case 'choice':
      return [expression.test];
    case 'loop':
      return [expression.over];
    case 'operator':
      return expression.operator === 'and' || expression.operator === 'or' ? [expression.left] : childrenOf(expression);
    default:
      return childrenOf(expression);
  }
}

/** Whether it is what `constant` makes. */
export function isPlainData(expression: Expression): boolean {
  if (expression.kind !== 'list' && expression.kind !== 'map') return expression.kind === 'literal';
  const members = expression.kind === 'list' ? expression.items : expression.fields;
  return members.every(({ when }) => !when) && childrenOf(expression).every(isPlainData);
}

function changeItem({ value, when }: Item, change: (child: Expression) => Expression): Item {
  return { when: when && change(when), value: change(value) };
}

/** The same node, with each of the children that `childrenOf` gives changed. */
export function mapChildren(expression: Expression, change: (child: Expression) => Expression): Expression {
  switch (expression.kind) {
    case 'literal':
    case 'variable':
      return expression;
    case 'list':
      return { kind: 'list', items: expression.items.map((item) => changeItem(item, change)) };
    case 'map':
      return {
        kind: 'map',
        fields: expression.fields.map(({ key, value, when }) => ({
          key: change(key),
          when: when && change(when),
          value: change(value),
        })),
      };
    case 'read':
      return { kind: 'read', of: change(expression.of), key: expression.key, unset: expression.unset };
    case 'call':
      return { kind: 'call', name: expression.name, args: expression.args.map((argument) => change(argument)) };
    case 'operator':
      return { ...expression, left: change(expression.left), right: change(expression.right) };
    case 'not':
      return { kind: 'not', operand: change(expression.operand) };
    case 'choice':
      return { kind: 'choice', test: change(expression.test), yes: change(expression.yes), no: change(expression.no) };
    case 'loop':
      return { ...expression, over: change(expression.over), item: changeItem(expression.item, change) };
  }
}

export const isConstantList = (expression: Expression): boolean =>
  expression.kind === 'list' && isPlainData(expression);

export function isEncoder(expression: Expression): boolean {
  return expression.kind === 'call' && /^(yaml|json)\.encode$/.test(expression.name) && expression.args.length === 1;
}

export function hasPart(expression: Expression, isWanted: (part: Expression) => boolean): boolean {
  return isWanted(expression) || childrenOf(expression).some((child) => hasPart(child, isWanted));
}

export const isLoopVariable = (name: string): boolean => /^item(_\d+)?$/.test(name);

/** The keys of a read from the Workload or Deliverable, joined with dots. */
export function ownerPath(expression: Expression): string | undefined {
  const { base, keys } = unwindReads(expression);
  return base.kind === 'variable' && ['workload', 'deliverable'].includes(base.name) ? keys.join('.') : undefined;
}
