// Works out at synth what does not depend on the owner. A param never counts as known, however a blueprint fixes it:
// a template is cluster-wide, and a blueprint outside the app may use it with another value.
import { cannotFail } from './cannot-fail';
import { evaluate } from './evaluate';
import {
  childrenOf,
  isEncoder,
  literal,
  literalText,
  mapChildren,
  type Expression,
  type ExpressionOf,
  type Item,
} from './tree';
import { containsStandIn } from '../../manifests/stand-in';

/** Beyond ASCII, text may look like a stand-in, and its case depends on the version of Unicode. */
const NOT_ASCII = /[\u0080-\uffff]/;

/** The checks judge the objects that a template encodes, so those stay objects. */
function isConstant(expression: Expression): boolean {
  if (NOT_ASCII.test(literalText(expression) ?? '')) return false;
  return expression.kind !== 'variable' && !isEncoder(expression) && childrenOf(expression).every(isConstant);
}

/** A scalar, unless it fails, which it must go on doing on the cluster. A collection would lose the order of its keys. */
function valueOf(expression: Expression): Expression {
  const result = evaluate(expression, {});
  if (result.kind !== 'value' || (typeof result.value === 'object' && result.value !== null)) return expression;
  const isExact = typeof result.value !== 'number' || Number.isSafeInteger(result.value);
  return isExact && !containsStandIn(String(result.value)) ? literal(result.value) : expression;
}

const verdictOf = (test: Expression): boolean | undefined => (test.kind === 'literal' ? !!test.value : undefined);

function decided<Member extends Item>(members: readonly Member[]): readonly Member[] {
  if (members.every(({ when }) => when === undefined)) return members;
  return members.flatMap((member) => {
    const verdict = member.when && verdictOf(member.when);
    return verdict === undefined ? [member] : verdict ? [{ ...member, when: undefined }] : [];
  });
}

function joined(text: ExpressionOf<'call'>): Expression {
  const parts: Expression[] = [];
  for (const part of text.args.flatMap((each) => (each.kind === 'call' && each.name === 'text' ? each.args : [each]))) {
    const [before, after] = [parts.length > 0 ? literalText(parts[parts.length - 1]) : undefined, literalText(part)];
    if (before !== undefined && after !== undefined) parts[parts.length - 1] = literal(before + after);
    else parts.push(part);
  }
  return parts.length === 1 && literalText(parts[0]) !== undefined ? parts[0] : { ...text, args: parts };
}

function isNeverNull(expression: Expression): boolean {
  if (expression.kind === 'choice') return isNeverNull(expression.yes) && isNeverNull(expression.no);
  if (expression.kind === 'operator') return expression.operator === 'or' && isNeverNull(expression.right);
  return expression.kind === 'literal'
    ? expression.value !== null
    : expression.kind === 'call' && expression.name === 'text';
}

/** `value if value != None else …`, which is what `fn.fallback` makes of a computed value. */
function isNeedlessFallback({ test, yes }: ExpressionOf<'choice'>): boolean {
  if (test.kind !== 'operator' || test.operator !== '!=' || test.left !== yes) return false;
  return test.right.kind === 'literal' && test.right.value === null && isNeverNull(yes);
}

function lengthOf(list: Expression): Expression | undefined {
  return list.kind === 'list' && cannotFail(list) ? literal(list.items.length) : undefined;
}

/** What a repeated key does depends on how its map is written, so one that may have such a key keeps its form. */
function foldMap({ fields }: ExpressionOf<'map'>, original: ExpressionOf<'map'>): Expression {
  const keys = new Set(fields.map(({ key }) => literalText(key)));
  if (keys.size === fields.length && (keys.size === 1 || !keys.has(undefined))) {
    return { kind: 'map', fields: decided(fields) };
  }
  return { kind: 'map', fields: fields.map((field, index) => ({ ...field, key: original.fields[index].key })) };
}

function foldNode(node: Expression, original: Expression): Expression {
  switch (node.kind) {
    case 'list':
      return { kind: 'list', items: decided(node.items) };
    case 'map':
      return foldMap(node, original as typeof node);
    case 'choice': {
      if (isNeedlessFallback(node)) return node.yes;
      const verdict = verdictOf(node.test);
      return verdict === undefined ? node : verdict ? node.yes : node.no;
    }
    case 'operator': {
      const verdict = node.operator === 'and' || node.operator === 'or' ? verdictOf(node.left) : undefined;
      if (verdict !== undefined) return verdict === (node.operator === 'or') ? node.left : node.right;
      break;
    }
    case 'call':
      if (node.name === 'text' && !isConstant(node)) return joined(node);
      if (node.name === 'len') return lengthOf(node.args[0]) ?? (isConstant(node) ? valueOf(node) : node);
      break;
    case 'read':
    case 'loop':
      return node;
    default:
  }
  return isConstant(node) ? valueOf(node) : node;
}

/** An expression that gives the same for every owner, with less left to do. */
export function fold(root: Expression): Expression {
  const folded = new Map<Expression, Expression>();
  const visit = (expression: Expression): Expression => {
    if (expression.kind === 'literal' || expression.kind === 'variable') return expression;
    let result = folded.get(expression);
    if (result === undefined) folded.set(expression, (result = foldNode(mapChildren(expression, visit), expression)));
    return result;
  };
  return visit(root);
}
