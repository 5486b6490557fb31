import { childrenOf, isLoopVariable, unwindReads, type Expression, type Item } from './tree';

/** One place where an expression reads the controller's context. */
export interface ContextRead {
  /** From the root of the context. */
  readonly keys: readonly (string | number)[];
  /** Whether every stamp fails without the value. Otherwise only evaluating the expression tells. */
  readonly isNeeded: boolean;
}

const isContextKey = (base: Expression): base is Expression & { name: string } =>
  base.kind === 'variable' && !isLoopVariable(base.name);

function* readsOfItem({ value, when }: Item, always: boolean): Generator<ContextRead> {
  if (when !== undefined) yield* contextReads(when, always);
  yield* contextReads(value, always && when === undefined);
}

/** `always` is false where the expression is evaluated only on a condition. */
export function* contextReads(expression: Expression, always: boolean = true): Generator<ContextRead> {
  const isTest = expression.kind === 'call' && expression.name === 'has';
  const { base, keys } = unwindReads(isTest ? expression.args[0] : expression);
  if (isContextKey(base)) {
    const tested = isTest ? expression.args.slice(1).map((key) => (key.kind === 'literal' ? key.value : null)) : [];
    const known = tested.filter((key) => typeof key === 'string' || typeof key === 'number');
    const hasDefault = expression.kind === 'read' && expression.unset !== undefined;
    yield { keys: [base.name, ...keys, ...known], isNeeded: always && !isTest && !hasDefault };
    return;
  }
  switch (expression.kind) {
    case 'list':
      for (const item of expression.items) yield* readsOfItem(item, always);
      break;
    case 'map':
      for (const field of expression.fields) {
        yield* contextReads(field.key, always && field.when === undefined);
        yield* readsOfItem(field, always);
      }
      break;
    default: {
      const isShortCircuit = expression.kind === 'operator' && ['and', 'or'].includes(expression.operator);
      const onlyFirstIsSure = isShortCircuit || expression.kind === 'choice' || expression.kind === 'loop';
      for (const [index, child] of childrenOf(expression).entries()) {
        yield* contextReads(child, always && (index === 0 || !onlyFirstIsSure));
      }
    }
  }
}
