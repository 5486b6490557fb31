import { CURRENT, type Dialect } from './dialect';
import { bracketed, flat, phrase, type Code } from './layout';
import { parametersIn } from './program';
import { canBeBlock } from './yaml-members';
import { FUNCTIONS, type FunctionName } from '../expression/library';
import { call, isEncoder, listOf, type Expression, type ExpressionOf, type Field, type Item } from '../expression/tree';
import type { Scalar } from '../expression/value';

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
const BINDING = { choice: 0, or: 1, and: 2, not: 3, comparison: 4, sum: 5, atom: 6 } as const;

const [LONGEST_WORD, LONGEST_CASE] = [48, 120];

function bindingOf(expression: Expression): number {
  if (expression.kind === 'choice' || expression.kind === 'not') return BINDING[expression.kind];
  if (expression.kind !== 'operator') return BINDING.atom;
  if (expression.operator === '+') return BINDING.sum;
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

export function withoutConditions(expression: Expression): Expression {
  const isConditional = ({ when }: Item): boolean => when !== undefined;
  if (expression.kind === 'list' && expression.items.some(isConditional)) {
    return joinConditional(expression.items, (run) => listOf(run.map(({ value }) => value)), 'concat');
  }
  if (expression.kind === 'map' && expression.fields.some(isConditional)) {
    return joinConditional<Field>(expression.fields, (fields) => ({ kind: 'map', fields }), 'merge');
  }
  return expression;
}

/** Writes expressions as Starlark, and notes the names that they use. */
export class StarlarkWriter {
  readonly functions = new Set<FunctionName>();
  readonly contextKeys = new Set<string>();
  private readonly defined = new Set<string>();
  private loopVariables: readonly string[] = [];

  /** `hoist` may move a map to a block of its own, which takes these variables, and return the call of that. */
  constructor(
    private readonly dialect: Dialect,
    private readonly hoist: (document: Expression, parameters: readonly string[]) => string | undefined,
  ) {}

  /** Writes the value of a named part, which later expressions may then use. */
  define(spelling: string, value: Expression): Code {
    const code = this.binding(parametersIn(spelling), () => this.write(value));
    this.defined.add(spelling);
    return code;
  }

  write(original: Expression, atLeast: number = BINDING.choice): Code {
    const expression = withoutConditions(original);
    const code = this.writeBare(expression);
    return bindingOf(expression) < atLeast ? bracketed('()', [code]) : code;
  }

  /**
   * Writes a value that goes straight into YAML, on one line. Only there may a branch be a block, which Starlark cannot
   * look into.
   */
  writeResult(original: Expression, isBlock: (branch: Expression) => boolean): string {
    const expression = withoutConditions(original);
    if (expression.kind === 'list') {
      return `[${expression.items.map(({ value }) => this.writeResult(value, isBlock)).join(', ')}]`;
    }
    if (expression.kind !== 'choice') {
      return (isBlock(original) ? this.hoist(original, this.loopVariables) : undefined) ?? flat(this.write(expression));
    }
    const inner = this.writeResult(expression.yes, isBlock);
    const yes = withoutConditions(expression.yes).kind === 'choice' ? `(${inner})` : inner;
    return `${yes} if ${flat(this.write(expression.test, BINDING.or))} else ${this.writeResult(expression.no, isBlock)}`;
  }

  private binding<T>(variables: readonly string[], write: () => T): T {
    const outer = this.loopVariables;
    this.loopVariables = [...new Set([...outer, ...variables])];
    const written = write();
    this.loopVariables = outer;
    return written;
  }

  private writeBare(expression: Expression): Code {
    switch (expression.kind) {
      case 'literal':
        return writeScalar(expression.value);
      case 'list':
        return this.sequence(
          '[]',
          expression.items.map(({ value }) => value),
        );
      case 'map':
        return bracketed(
          '{}',
          expression.fields.map(({ key, value }) => this.field(key, value)),
        );
      case 'variable':
        for (const name of this.defined.has(expression.name) ? parametersIn(expression.name) : [expression.name]) {
          if (!this.loopVariables.includes(name)) this.contextKeys.add(name);
        }
        return expression.name;
      case 'read':
        return this.read(expression);
      case 'call':
        return this.call(expression);
      case 'operator':
        return phrase(this.operands(expression), expression.operator === '+');
      case 'not':
        return this.negation(expression.operand);
      case 'choice':
        return phrase(this.branches(expression));
      case 'loop':
        return this.loop('[]', expression, () => this.write(expression.item.value));
    }
  }

  private field(key: Expression, value: Expression): Code {
    return [this.write(key, BINDING.or), ': ', this.write(value)];
  }

  private negation(operand: Expression): Code {
    if (this.dialect.isFirst || operand.kind !== 'operator' || operand.operator !== 'in') {
      return ['not ', this.write(operand, BINDING.atom)];
    }
    return phrase([this.write(operand.left, BINDING.sum), ['not in ', this.write(operand.right, BINDING.sum)]]);
  }

  private call(expression: ExpressionOf<'call'>): Code {
    const { name, args } = expression;
    const { isFirst, functions } = this.dialect;
    const syntax = isFirst ? undefined : this.syntaxFor(expression);
    if (syntax !== undefined) return syntax;
    this.functions.add(name);
    const mayHoist = isEncoder(expression) && (!isFirst || this.loopVariables.length === 0);
    const block = mayHoist ? this.hoist(args[0], this.loopVariables) : undefined;
    return [functions.get(name)?.spelling ?? name, block === undefined ? this.sequence('()', args) : `(${block})`];
  }

  /** A call that Starlark has a form of its own for. */
  private syntaxFor({ name, args }: ExpressionOf<'call'>): Code | undefined {
    const [first, ...rest] = args;
    // A dot straight after a number would be its decimal point.
    const beforeDot = (): Code =>
      this.write(first, BINDING.atom + Number(first.kind === 'literal' && typeof first.value === 'number'));
    const { method } = FUNCTIONS[name];
    if (method !== undefined) return [beforeDot(), `.${method}`, this.sequence('()', rest)];
    if (name === 'dict_update') {
      return ['dict', bracketed('()', [this.write(first), ['**', this.write(rest[0], BINDING.atom)]])];
    }
    if (name === 'dict_without') {
      return ['{k: v for k, v in ', beforeDot(), '.items() if k not in ', this.write(rest[0]), '}'];
    }
    if (name !== 'dict' || rest.length > 0 || first?.kind !== 'loop') return undefined;
    const pair = withoutConditions(first.item.value);
    if (pair.kind !== 'list' || pair.items.length !== 2) return undefined;
    return this.loop('{}', first, () => this.field(pair.items[0].value, pair.items[1].value));
  }

  private sequence(brackets: string, values: readonly Expression[]): Code {
    const parts = values.map((value) => this.write(value));
    const isWord = (part: Code, index: number): boolean =>
      values[index].kind === 'literal' || flat(part).length < LONGEST_WORD;
    return bracketed(brackets, parts, parts.every(isWord));
  }

  private read({ of, key, unset }: ExpressionOf<'read'>): Code {
    const parent = this.write(of, BINDING.atom);
    if (unset === undefined) return [parent, `[${writeScalar(key)}]`];
    const otherwise = flat(this.write(unset));
    return [
      parent,
      `.get(${writeScalar(key)}${otherwise === 'None' && !this.dialect.isFirst ? '' : `, ${otherwise}`})`,
    ];
  }

  /** A run of `and`, of `or` or of `+` is one phrase. */
  private operands(expression: ExpressionOf<'operator'>): Code[] {
    const { operator, left, right } = expression;
    const binding = bindingOf(expression);
    const first =
      binding !== BINDING.comparison && left.kind === 'operator' && left.operator === operator
        ? this.operands(left)
        : [this.write(left, binding === BINDING.comparison ? BINDING.sum : binding)];
    return [...first, [`${operator} `, this.write(right, binding + 1)]];
  }

  /** And so is a run of `else`, with a line for each case that fits on one. */
  private branches({ test, yes, no }: ExpressionOf<'choice'>, lead: string = ''): Code[] {
    const parts = [
      [lead, this.write(yes, BINDING.or)],
      ['if ', this.write(test, BINDING.or)],
    ];
    const first = flat(parts).length < LONGEST_CASE ? [[parts[0], ' ', parts[1]]] : parts;
    const rest = withoutConditions(no);
    return [...first, ...(rest.kind === 'choice' ? this.branches(rest, 'else ') : [['else ', this.write(rest)]])];
  }

  private loop(brackets: string, { variable, over, item: { when } }: ExpressionOf<'loop'>, each: () => Code): Code {
    const source = [`for ${variable} in `, this.write(over, BINDING.or)];
    return this.binding([variable], () =>
      bracketed(brackets, [phrase([each(), source, ...(when ? [['if ', this.write(when, BINDING.or)]] : [])])]),
    );
  }
}

/** How wide an expression is on one line, with a name of the usual length for each block. */
export function widthOf(expression: Expression): number {
  return flat(
    new StarlarkWriter(CURRENT, (block) => (canBeBlock(block) ? 'deployment_yaml()' : undefined)).write(expression),
  ).length;
}
