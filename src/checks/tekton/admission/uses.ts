// How the webhook reads the variables in a text. It is looser than the controller, which replaces them.
import type { Admission } from './context';
import type { Field } from '../../admission/field';
import { lineOf } from '../../model/spot';
import type { Names } from '../../names';
import { choose, quote } from '../../words';
import { declaredType } from '../values';

/** One `$(PREFIX.…)` in a text. */
export interface Use {
  readonly at: Field;
  readonly text: string;
  readonly offset: number;
  /** All that follows the prefix. */
  readonly rest: string;
  /** The first name of that, with any index. */
  readonly head: string;
  readonly depth: number;
}

export function usesIn(at: Field, prefix: string): Use[] {
  if (!at.text.includes(`$(${prefix}`)) return [];
  const start = prefix.replace(/[^\w-]/g, '\\$&');
  const pattern = new RegExp(`\\$\\(${start}(?:\\.([^\\n]*?)|\\["([^\\n]*?)"\\]|\\['([^\\n]*?)'\\])\\)`, 'g');
  return [...at.text.matchAll(pattern)].flatMap(({ 0: text, 1: dotted, 2: double, 3: single, index: offset }) => {
    const names = dotted?.split('.') ?? [double ?? single];
    return text.includes('«') ? [] : { at, text, offset, rest: names.join('.'), head: names[0], depth: names.length };
  });
}

export function refuseUse(admission: Admission, use: Use, what: string, fix: string, param?: string): void {
  const { at, text, offset } = use;
  const variable = { text, line: lineOf(at.text, offset), param };
  admission.refusals.push({ rule: 'tekton-variable', at, what: `uses ${text}, ${what}`, fix, variable });
}

const unindexed = (name: string): string => name.replace(/\[\d*\*?\]/g, '');
const unstarred = (name: string): string => name.replace(/\[\*\]$/, '');

function refuseDepth(admission: Admission, use: Use): void {
  refuseUse(admission, use, 'which has too many dots', "Write a name that holds dots in brackets: ['a.b'].");
}

/** Each variable with the prefix must name one of the known things. */
export function requireKnown(admission: Admission, at: Field, prefix: string, noun: string, known: Names): void {
  for (const use of usesIn(at, prefix)) {
    const name = unindexed(use.head);
    if (use.depth > 2) {
      refuseDepth(admission, use);
    } else if (known?.has(name) === false) {
      const fix = known.has(unindexed(use.rest))
        ? `Write a name that holds a dot in brackets: $(${prefix}['${unindexed(use.rest)}']).`
        : choose(name, known, prefix.startsWith('context') ? 'remove it' : 'declare it');
      refuseUse(admission, use, `but there is no ${noun} ${quote(name)}`, fix, prefix === 'params' ? name : undefined);
    }
  }
}

/** A param that variables can name. */
export interface Declared {
  readonly name: string;
  readonly type: string;
  readonly keys?: ReadonlySet<string>;
}

export function declaredBy(declaration: Field): Declared {
  const properties = declaration.get('properties');
  const keys = properties.isGiven ? new Set(properties.members.map(({ key }) => key)) : undefined;
  return { name: declaration.get('name').text, type: declaredType(declaration), keys };
}

/** The params that the variables of some texts may name. */
export class Scope {
  static of(admission: Admission, ...lists: Field[]): Scope {
    const isComplete = lists.every(({ names }) => names !== undefined);
    return new Scope(admission, lists.flatMap(({ items }) => items).map(declaredBy), isComplete);
  }

  private readonly names: Names;

  constructor(
    private readonly admission: Admission,
    private readonly params: readonly Declared[],
    isComplete: boolean,
  ) {
    this.names = isComplete ? new Set(params.map(({ name }) => name)) : undefined;
  }

  /** A Pipeline's own checks know an object by its keys, and take one that has none for a string. */
  withoutEmptyObjects(): Scope {
    const params = this.params.map((each) =>
      each.type === 'object' && !each.keys?.size ? { ...each, type: 'string' } : each,
    );
    return new Scope(this.admission, params, this.names !== undefined);
  }

  has(name: string, type: string): boolean {
    return this.params.some((param) => param.name === name && param.type === type);
  }

  /** Each param and each key is declared. */
  known(at: Field): void {
    if (!at.text.includes('$(params')) return;
    requireKnown(this.admission, at, 'params', 'param', this.names);
    for (const { name, type, keys } of this.params) {
      if (type === 'object') {
        requireKnown(this.admission, at, `params.${name}`, `key in param ${quote(name)} called`, keys);
      }
    }
  }

  onlyNames(at: Field): void {
    requireKnown(this.admission, at, 'params', 'param', this.names);
  }

  noWholeObject(at: Field): void {
    for (const use of usesIn(at, 'params')) {
      const name = unstarred(use.rest);
      if (!this.has(name, 'object')) continue;
      refuseUse(this.admission, use, 'a whole object where only text can stand', `Use one key: $(params.${name}.KEY).`);
    }
  }

  /** A whole array can only be an item of a list, with nothing beside it. */
  arraysFit(at: Field, isItem: boolean): void {
    const uses = usesIn(at, 'params');
    for (const use of uses) {
      if (use.depth > 2) refuseDepth(this.admission, use);
      if (!this.has(unstarred(use.head), 'array') || (isItem && uses[0].text === at.text)) continue;
      refuseUse(
        this.admission,
        use,
        isItem ? 'a whole array with other text beside it' : 'a whole array where only text can stand',
        `Make it an item of its own in ${isItem ? 'the list' : 'args, which a script reads as "$@"'}, or take one item with [0].`,
      );
    }
  }
}

const EXPRESSION = /\$\(([\w.-]+(?:\[(?:\d+|\*)\])?)\)/g;

/** The variables that a Pipeline's own checks see, each split at its dots. */
export function expressionsIn(at: Field): (Use & { readonly parts: readonly string[] })[] {
  return [...at.text.matchAll(EXPRESSION)].map(({ 0: text, 1: rest, index: offset }) => {
    const parts = rest.split('.');
    return { at, text, offset, rest, parts, head: parts[0], depth: parts.length };
  });
}

export function looksLikeResult(parts: readonly string[]): boolean {
  return parts.length >= 4 && (parts[0] === 'tasks' || parts[0] === 'finally') && parts[2] === 'results';
}

export const isResult = (parts: readonly string[]): boolean => looksLikeResult(parts) && parts.length <= 5;
