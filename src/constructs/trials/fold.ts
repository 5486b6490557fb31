import { evaluate } from '../../templating';
import { constant, type Expression, type Item } from '../../templating/expression/tree';
import { isTruthy, fromJson } from '../../templating/expression/value';

function knownTest(test: Expression): boolean | undefined {
  const result = evaluate(test, {});
  return result.kind === 'value' ? isTruthy(fromJson(result.value)) : undefined;
}

function foldMembers<Member extends Item>(members: readonly Member[]): Member[] {
  return members.flatMap((member) => {
    const isThere = member.when === undefined || knownTest(member.when);
    return isThere === false ? [] : { ...member, value: fold(member.value), when: isThere ? undefined : member.when };
  });
}

/** An expression with all that reads nothing worked out, so that two ways to say one thing look alike. */
export function fold(expression: Expression): Expression {
  const result = evaluate(expression, {});
  if (result.kind === 'value') return constant(result.value);
  switch (expression.kind) {
    case 'list':
      return { ...expression, items: foldMembers(expression.items) };
    case 'map':
      return { ...expression, fields: foldMembers(expression.fields) };
    case 'call':
      return { ...expression, args: expression.args.map(fold) };
    case 'choice': {
      const isYes = knownTest(expression.test);
      if (isYes !== undefined) return fold(isYes ? expression.yes : expression.no);
      return { ...expression, yes: fold(expression.yes), no: fold(expression.no) };
    }
    default:
      return expression;
  }
}
