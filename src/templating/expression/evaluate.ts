import { FUNCTIONS } from './library';
import { unwindReads, type Expression, type ExpressionOf, type Item } from './tree';
import {
  BeyondUs,
  TemplateFailure,
  areEqual,
  asKey,
  contains,
  describe,
  fromJson,
  isDict,
  isList,
  isTruthy,
  itemsOf,
  madeFrom,
  mismatch,
  standInsOf,
  toJson,
  type Value,
} from './value';
import { formatFieldPath, type Json, type JsonObject } from '../../manifests/json';
import { isStandIn, standIn } from '../../manifests/stand-in';

export type Evaluation =
  | { readonly kind: 'value'; readonly value: Json }
  | { readonly kind: 'failed'; readonly stderr: string }
  | { readonly kind: 'not-evaluated'; readonly reason: string };

const isUnknown = (value: Value): boolean => isStandIn(value);
const hasUnknown = (value: Value): boolean => standInsOf(value).length > 0;

function spell(expression: Expression): string {
  const { base, keys } = unwindReads(expression);
  return formatFieldPath([base.kind === 'variable' ? base.name : '(…)', ...keys]);
}

function compare(operator: '<' | '<=' | '>' | '>=', left: Value, right: Value): boolean {
  if (typeof left !== 'number' || typeof right !== 'number') {
    if (describe(left) === describe(right)) throw new BeyondUs('it orders values that are not numbers');
    mismatch('a number', typeof left === 'number' ? right : left);
  }
  return { '<': left < right, '<=': left <= right, '>': left > right, '>=': left >= right }[operator];
}

function byteOf(text: string, index: number): Value {
  if (hasUnknown(text)) return madeFrom(text);
  const character = Buffer.byteLength(text) === text.length ? text.at(index) : undefined;
  if (character === undefined) throw new BeyondUs('it takes a byte of a string');
  return character;
}

class Evaluator {
  private readonly variables = new Map<string, Value>();

  constructor(private readonly context: JsonObject) {}

  value(expression: Expression): Value {
    switch (expression.kind) {
      case 'literal':
        return expression.value;
      case 'list':
        return expression.items.flatMap((item) => this.present(item));
      case 'map':
        return this.map(expression);
      case 'variable':
        return this.variable(expression.name);
      case 'read':
        return this.read(expression);
      case 'call':
        return this.call(expression);
      case 'operator':
        return this.operation(expression);
      case 'not': {
        const operand = this.value(expression.operand);
        return isUnknown(operand) ? operand : !isTruthy(operand);
      }
      case 'choice':
        return this.choice(expression);
      case 'loop':
        return this.loop(expression);
    }
  }

  /** A value that may or may not be wanted, because a test hangs on a stand-in. Its failure is then not certain. */
  private tentative(expression: Expression): Value[] {
    try {
      return [this.value(expression)];
    } catch (error) {
      if (error instanceof TemplateFailure) return [];
      throw error;
    }
  }

  /** The item's value, or nothing if it is left out. One that may be there is taken to be there. */
  private present({ value, when }: Item): Value[] {
    const test = when === undefined ? true : this.value(when);
    return isUnknown(test) ? this.tentative(value) : isTruthy(test) ? [this.value(value)] : [];
  }

  private map({ fields }: ExpressionOf<'map'>): Value {
    const map = new Map<string, Value>();
    for (const field of fields) {
      for (const value of this.present(field)) {
        const key = asKey(this.value(field.key));
        if (map.has(key)) throw new TemplateFailure(`the key '${key}' is in one map twice`);
        map.set(key, value);
      }
    }
    return map;
  }

  private variable(name: string): Value {
    if (!this.variables.has(name)) {
      const json = this.context[name];
      if (json === undefined) throw new TemplateFailure(`there is no ${name}`);
      this.variables.set(name, fromJson(json));
    }
    return this.variables.get(name) ?? null;
  }

  private read(expression: ExpressionOf<'read'>): Value {
    const { of, key, unset } = expression;
    const parent = this.value(of);
    if (isUnknown(parent)) return parent;
    if (typeof parent === 'string' && typeof key === 'number') return byteOf(parent, key);
    if (isDict(parent) && unset !== undefined && !parent.has(key as string)) return this.value(unset);
    const found = isDict(parent)
      ? parent.get(key as string)
      : isList(parent) && typeof key === 'number'
        ? parent.at(key)
        : undefined;
    if (found === undefined) throw new TemplateFailure(`${spell(expression)} is not set`);
    return found;
  }

  private call({ name, args }: ExpressionOf<'call'>): Value {
    const { mustKnow, apply } = FUNCTIONS[name];
    const values = args.map((argument) => this.value(argument));
    const unknown = mustKnow === 'nothing' ? [] : values.filter(mustKnow === 'all' ? hasUnknown : isUnknown);
    return unknown.length > 0 ? madeFrom(...unknown) : apply(...values);
  }

  private operation({ operator, ...operands }: ExpressionOf<'operator'>): Value {
    const left = this.value(operands.left);
    if (operator === 'and' || operator === 'or') {
      if (isUnknown(left)) return left;
      return isTruthy(left) === (operator === 'or') ? left : this.value(operands.right);
    }
    const right = this.value(operands.right);
    if (operator === '+') {
      if (typeof left === 'string' && typeof right === 'string') return left + right;
      throw new BeyondUs('it adds values that are not text');
    }
    if (
      left !== null &&
      right !== null &&
      hasUnknown([left, isDict(right) && operator === 'in' ? [...right.keys()] : right])
    ) {
      return madeFrom(left, right);
    }
    if (operator === 'in') return contains(right, left);
    return operator === '==' || operator === '!='
      ? areEqual(left, right) === (operator === '==')
      : compare(operator, left, right);
  }

  private choice({ test, yes, no }: ExpressionOf<'choice'>): Value {
    const verdict = this.value(test);
    if (!isUnknown(verdict)) return this.value(isTruthy(verdict) ? yes : no);
    const possible = [...this.tentative(yes), ...this.tentative(no)];
    return possible.length === 1 ? possible[0] : madeFrom(verdict, ...possible);
  }

  private loop({ variable, over, item }: ExpressionOf<'loop'>): Value {
    const collection = this.value(over);
    if (isUnknown(collection)) return madeFrom(collection);
    const outer = this.variables.get(variable);
    try {
      return itemsOf(collection).flatMap((element) => {
        this.variables.set(variable, element);
        return this.present(item);
      });
    } finally {
      if (outer === undefined) this.variables.delete(variable);
      else this.variables.set(variable, outer);
    }
  }
}

/** A context in which every value is a stand-in, for what a body gives whoever its owner is. */
export const UNKNOWN_CONTEXT: JsonObject = new Proxy({}, { get: (_, name) => standIn(String(name)) });

/** What real ytt would make of the body, given the controller's context. Stand-ins in it flow through. */
export function evaluate(body: Expression, context: JsonObject): Evaluation {
  try {
    return { kind: 'value', value: toJson(new Evaluator(context).value(body)) };
  } catch (error) {
    if (error instanceof TemplateFailure) return { kind: 'failed', stderr: error.message };
    if (error instanceof BeyondUs) {
      return { kind: 'not-evaluated', reason: `the template needs real ytt, because ${error.message}` };
    }
    throw error;
  }
}
