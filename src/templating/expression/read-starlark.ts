import { FUNCTIONS } from './functions';
import { METHODS } from './starlark-helpers';
import {
  call,
  isLoopVariable,
  literal,
  variable,
  type Expression,
  type Field,
  type FunctionName,
  type Operator,
} from './tree';

/** The text is not in our dialect, so it is left to real ytt. */
export class ForeignYtt extends Error {}

const TOKEN = /\s*("(?:[^"\\]|\\.)*"|-?\d[\d.]*(?:e[-+]\d+)?|\.?[A-Za-z_]\w*|[=!<>]=|\S)/gy;
const CONSTANTS = new Map([
  ['None', literal(null)],
  ['True', literal(true)],
  ['False', literal(false)],
]);
const COMPARISONS = ['==', '!=', '<', '<=', '>', '>=', 'in'];
const BY_METHOD = new Map([...METHODS].map(([name, method]) => [`.${method}`, name]));
const MAX_DEPTH = 500;

function readString(token: string): string {
  return token.slice(1, -1).replace(/(?:\\x[\da-f]{2})+|\\(.)/g, (bytes, letter: string | undefined) => {
    if (letter === undefined) return Buffer.from(bytes.replaceAll('\\x', ''), 'hex').toString();
    return { n: '\n', t: '\t' }[letter] ?? letter;
  });
}

/** Reads what `StarlarkWriter` writes. It may accept more, which is harmless: the caller writes the result again. */
class StarlarkReader {
  private readonly tokens: string[];
  private position = 0;
  private depth = 0;

  constructor(
    text: string,
    private readonly named: ReadonlyMap<string, Expression>,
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

  private expect(token: string): void {
    if (!this.take(token)) throw new ForeignYtt();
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
    while (this.take(operator)) left = { kind: 'operator', operator, left, right: operand() };
    return left;
  }

  private comparison(): Expression {
    if (this.take('not')) return { kind: 'not', operand: this.reads() };
    const left = this.reads();
    if (!COMPARISONS.includes(this.tokens[this.position])) return left;
    return { kind: 'operator', operator: this.next() as Operator, left, right: this.reads() };
  }

  private key(): string | number {
    const key = this.atom();
    if (key.kind !== 'literal' || (typeof key.value !== 'string' && typeof key.value !== 'number')) {
      throw new ForeignYtt();
    }
    return key.value;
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
        of = { kind: 'read', of, key, unset: this.take(',') ? this.choice() : literal(null) };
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
    if (!this.take('for')) {
      return { kind: 'list', items: this.separated(']', () => ({ value: this.choice() }), [{ value }]) };
    }
    const name = this.next();
    if (!isLoopVariable(name)) throw new ForeignYtt();
    this.expect('in');
    const over = this.logical('or');
    const when = this.take('if') ? this.logical('or') : undefined;
    this.expect(']');
    return { kind: 'loop', variable: name, over, item: { value, when } };
  }

  private field(): Field {
    const key = this.logical('or');
    this.expect(':');
    return { key, value: this.choice() };
  }

  private call(name: string): Expression {
    const args = this.separated(')', () => this.choice());
    const meaning = this.named.get(name);
    if (meaning !== undefined) return meaning;
    if (!Object.hasOwn(FUNCTIONS, name)) throw new ForeignYtt();
    return { kind: 'call', name: name as FunctionName, args };
  }

  private atom(): Expression {
    const token = this.next();
    if (token === '[') return this.listOrLoop();
    if (token === '{') return { kind: 'map', fields: this.separated('}', () => this.field()) };
    if (token === '(') {
      const inner = this.choice();
      this.expect(')');
      return inner;
    }
    if (token.length > 1 && token.startsWith('"')) return literal(readString(token));
    if (/^-?\d/.test(token)) return literal(Number(token));
    if (!/^[A-Za-z_]/.test(token)) throw new ForeignYtt();
    const isModule = Object.hasOwn(FUNCTIONS, `${token}${this.tokens[this.position]}`);
    const name = isModule ? token + this.next() : token;
    return CONSTANTS.get(name) ?? (this.take('(') ? this.call(name) : variable(name));
  }
}

/** `named` holds what a call of each of the template's own functions stands for. */
export function readStarlark(text: string, named: ReadonlyMap<string, Expression>): Expression {
  return new StarlarkReader(text, named).whole();
}
