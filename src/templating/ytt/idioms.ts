// Puts Starlark's own forms in place of helpers, wherever the types that are certain make them mean the same.
import { ANY } from '../../manifests/schemas';
import {
  ANY_MAP,
  NO_LOOP,
  isAlwaysThere,
  isMapType,
  isText,
  memberType,
  scopeIn,
  typeOf,
  type Scope,
} from '../expression/known-types';
import {
  call,
  hasFalseDefault,
  hasPart,
  isConstantList,
  isPlainData,
  literal,
  literalKey,
  literalText,
  mapChildren,
  operation,
  sureChildrenOf,
  type Expression,
  type ExpressionOf,
  type Item,
} from '../expression/tree';

const NONE = literal(null);
const EMPTY_MAP: Expression = { kind: 'map', fields: [] };

const isCall = (expression: Expression, name: string): expression is ExpressionOf<'call'> =>
  expression.kind === 'call' && expression.name === name;

/** `x["a"] if has(x, "a") else …`, which is what `fn.fallback` makes. */
function readsWhatItTests(test: ExpressionOf<'call'>, yes: Expression): boolean {
  let read = yes;
  for (const key of test.args.slice(1).reverse()) {
    if (read.kind !== 'read' || key.kind !== 'literal' || key.value !== read.key) return false;
    read = read.of;
  }
  const [base] = test.args;
  return read === base || (read.kind === 'variable' && base.kind === 'variable' && read.name === base.name);
}

/** Whether it fails unless the variable is a map. */
function needsMap(expression: Expression, name: string): boolean {
  const isField = expression.kind === 'read' && typeof expression.key === 'string';
  if (isField && expression.of.kind === 'variable') return expression.of.name === name;
  return sureChildrenOf(expression).some((child) => needsMap(child, name));
}

const isEmptyText = (expression: Expression): boolean => literalText(expression) === '';

/** Where only its truth counts, `(x or "") != ""` is `x`. */
function asTest(test: Expression): Expression {
  if (test.kind !== 'operator') return test;
  const { operator, left, right } = test;
  if (operator === 'and' || operator === 'or') return operation(operator, asTest(left), asTest(right));
  const hasEmptyDefault = left.kind === 'operator' && left.operator === 'or' && isEmptyText(left.right);
  return operator === '!=' && hasEmptyDefault && isEmptyText(right) ? left.left : test;
}

const withPlainTest = <Member extends Item>(member: Member): Member =>
  member.when ? { ...member, when: asTest(member.when) } : member;

function withPlainTests(node: Expression): Expression {
  switch (node.kind) {
    case 'choice':
      return { ...node, test: asTest(node.test) };
    case 'not':
      return { ...node, operand: asTest(node.operand) };
    case 'list':
      return { ...node, items: node.items.map(withPlainTest) };
    case 'map':
      return { ...node, fields: node.fields.map(withPlainTest) };
    default:
      return node;
  }
}

class Rewriter {
  private readonly done = new Map<Expression, Expression>();

  /** `scope` also takes for a map each item whose fields are read. Only `sure` says that a map's keys are text. */
  constructor(
    private readonly scope: Scope,
    private readonly sure: Scope,
  ) {}

  rewrite(original: Expression): Expression {
    if (original.kind === 'literal' || original.kind === 'variable') return original;
    let result = this.done.get(original);
    if (result === undefined) this.done.set(original, (result = this.node(original)));
    return result;
  }

  private node(original: Expression): Expression {
    if (original.kind === 'loop') return this.loop(original);
    const node = this.fallback(original) ?? mapChildren(original, (child) => this.rewrite(child));
    if (node.kind === 'operator' && node.operator === 'or') return this.either(node);
    return node.kind === 'call' ? (this.call(node) ?? node) : withPlainTests(node);
  }

  private loop(original: ExpressionOf<'loop'>): Expression {
    const loop = { ...original, over: this.rewrite(original.over) };
    const { variable, item } = loop;
    const scope = new Map(scopeIn(loop, this.scope));
    // An idiom that fails on an item of another type must not get ahead of the author's own message.
    const isMap = needsMap(item.when ?? item.value, variable) && !hasPart(loop, (part) => isCall(part, 'assert.fail'));
    if (isMap && scope.get(variable) === ANY) scope.set(variable, ANY_MAP);
    const inner = new Rewriter(scope, scopeIn(loop, this.sure));
    return { ...loop, item: { when: item.when && asTest(inner.rewrite(item.when)), value: inner.rewrite(item.value) } };
  }

  private call(node: ExpressionOf<'call'>): Expression | undefined {
    switch (node.name) {
      case 'has':
        return this.test(node.args);
      case 'text':
        return this.text(node.args);
      case 'merge':
        return this.merge(node.args);
      case 'omit':
        return this.omit(node.args);
      default:
        return undefined;
    }
  }

  /** The read of a path's last key, which takes each unset map above it for empty. */
  private lastRead([base, ...keys]: readonly Expression[]): ExpressionOf<'read'> | undefined {
    let of = base;
    for (const [index, key] of keys.map(literalKey).entries()) {
      if (key === undefined) break;
      const parent = typeOf(of, this.scope);
      const isThere = isAlwaysThere(parent, key);
      if (!isThere && !(isMapType(parent) && typeof key === 'string')) break;
      if (index === keys.length - 1) return { kind: 'read', of, key };
      of = { kind: 'read', of, key, unset: isThere ? undefined : EMPTY_MAP };
    }
    return undefined;
  }

  private mayBeNull({ of, key }: ExpressionOf<'read'>): boolean {
    return memberType(typeOf(of, this.scope), key).type === 'any';
  }

  /** `"key" in map`, or `map.get("key") != None`. */
  private test(path: readonly Expression[]): Expression | undefined {
    const read = this.lastRead(path);
    if (typeof read?.key !== 'string') return undefined;
    return this.mayBeNull(read)
      ? operation('!=', { ...read, unset: NONE }, NONE)
      : operation('in', literal(read.key), read.of);
  }

  /** `map.get("key", constant)`, or an item that is always there. */
  private fallback(choice: Expression): Expression | undefined {
    if (choice.kind !== 'choice' || !isCall(choice.test, 'has')) return undefined;
    if (!readsWhatItTests(choice.test, choice.yes)) return undefined;
    const read = this.lastRead(choice.test.args.map((part) => this.rewrite(part)));
    const isForNull = choice.no.kind === 'literal' && choice.no.value === null;
    if (read === undefined || !isPlainData(choice.no) || (this.mayBeNull(read) && !isForNull)) return undefined;
    return typeof read.key === 'number' ? read : { ...read, unset: choice.no };
  }

  /** Before `or`, one false default is as good as another, and a list needs no empty one after it. */
  private either(node: ExpressionOf<'operator'>): Expression {
    const { left, right } = node;
    if (right.kind === 'list' && right.items.length === 0 && typeOf(left, this.scope).type === 'list') return left;
    return hasFalseDefault(left) ? { ...node, left: { ...left, unset: NONE } } : node;
  }

  private text(parts: readonly Expression[]): Expression {
    const texts = parts.map((part) => (isText(part, this.scope) ? part : call('text', part)));
    return texts.length === 0 ? literal('') : texts.reduce((left, right) => operation('+', left, right));
  }

  /** The value as what is certainly a map, with an unset one as empty. */
  private asMap(value: Expression): Expression | undefined {
    const isUnsetNull = value.kind === 'read' && value.unset?.kind === 'literal' && value.unset.value === null;
    const map = isUnsetNull ? { ...value, unset: EMPTY_MAP } : value;
    return isMapType(typeOf(map, this.sure)) ? map : undefined;
  }

  private merge(values: readonly Expression[]): Expression | undefined {
    const maps = values.flatMap((value) => this.asMap(value) ?? []);
    if (maps.length < Math.max(values.length, 1)) return undefined;
    return maps.reduce((map, more) => call('dict_update', map, more));
  }

  private omit([value, keys]: readonly Expression[]): Expression | undefined {
    const map = this.asMap(value);
    return map && isConstantList(keys) ? call('dict_without', map, keys) : undefined;
  }
}

/** An expression that gives the same for every owner, and reads as Starlark is written by hand. */
export function withIdioms(body: Expression): Expression {
  return new Rewriter(NO_LOOP, NO_LOOP).rewrite(body);
}
