/** Starlark whose line breaks are still to be chosen. */
export type Code = string | readonly Code[] | Group;

/** Parts that stand on one line if they fit, and otherwise each on its own. */
export interface Group {
  /** Such as `[]`. Without any, the parts are the words of one expression, and get parentheses only if broken. */
  readonly brackets?: string;
  readonly parts: readonly Code[];
  /** Fits as many parts on each line as it can. */
  readonly fills?: boolean;
  readonly flat: string;
}

const WIDTH = 140;

const isSequence = (code: Code): code is readonly Code[] => Array.isArray(code);
const isGroup = (code: Code): code is Group => typeof code !== 'string' && !isSequence(code);

export function flat(code: Code): string {
  return typeof code === 'string' ? code : isSequence(code) ? code.map(flat).join('') : code.flat;
}

export function bracketed(brackets: string, parts: readonly Code[], fills: boolean = false): Group {
  return { brackets, parts, fills, flat: brackets[0] + parts.map(flat).join(', ') + brackets[1] };
}

export function phrase(parts: readonly Code[], fills: boolean = false): Group {
  return { parts, fills, flat: parts.map(flat).join(' ') };
}

class Lines {
  readonly lines: string[] = [''];

  private fits(text: string): boolean {
    return this.lines[this.lines.length - 1].length + text.length <= WIDTH;
  }

  private append(text: string): void {
    this.lines[this.lines.length - 1] += text;
  }

  add(code: Code, indent: string): void {
    if (typeof code === 'string' || this.fits(flat(code))) this.append(flat(code));
    else if (isSequence(code)) for (const part of code) this.add(part, indent);
    else if (code.parts.length === 0) this.append(code.flat);
    else if (!this.addHugging(code, indent)) this.addBroken(code, indent);
  }

  /** A call that ends in a list or a map opens that on its own first line, and breaks only that. */
  private addHugging({ brackets, parts }: Group, indent: string): boolean {
    const last = parts[parts.length - 1];
    const start = `(${parts
      .slice(0, -1)
      .map((part) => `${flat(part)}, `)
      .join('')}`;
    const isCollection = isGroup(last) && (last.brackets === '[]' || last.brackets === '{}');
    if (brackets !== '()' || !isCollection || start.length > WIDTH / 2 || !this.fits(`${start}[`)) return false;
    this.append(start);
    this.add(last, indent);
    this.append(')');
    return true;
  }

  private addBroken({ brackets, parts, fills }: Group, indent: string): void {
    const [open, close] = brackets ?? '()';
    this.append(open);
    for (const [index, part] of parts.entries()) {
      if (fills && index > 0 && this.fits(` ${flat(part)},`)) this.append(' ');
      else this.lines.push(`${indent}  `);
      this.addPart(part, `${indent}  `, parts.length === 1);
      if (brackets !== undefined && index < parts.length - 1) this.append(',');
    }
    this.lines.push(indent + close);
  }

  /** A phrase that is alone between brackets needs no parentheses of its own. */
  private addPart(part: Code, indent: string, isAlone: boolean): void {
    if (!isAlone || !isGroup(part) || part.brackets !== undefined || this.fits(part.flat)) {
      return this.add(part, indent);
    }
    for (const [index, word] of part.parts.entries()) {
      if (index > 0 && part.fills && this.fits(` ${flat(word)}`)) this.append(' ');
      else if (index > 0) this.lines.push(indent);
      this.add(word, indent);
    }
  }
}

/** The lines of a statement. Only a single long literal can make one wider than a screen. */
export function layOut(statement: Code, indent: string): string[] {
  const lines = new Lines();
  lines.add([indent, statement], indent);
  return lines.lines;
}
