import { isMapType, typeOf } from './known-types';
import { childrenOf, isLoopVariable, literalKey, sureChildrenOf, unwindReads, type Expression } from './tree';

/** One place where an expression reads the controller's context. */
export interface ContextRead {
  /** From the root of the context. */
  readonly keys: readonly (string | number)[];
  /** Whether every stamp fails without the value. Otherwise only evaluating the expression tells. */
  readonly isNeeded: boolean;
}

const isContextKey = (base: Expression): base is Expression & { name: string } =>
  base.kind === 'variable' && !isLoopVariable(base.name);

/** For `has(map, "key")` and `"key" in map`, the map and then the keys that it is asked for. */
function testedPath(test: Expression): readonly Expression[] | undefined {
  if (test.kind === 'call') return test.name === 'has' ? test.args : undefined;
  const isKey = test.kind === 'operator' && test.operator === 'in' && test.left.kind === 'literal';
  return isKey && isMapType(typeOf(test.right)) ? [test.right, test.left] : undefined;
}

/** The read that this very node is, if it is one. `always` is false where it is evaluated only on a condition. */
function asRead(expression: Expression, always: boolean): ContextRead | undefined {
  const [read, ...asked] = testedPath(expression) ?? [expression];
  const { base, keys } = unwindReads(read);
  if (!isContextKey(base)) return undefined;
  const known = asked.flatMap((key) => literalKey(key) ?? []);
  const hasDefault = read.kind === 'read' && read.unset !== undefined;
  return { keys: [base.name, ...keys, ...known], isNeeded: always && read === expression && !hasDefault };
}

export function contextReads(body: Expression): ContextRead[] {
  const reads: ContextRead[] = [];
  const visit = (expression: Expression, always: boolean): void => {
    const read = asRead(expression, always);
    if (read !== undefined) return void reads.push(read);
    const sure = always ? sureChildrenOf(expression) : [];
    for (const child of childrenOf(expression)) if (child.kind !== 'literal') visit(child, sure.includes(child));
  };
  visit(body, true);
  return reads;
}
