import type { Dialect } from './dialect';
import { FUNCTIONS, FUNCTION_NAMES, type FunctionName } from '../expression/library';
import {
  call,
  isConstantList,
  isLoopVariable,
  isPlainData,
  listOf,
  literal,
  literalKey,
  operation,
  variable,
  type Expression,
  type Field,
  type Operator,
} from '../expression/tree';

/** The text is not in our dialect, so it is left to real ytt. */
export class ForeignYtt extends Error {}

const TOKEN = /\s*("(?:[^"\\]|\\.)*"|-?\d[\d.]*(?:e[-+]\d+)?|\.?[A-Za-z_]\w*|[=!<>]=|\*\*|\S)/gy;
const CONSTANTS = new Map([
  ['None', literal(null)],
  ['True', literal(true)],
  ['False', literal(false)],
]);
const COMPARISONS = ['==', '!=', '<', '<=', '>', '>=', 'in'];
const BY_METHOD = new Map(
  FUNCTION_NAMES.flatMap((name) => (FUNCTIONS[name].method ? [[`.${FUNCTIONS[name].method}`, name]] : [])),
);
const MAX_DEPTH = 500;

function readString(token: string): string {
  return token.slice(1, -1).replace(/(?:\\x[\da-f]{2})+|\\(.)/g, (bytes, letter: string | undefined) => {
    if (letter === undefined) return Buffer.from(bytes.replaceAll('\\x', ''), 'hex').toString();
    return { n: '\n', t: '\t' }[letter] ?? letter;
  });
}

/** What the calls in one template can mean. */
export interface Vocabulary {
  /** The dialect's functions by their spelling, each with the number of its arguments if that is fixed. */
  readonly functions: ReadonlyMap<string, { readonly name: FunctionName; readonly arity?: number }>;
  /** What a call of each of the template's own functions stands for. */
  readonly named: Map<string, Expression>;
  /** The template's own names for lists of constants. */
  readonly constantLists: Set<string>;
}

export function vocabularyOf(dialect: Dialect): Vocabulary {
  const functions = [...dialect.functions].map(([name, { spelling, lines }]) => {
    const signature = lines.find((line) => line.startsWith(`def ${name}(`))?.split(':')[0];
    return [spelling, { name, arity: signature?.includes('*') ? undefined : signature?.split(',').length }] as const;
  });
  return { functions: new Map(functions), named: new Map(), constantLists: new Set() };
}

/** Reads what `StarlarkWriter` writes. It may accept more, which is harmless: the caller writes the result again. */
class StarlarkReader {
  private readonly tokens: string[];
  private position = 0;
  private depth = 0;

  constructor(
    text: string,
    private readonly vocabulary: Vocabulary,
  ) {
    this.tokens = [...text.matchAll(TOKEN)].map(([, token]) => token);
  }

  whole(): Expression {
    const expression = this.choice();
    if (this.position < this.tokens.length) throw new ForeignYtt();
    return expression;
  }

  private take(token: string): boolean {
    if (this.tokens[this.position] !== token) return false;
    this.position++;
    return true;
  }

  private expect(...tokens: string[]): void {
    if (!tokens.every((token) => this.take(token))) throw new ForeignYtt();
  }

  private next(): string {
    if (this.position >= this.tokens.length) throw new ForeignYtt();
    return this.tokens[this.position++];
  }

  private separated<T>(close: string, read: () => T, found: T[] = []): T[] {
    while (!this.take(close)) {
      if (found.length > 0) this.expect(',');
      found.push(read());
    }
    return found;
  }

  private choice(): Expression {
    if (++this.depth > MAX_DEPTH) throw new ForeignYtt();
    let result = this.logical('or');
    if (this.take('if')) {
      const test = this.logical('or');
      this.expect('else');
      result = { kind: 'choice', test, yes: result, no: this.choice() };
    }
    this.depth--;
    return result;
  }

  private logical(operator: 'or' | 'and'): Expression {
    const operand = (): Expression => (operator === 'or' ? this.logical('and') : this.comparison());
    let left = operand();
    while (this.take(operator)) left = operation(operator, left, operand());
    return left;
  }

  private comparison(): Expression {
    if (this.take('not')) return { kind: 'not', operand: this.reads() };
    const left = this.sum();
    if (this.take('not')) {
      this.expect('in');
      return { kind: 'not', operand: operation('in', left, this.sum()) };
    }
    if (!COMPARISONS.includes(this.tokens[this.position])) return left;
    return operation(this.next() as Operator, left, this.sum());
  }

  private sum(): Expression {
    let left = this.reads();
    while (this.take('+')) left = operation('+', left, this.reads());
    return left;
  }

  /** For where Starlark and our evaluator differ on whether a value is worked out. */
  private plainData(): Expression {
    const value = this.choice();
    if (!isPlainData(value)) throw new ForeignYtt();
    return value;
  }

  private key(): string | number {
    const key = literalKey(this.atom());
    if (key === undefined) throw new ForeignYtt();
    return key;
  }

  private reads(): Expression {
    let of = this.atom();
    for (;;) {
      if (this.take('[')) {
        of = { kind: 'read', of, key: this.key() };
        this.expect(']');
      } else if (this.take('.get')) {
        this.expect('(');
        const key = this.key();
        of = { kind: 'read', of, key, unset: this.take(',') ? this.plainData() : literal(null) };
        this.expect(')');
      } else {
        const name = BY_METHOD.get(this.tokens[this.position]);
        if (name === undefined) return of;
        this.position++;
        this.expect('(');
        of = call(name, of, ...this.separated(')', () => this.choice()));
      }
    }
  }

  private listOrLoop(): Expression {
    if (this.take(']')) return { kind: 'list', items: [] };
    const value = this.choice();
    if (this.take('for')) return this.loop(value, ']');
    return { kind: 'list', items: this.separated(']', () => ({ value: this.choice() }), [{ value }]) };
  }

  /** What follows the `for`. */
  private loop(value: Expression, close: string): Expression {
    const name = this.next();
    if (!isLoopVariable(name)) throw new ForeignYtt();
    this.expect('in');
    const over = this.logical('or');
    const when = this.take('if') ? this.logical('or') : undefined;
    this.expect(close);
    return { kind: 'loop', variable: name, over, item: { value, when } };
  }

  private field(): Field {
    const key = this.logical('or');
    this.expect(':');
    return { key, value: this.choice() };
  }

  private mapOrLoop(): Expression {
    if (this.take('}')) return { kind: 'map', fields: [] };
    const first = this.field();
    if (!this.take('for')) return { kind: 'map', fields: this.separated('}', () => this.field(), [first]) };
    if (!this.take('k')) return call('dict', this.loop(listOf([first.key, first.value]), '}'));
    this.expect(',', 'v', 'in');
    const map = this.reads();
    this.expect('.items', '(', ')', 'if', 'k', 'not', 'in');
    const keys = this.choice();
    const isNamed = keys.kind === 'variable' && this.vocabulary.constantLists.has(keys.name);
    if (!isNamed && !isConstantList(keys)) throw new ForeignYtt();
    this.expect('}');
    return call('dict_without', map, keys);
  }

  private call(spelling: string): Expression {
    let isSpread = false;
    const args = this.separated(')', () => ((isSpread = this.take('**')), this.choice()));
    if (isSpread && args.length === 2) return call('dict_update', ...args);
    const meaning = this.vocabulary.named.get(spelling);
    if (meaning !== undefined) return meaning;
    const { name, arity = args.length } = this.vocabulary.functions.get(spelling) ?? {};
    if (name === undefined || args.length !== arity) throw new ForeignYtt();
    return { kind: 'call', name, args };
  }

  /** What follows `data.values`. */
  private directPath(): Expression {
    let of = variable(this.next().slice(1));
    while (this.tokens[this.position]?.startsWith('.')) of = { kind: 'read', of, key: this.next().slice(1) };
    return of;
  }

  private atom(): Expression {
    const token = this.next();
    if (token === '[') return this.listOrLoop();
    if (token === '{') return this.mapOrLoop();
    if (token === '(') {
      const inner = this.choice();
      this.expect(')');
      return inner;
    }
    if (token.length > 1 && token.startsWith('"')) return literal(readString(token));
    if (/^-?\d/.test(token)) return literal(Number(token));
    if (!/^[A-Za-z_]/.test(token)) throw new ForeignYtt();
    if (token === 'data' && this.take('.values')) return this.directPath();
    const member = this.tokens[this.position] ?? '';
    const isModule = member.startsWith('.') && this.vocabulary.functions.has(token + member);
    const name = isModule ? token + this.next() : token;
    return CONSTANTS.get(name) ?? (this.take('(') ? this.call(name) : variable(name));
  }
}

export function readStarlark(text: string, vocabulary: Vocabulary): Expression {
  return new StarlarkReader(text, vocabulary).whole();
}
