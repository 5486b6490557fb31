import { commentLine, isIdentifier, propertyName, stringLiteral, templatePiece } from './spelling';
import { call, type Code, type CodeOf, type Entry, literal, named, type Statement } from './tree';
import { entryOf } from '../../checks/collections';

export const WIDTH = 120;

/** Deeper data is easier to read on several lines, even where it would fit on one. */
const FLAT_DEPTH = 2;

/** Moving a long value below such a key would gain it no room. */
const SHORT_KEY = 4;

function depthOf(code: Code, limit: number = FLAT_DEPTH): number {
  if (limit < 0) return 0;
  const deepest = (parts: readonly Code[], below: number): number =>
    parts.reduce((most, part) => Math.max(most, depthOf(part, below)), 0);
  if (code.kind === 'list') return deepest(code.items, limit);
  const values = code.kind === 'map' ? code.entries.map(({ value }) => value) : undefined;
  return values === undefined ? 0 : 1 + deepest(values, limit - 1);
}

const isTable = ({ items }: CodeOf<'list'>): boolean =>
  items.length > 1 && items.every((item) => item.kind === 'map' && item.entries.length > 1);

/** The calls of `a.b().c()`, first to last. */
function linksOf(code: Code): { readonly name: string; readonly args: readonly Code[]; readonly on: Code }[] {
  if (code.kind !== 'call' || code.callee.kind !== 'member') return [];
  return [...linksOf(code.callee.of), { name: accessor(code.callee.key), args: code.args, on: code.callee.of }];
}

/** A blueprint's resources, which are read one to a line. */
function isChain(code: CodeOf<'call'>): boolean {
  const links = linksOf(code);
  return code.args.length > 0 && links.length > 1 && links[links.length - 1].name !== '.describe';
}

function accessor(key: string | number): string {
  if (typeof key === 'number') return `[${key}]`;
  return isIdentifier(key) ? `.${key}` : `[${stringLiteral(key)}]`;
}

function parameterText({ parameter }: CodeOf<'arrow'>): string {
  if (typeof parameter === 'string') return `(${parameter}) =>`;
  return parameter.length === 0 ? '() =>' : `({ ${parameter.join(', ')} }) =>`;
}

function keyText({ key, value }: Entry): string {
  if (key === undefined) return '...';
  return value.kind === 'name' && value.name === key ? '' : `${propertyName(key)}: `;
}

/** Lays code out much as Prettier does, which is too large to ship for this alone. */
export class Printer {
  private readonly flats = new Map<Code, string>();
  private readonly paths = new Map<Code, string>();

  /** `pathOf` gives a file's path from the module that is printed. */
  constructor(private readonly pathOf: (file: CodeOf<'file'>) => string) {}

  statement({ comments = [], variable, code }: Statement, isExported: boolean): string {
    const head = variable === undefined ? '' : `${isExported ? 'export ' : ''}const ${variable} = `;
    return [...comments.map(commentLine), `${head}${this.print(code, '', head.length)};`].join('\n');
  }

  /** The code on one line. It holds a line break if it must not be written so. */
  private flat(code: Code): string {
    return entryOf(this.flats, code, () => {
      const joined = (parts: readonly Code[]): string => parts.map((part) => this.flat(part)).join(', ');
      switch (code.kind) {
        case 'literal':
          return typeof code.value === 'string' ? stringLiteral(code.value) : String(code.value);
        case 'name':
          return code.name;
        case 'file':
          return this.flat(this.reading(code));
        case 'member':
          return this.flat(code.of) + accessor(code.key);
        case 'text': {
          const piece = (part: string | Code): string =>
            typeof part === 'string' ? templatePiece(part) : `\${${this.flat(part)}}`;
          return `${code.isPlain ? '' : 'text'}\`${code.parts.map(piece).join('')}\``;
        }
        case 'spread':
          return `...${this.flat(code.of)}`;
        case 'block':
          return '\n';
        case 'list':
          return isTable(code) ? '\n' : `[${joined(code.items)}]`;
        case 'map':
          if (code.entries.length === 0) return '{}';
          if (code.isTall || depthOf(code) > FLAT_DEPTH || code.entries.some(({ comment }) => comment)) return '\n';
          return `{ ${code.entries.map((entry) => keyText(entry) + this.flat(entry.value)).join(', ')} }`;
        case 'call':
          if (isChain(code)) return '\n';
          return `${code.isNew ? 'new ' : ''}${this.flat(code.callee)}(${joined(code.args)})`;
        case 'arrow':
          return `${parameterText(code)} ${code.body.kind === 'map' ? `(${this.flat(code.body)})` : this.flat(code.body)}`;
      }
    });
  }

  private reading(file: CodeOf<'file'>): CodeOf<'call'> {
    const path = entryOf(this.paths, file, () => this.pathOf(file));
    return call('readFileSync', call('join', named('__dirname'), literal(path)), literal('utf8'));
  }

  /** Leaves room for the comma or semicolon that follows. */
  private fits(text: string, column: number): boolean {
    return column + text.length < WIDTH && !text.includes('\n');
  }

  private print(code: Code, indent: string, column: number): string {
    const flat = this.flat(code);
    if (this.fits(flat, column)) return flat;
    const inner = `${indent}  `;
    switch (code.kind) {
      case 'list':
        return code.items.length === 0 ? flat : `[${this.lines(code.items, indent)}]`;
      case 'map':
        if (code.entries.length === 0) return flat;
        return `{\n${code.entries.map((entry) => this.entry(entry, inner)).join('')}${indent}}`;
      case 'arrow': {
        const head = parameterText(code);
        if (code.body.kind === 'map') return `${head} (${this.print(code.body, indent, column + head.length + 3)})`;
        if (code.body.kind === 'block' || code.body.kind === 'list') {
          return `${head} ${this.print(code.body, indent, column + head.length + 1)}`;
        }
        return `${head}\n${inner}${this.print(code.body, inner, inner.length)}`;
      }
      case 'block': {
        const line = (head: string, part: Code): string =>
          `${inner}${head}${this.print(part, inner, inner.length + head.length)};\n`;
        const lines = code.statements.map(({ variable, code: part }) =>
          line(variable ? `const ${variable} = ` : '', part),
        );
        return `{\n${lines.join('')}${code.returns ? line('return ', code.returns) : ''}${indent}}`;
      }
      case 'call':
        return this.call(code, indent, column);
      case 'file':
        return this.call(this.reading(code), indent, column);
      default:
        return flat;
    }
  }

  private lines(parts: readonly Code[], indent: string): string {
    const inner = `${indent}  `;
    return `\n${parts.map((part) => `${inner}${this.print(part, inner, inner.length)},\n`).join('')}${indent}`;
  }

  private entry(entry: Entry, indent: string): string {
    const comment = entry.comment === undefined ? '' : `${indent}${commentLine(entry.comment)}\n`;
    const head = indent + keyText(entry);
    const { value } = entry;
    const isLongText = value.kind === 'literal' && !this.fits(this.flat(value), head.length);
    if (isLongText && (entry.key ?? '').length > SHORT_KEY) {
      return `${comment}${head.trimEnd()}\n${indent}  ${this.flat(value)},\n`;
    }
    return `${comment}${head}${this.print(entry.value, indent, head.length)},\n`;
  }

  private call(code: CodeOf<'call'>, indent: string, column: number): string {
    const links = linksOf(code);
    if (isChain(code)) {
      const inner = `${indent}  `;
      const calls = links.map(({ name, args }) => inner + name + this.args(args, inner, inner.length + name.length));
      return [this.flat(links[0].on), ...calls].join('\n');
    }
    const last = links.at(-1);
    if (last !== undefined && last.on.kind !== 'name' && last.on.kind !== 'member') {
      const { on, name, args } = last;
      const subject =
        on.kind === 'list' ? `[${this.lines(on.items, indent)}]` : this.print(on, indent, column + name.length + 2);
      return subject + name + this.args(args, indent, 0);
    }
    const callee = `${code.isNew ? 'new ' : ''}${this.flat(code.callee)}`;
    return callee + this.args(code.args, indent, column + callee.length);
  }

  private args(args: readonly Code[], indent: string, column: number): string {
    const flats = args.map((arg) => this.flat(arg));
    const last = args.at(-1);
    if (last === undefined || this.fits(`(${flats.join(', ')})`, column)) return `(${flats.join(', ')})`;
    const head = `(${[...flats.slice(0, -1), ''].join(', ')}`;
    const hugs = (last.kind === 'map' || last.kind === 'list') && this.fits(head, column);
    return hugs ? `${head}${this.print(last, indent, column + head.length + 1)})` : `(${this.lines(args, indent)})`;
  }
}
