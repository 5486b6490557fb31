import { call, listOf, type Expression, type Field, type Item, type Scalar } from './tree';

const NAMED_ESCAPES: Readonly<Record<string, string>> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\t': '\\t' };

/** All but printable ASCII and letters of other scripts. This Starlark has no `\u`, so the rest is written as bytes. */
const NEEDS_ESCAPE = /["\\]|[^\x20-\x7e\p{L}]/gu;

function writeString(text: string): string {
  const asBytes = (character: string): string => Buffer.from(character).toString('hex').replace(/../g, '\\x$&');
  return `"${text.replace(NEEDS_ESCAPE, (character) => NAMED_ESCAPES[character] ?? asBytes(character))}"`;
}

function writeScalar(value: Scalar): string {
  if (typeof value === 'string') return writeString(value);
  if (typeof value !== 'number') return value === null ? 'None' : value ? 'True' : 'False';
  return Number.isInteger(value) && !Number.isSafeInteger(value) ? value.toExponential() : String(value);
}

/** How tightly each form binds, loosest first. */
const BINDING = { choice: 0, or: 1, and: 2, not: 3, comparison: 4, atom: 5 } as const;

function bindingOf(expression: Expression): number {
  if (expression.kind === 'choice' || expression.kind === 'not') return BINDING[expression.kind];
  if (expression.kind !== 'operator') return BINDING.atom;
  return expression.operator === 'or' || expression.operator === 'and'
    ? BINDING[expression.operator]
    : BINDING.comparison;
}

/** Starlark has no conditional members, so each becomes a collection of its own that may be empty. */
function joinConditional<Member extends Item>(
  members: readonly Member[],
  collect: (run: Member[]) => Expression,
  join: 'concat' | 'merge',
): Expression {
  const parts: Expression[] = [];
  let run: Member[] = [];
  for (const member of members) {
    if (member.when === undefined) {
      run.push(member);
      continue;
    }
    if (run.length > 0) parts.push(collect(run));
    parts.push({ kind: 'choice', test: member.when, yes: collect([{ ...member, when: undefined }]), no: collect([]) });
    run = [];
  }
  if (run.length > 0) parts.push(collect(run));
  return parts.length === 1 ? parts[0] : call(join, ...parts);
}

function withoutConditions(expression: Expression): Expression {
  const isConditional = ({ when }: Item): boolean => when !== undefined;
  if (expression.kind === 'list' && expression.items.some(isConditional)) {
    return joinConditional(expression.items, (run) => listOf(run.map(({ value }) => value)), 'concat');
  }
  if (expression.kind === 'map' && expression.fields.some(isConditional)) {
    return joinConditional<Field>(expression.fields, (fields) => ({ kind: 'map', fields }), 'merge');
  }
  return expression;
}

/** Writes expressions as Starlark on one line, and notes the names that they use. */
export class StarlarkWriter {
  readonly functions = new Set<string>();
  readonly contextKeys = new Set<string>();
  private readonly loopVariables: string[] = [];

  /** `hoist` may move the argument of an encoder to a block of its own, and return the call that stands for it. */
  constructor(private readonly hoist: (document: Expression) => string | undefined) {}

  write(original: Expression, atLeast: number = BINDING.choice): string {
    const expression = withoutConditions(original);
    const text = this.writeBare(expression);
    return bindingOf(expression) < atLeast ? `(${text})` : text;
  }

  /**
   * Writes a value that goes straight into YAML. Only there may a branch be a block, which Starlark cannot look into.
   * `asBlock` may move a branch to one, and return the call that stands for it.
   */
  writeResult(original: Expression, asBlock: (branch: Expression) => string | undefined): string {
    const expression = withoutConditions(original);
    if (expression.kind === 'list') {
      return `[${expression.items.map(({ value }) => this.writeResult(value, asBlock)).join(', ')}]`;
    }
    if (expression.kind !== 'choice') return asBlock(original) ?? this.write(expression);
    const inner = this.writeResult(expression.yes, asBlock);
    const yes = withoutConditions(expression.yes).kind === 'choice' ? `(${inner})` : inner;
    return `${yes} if ${this.write(expression.test, BINDING.or)} else ${this.writeResult(expression.no, asBlock)}`;
  }

  private writeBare(expression: Expression): string {
    switch (expression.kind) {
      case 'literal':
        return writeScalar(expression.value);
      case 'list':
        return `[${expression.items.map(({ value }) => this.write(value)).join(', ')}]`;
      case 'map':
        return `{${expression.fields.map(({ key, value }) => `${this.write(key, BINDING.or)}: ${this.write(value)}`).join(', ')}}`;
      case 'variable':
        if (!this.loopVariables.includes(expression.name)) this.contextKeys.add(expression.name);
        return expression.name;
      case 'read': {
        const [of, key] = [this.write(expression.of, BINDING.atom), writeScalar(expression.key)];
        return expression.unset === undefined ? `${of}[${key}]` : `${of}.get(${key}, ${this.write(expression.unset)})`;
      }
      case 'call': {
        this.functions.add(expression.name);
        const isEncoder = expression.name === 'yaml.encode' || expression.name === 'json.encode';
        const block = isEncoder && this.loopVariables.length === 0 ? this.hoist(expression.args[0]) : undefined;
        return `${expression.name}(${block ?? expression.args.map((argument) => this.write(argument)).join(', ')})`;
      }
      case 'operator': {
        const binding = bindingOf(expression);
        const left = this.write(expression.left, binding === BINDING.comparison ? BINDING.atom : binding);
        return `${left} ${expression.operator} ${this.write(expression.right, binding + 1)}`;
      }
      case 'not':
        return `not ${this.write(expression.operand, BINDING.atom)}`;
      case 'choice':
        return `${this.write(expression.yes, BINDING.or)} if ${this.write(expression.test, BINDING.or)} else ${this.write(expression.no)}`;
      case 'loop': {
        const over = this.write(expression.over, BINDING.or);
        this.loopVariables.push(expression.variable);
        const { value, when } = expression.item;
        const text = `[${this.write(value)} for ${expression.variable} in ${over}${when ? ` if ${this.write(when, BINDING.or)}` : ''}]`;
        this.loopVariables.pop();
        return text;
      }
    }
  }
}
