import { isAlwaysThere, isMapType, isText, typeOf } from './known-types';
import { childrenOf, literalText, type Expression } from './tree';

const isMap = (expression: Expression): boolean => isMapType(typeOf(expression));

/** Whether the node has a value wherever its children have one. */
function isTotal(node: Expression): boolean {
  switch (node.kind) {
    case 'read':
      return isMap(node.of) && (node.unset !== undefined || isAlwaysThere(typeOf(node.of), node.key));
    case 'call':
      if (node.name === 'dict_without') return isMap(node.args[0]);
      if (node.name === 'dict_update') return node.args.every(isMap);
      if (node.name === 'text') return node.args.every((part) => isText(part));
      return (
        node.name === 'named' || (node.name === 'has' && node.args.slice(1).every((key) => key.kind === 'literal'))
      );
    case 'operator':
      if (node.operator === '+') return isText(node.left) && isText(node.right);
      if (node.operator === 'in') return isText(node.left) && isMap(node.right);
      return ['==', '!=', 'and', 'or'].includes(node.operator);
    case 'list':
      return node.items.every(({ when }) => !when);
    case 'map': {
      const keys = new Set(node.fields.flatMap(({ key, when }) => (when ? [] : (literalText(key) ?? []))));
      return keys.size === node.fields.length;
    }
    default:
      return node.kind !== 'loop';
  }
}

const verdicts = new WeakMap<Expression, boolean>();

/** Whether it has a value for every owner, so that it can be worked out where nothing may need it. */
export function cannotFail(expression: Expression): boolean {
  let verdict = verdicts.get(expression);
  if (verdict === undefined) {
    verdict = childrenOf(expression).every(cannotFail) && isTotal(expression);
    verdicts.set(expression, verdict);
  }
  return verdict;
}
