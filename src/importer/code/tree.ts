/** An expression of the written app. It is a tree, so that it can be run before it is printed. */
export type Code =
  | { readonly kind: 'literal'; readonly value: string | number | boolean | null }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'list'; readonly items: readonly Code[] }
  | { readonly kind: 'map'; readonly entries: readonly Entry[]; readonly isTall?: boolean }
  | { readonly kind: 'member'; readonly of: Code; readonly key: string | number }
  | { readonly kind: 'call'; readonly callee: Code; readonly args: readonly Code[]; readonly isNew?: boolean }
  /** ``text`…` ``, or a plain template string. */
  | { readonly kind: 'text'; readonly parts: readonly (string | Code)[]; readonly isPlain?: boolean }
  /** An item of a list. */
  | { readonly kind: 'spread'; readonly of: Code }
  /** The body of an arrow. */
  | { readonly kind: 'block'; readonly statements: readonly Statement[]; readonly returns?: Code }
  /** A list of names is taken apart from the one argument. */
  | { readonly kind: 'arrow'; readonly parameter: string | readonly string[]; readonly body: Code }
  /** Text that is kept in a file of its own, and read when the app runs. */
  | { readonly kind: 'file'; readonly name: string; readonly text: string; readonly isSecret: boolean };

export type CodeOf<Kind extends Code['kind']> = Extract<Code, { readonly kind: Kind }>;

export interface Entry {
  /** With none, the value is spread. */
  readonly key?: string;
  readonly value: Code;
  readonly comment?: string;
}

export interface Statement {
  readonly comments?: readonly string[];
  readonly variable?: string;
  readonly code: Code;
}

export type Fields = Readonly<Record<string, Code | undefined>>;

export const literal = (value: string | number | boolean | null): Code => ({ kind: 'literal', value });
export const named = (name: string): Code => ({ kind: 'name', name });
export const list = (items: readonly Code[]): Code => ({ kind: 'list', items });
export const map = (entries: readonly Entry[]): CodeOf<'map'> => ({ kind: 'map', entries });
export const member = (of: Code, key: string | number): Code => ({ kind: 'member', of, key });

/** Arguments that are undefined are left out. */
export function call(callee: Code | string, ...args: (Code | undefined)[]): CodeOf<'call'> {
  const given = args.filter((arg) => arg !== undefined);
  return { kind: 'call', callee: typeof callee === 'string' ? named(callee) : callee, args: given };
}

export function method(of: Code | string, name: string, ...args: (Code | undefined)[]): Code {
  return call(member(typeof of === 'string' ? named(of) : of, name), ...args);
}

export const mapUnlessEmpty = (entries: readonly Entry[]): Code | undefined =>
  entries.length === 0 ? undefined : map(entries);

export function entriesOf(fields: Fields): Entry[] {
  return Object.entries(fields).flatMap(([key, value]) => (value === undefined ? [] : { key, value }));
}

function childrenOf(code: Code): readonly Code[] {
  switch (code.kind) {
    case 'list':
      return code.items;
    case 'map':
      return code.entries.map(({ value }) => value);
    case 'member':
    case 'spread':
      return [code.of];
    case 'block':
      return [...code.statements.map((statement) => statement.code), ...(code.returns ? [code.returns] : [])];
    case 'call':
      return [code.callee, ...code.args];
    case 'text':
      return [...(code.isPlain ? [] : [named('text')]), ...code.parts.filter((part) => typeof part !== 'string')];
    case 'arrow':
      return [code.body];
    default:
      return [];
  }
}

/** A node and all that are under it. */
export function nodesOf(code: Code, found: Code[] = []): Code[] {
  found.push(code);
  for (const child of childrenOf(code)) nodesOf(child, found);
  return found;
}

/** The names that the code uses and does not itself declare. */
export function namesIn(code: Code): Set<string> {
  if (code.kind === 'name') return new Set([code.name]);
  const names = new Set(childrenOf(code).flatMap((child) => [...namesIn(child)]));
  const own =
    code.kind === 'arrow'
      ? [code.parameter].flat()
      : code.kind === 'block'
        ? code.statements.map(({ variable }) => variable ?? '')
        : [];
  for (const name of own) names.delete(name);
  return names;
}
