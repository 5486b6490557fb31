// Chooses the parts of a body that get a name: what is used twice, and what is too long for its line of YAML.
import { isFreeName, nameIn, parametersIn, partsAlwaysUsed, type Program } from './program';
import { nameOfField, suggestNames } from './suggest-names';
import { widthOf, withoutConditions } from './write-starlark';
import { canBeBlock, isLargeBranch, membersOf } from './yaml-members';
import { cannotFail } from '../expression/cannot-fail';
import {
  childrenOf,
  isEncoder,
  isLoopVariable,
  literalText,
  mapChildren,
  unwindReads,
  type Expression,
  type Item,
} from '../expression/tree';

/** A shorter part, such as `name + "-web"`, is as quick to read as a name for it. */
const SHORTEST_NAMED = 16;
const LONGEST_IN_YAML = 110;

/** What tells a node from another of its kind with the same children. */
function detailOf(node: Expression): string {
  const conditions = (items: readonly Item[]): string => items.map(({ when }) => (when ? '?' : '.')).join('');
  if (node.kind === 'literal') {
    return typeof node.value === 'string' ? `${node.value.length}:${node.value}` : `=${node.value}`;
  }
  if (node.kind === 'variable' || node.kind === 'call') return node.name;
  if (node.kind === 'read') return JSON.stringify(node.unset ? [node.key, node.unset] : node.key);
  if (node.kind === 'list' || node.kind === 'map') return conditions(node.kind === 'list' ? node.items : node.fields);
  return node.kind === 'loop' ? node.variable : node.kind === 'operator' ? node.operator : '';
}

/** The same body, with one node for all parts that are alike. */
function withSharedParts(root: Expression): Expression {
  const byKey = new Map<string, Expression>();
  const byOriginal = new Map<Expression, Expression>();
  const ids = new Map<Expression, number>();
  const share = (original: Expression): Expression => {
    const known = byOriginal.get(original);
    if (known !== undefined) return known;
    let key = `${original.kind} ${detailOf(original)}`;
    const node = mapChildren(original, (child) => {
      const isLeaf = child.kind === 'literal' || child.kind === 'variable';
      const part = isLeaf ? child : share(child);
      key += ` ${isLeaf ? detailOf(child) : `#${ids.get(part)}`}`;
      return part;
    });
    const shared = byKey.get(key) ?? node;
    if (shared === node) ids.set(node, byKey.set(key, node).size);
    byOriginal.set(original, shared);
    return shared;
  };
  return share(root);
}

/** The variables of loops round the expression that it reads. */
function freeVariables(expression: Expression): string[] {
  if (expression.kind === 'variable') {
    return isLoopVariable(expression.name) ? [expression.name] : parametersIn(expression.name);
  }
  const isBound = (name: string, index: number): boolean =>
    expression.kind === 'loop' && index > 0 && name === expression.variable;
  return childrenOf(expression).flatMap((child, index) => freeVariables(child).filter((name) => !isBound(name, index)));
}

/** Whether it has a branch that is written as a block, and so has to stay where it is. */
function holdsBlock(original: Expression): boolean {
  const expression = withoutConditions(original);
  if (expression.kind === 'list') return expression.items.some(({ value }) => holdsBlock(value));
  if (expression.kind === 'choice') return holdsBlock(expression.yes) || holdsBlock(expression.no);
  return canBeBlock(original) && isLargeBranch(original);
}

class Namer {
  /** Each as a function. */
  readonly definitions = new Map<string, Expression>();
  /** The spellings of those that have a value for every owner. */
  readonly harmless = new Set<string>();
  /** Whether the body stops with a message of its own. */
  hasMessage = false;
  /** The one node that stands for each definition, wherever it is used. */
  readonly variables = new Map<string, { readonly kind: 'variable'; name: string }>();
  private readonly uses = new Map<Expression, number>();
  private readonly places = new Map<Expression, string[]>();
  private readonly written = new Map<Expression, Expression>();
  private readonly taken = new Set<string>();

  /** A part of a repeated part is used once, if that gets a name. A collection that stays YAML gets none. */
  count(expression: Expression, mayBeYaml: boolean, place?: string): void {
    if (expression.kind === 'variable' && !isLoopVariable(expression.name)) this.taken.add(expression.name);
    if (expression.kind === 'literal' || expression.kind === 'variable') return;
    this.hasMessage ||= expression.kind === 'call' && expression.name === 'assert.fail';
    const isYaml = mayBeYaml && membersOf(expression) !== undefined;
    const uses = (this.uses.get(expression) ?? 0) + (isYaml ? 0 : 1);
    this.uses.set(expression, uses);
    if (place) this.places.set(expression, [...(this.places.get(expression) ?? []), place]);
    if (uses > 1 && !isYaml) return;
    if (expression.kind === 'map') {
      for (const field of expression.fields) {
        if (field.key.kind === 'literal' && field.value.kind === 'literal' && !field.when) continue;
        const name = nameOfField(field, expression.fields, place ?? '');
        this.count(field.key, false);
        if (field.when) this.count(field.when, false, `has_${name}`);
        this.count(field.value, isYaml, name);
      }
    } else {
      const isBlock = (child: Expression): boolean => isEncoder(expression) && canBeBlock(child);
      for (const child of childrenOf(expression)) this.count(child, isYaml || isBlock(child));
    }
  }

  /** A value in YAML, which has one line for its Starlark. */
  inYaml(expression: Expression): Expression {
    if (expression.kind === 'literal') return expression;
    if (membersOf(expression) !== undefined) return this.members(expression);
    if (!holdsBlock(expression)) return this.onOneLine(expression);
    return this.branch(expression);
  }

  private members(collection: Expression): Expression {
    const member = ({ value, when }: Item): Item => ({ when: when && this.onOneLine(when), value: this.inYaml(value) });
    if (collection.kind === 'list') return { kind: 'list', items: collection.items.map(member) };
    if (collection.kind !== 'map') return collection;
    return { kind: 'map', fields: collection.fields.map((field) => ({ key: field.key, ...member(field) })) };
  }

  /** Its branches share one line, so each that is no block is kept short. */
  private branch(original: Expression): Expression {
    const short = (part: Expression): Expression => this.onOneLine(part, LONGEST_IN_YAML / 2);
    if (!holdsBlock(original)) return short(original);
    if (canBeBlock(original)) return this.members(original);
    const expression = withoutConditions(original);
    if (expression.kind !== 'choice') return mapChildren(expression, (item) => this.branch(item));
    return {
      kind: 'choice',
      test: short(expression.test),
      yes: this.branch(expression.yes),
      no: this.branch(expression.no),
    };
  }

  private onOneLine(expression: Expression, room: number = LONGEST_IN_YAML): Expression {
    const code = this.inStarlark(expression);
    return code.kind !== 'variable' && widthOf(code) > room ? this.define(expression, code) : code;
  }

  private inStarlark(expression: Expression): Expression {
    if (expression.kind === 'literal' || expression.kind === 'variable') return expression;
    const known = this.written.get(expression);
    if (known !== undefined) return known;
    if (expression.kind === 'call' && expression.name === 'named') {
      const [value, name] = expression.args;
      return this.define(expression, this.withNamedParts(value), literalText(name));
    }
    const code = this.withNamedParts(expression);
    const isRepeated = (this.uses.get(expression) ?? 0) > 1;
    if (isRepeated && widthOf(code) >= SHORTEST_NAMED) return this.define(expression, code);
    this.written.set(expression, code);
    return code;
  }

  private withNamedParts(expression: Expression): Expression {
    return mapChildren(expression, (child) =>
      isEncoder(expression) && canBeBlock(child) ? this.members(child) : this.inStarlark(child),
    );
  }

  private nameFor(original: Expression, code: Expression, given?: string): string {
    const suggested = given ? [given] : suggestNames(code, this.places.get(original));
    const isFree = (name: string): boolean => isFreeName(name) && !this.taken.has(name);
    const stem = suggested.find((each) => isFreeName(`${each}_2`)) ?? 'part';
    let name = suggested.find(isFree) ?? '';
    for (let number = 2; !isFree(name); number++) name = `${stem}_${number}`;
    return name;
  }

  private define(original: Expression, code: Expression, given?: string): Expression {
    const name = this.nameFor(original, code, given);
    this.taken.add(name);
    const spelling = `${name}(${[...new Set(freeVariables(code))].sort().join(', ')})`;
    this.definitions.set(spelling, code);
    if (cannotFail(original)) this.harmless.add(spelling);
    const use = { kind: 'variable', name: spelling } as const;
    this.variables.set(spelling, use);
    this.written.set(original, use);
    return use;
  }
}

/** Other names for parts of the context are what a reader looks for at the top. */
function withPathsFirst(definitions: readonly (readonly [string, Expression])[]): Map<string, Expression> {
  const [paths, others] = [new Map<string, Expression>(), new Map<string, Expression>()];
  for (const [spelling, code] of definitions) {
    const { base } = unwindReads(code);
    const isPath = base.kind === 'variable' && !others.has(base.name) && !spelling.endsWith(')');
    (isPath ? paths : others).set(spelling, code);
  }
  return new Map([...paths, ...others]);
}

/**
 * A part is a value if working it out at the top changes nothing, and otherwise a function. A failure must not get
 * ahead of the author's own message for it.
 */
export function nameParts(original: Expression): Program {
  const [namer, shared] = [new Namer(), withSharedParts(original)];
  namer.count(shared, true);
  const { definitions, variables, harmless, hasMessage } = namer;
  const body = namer.inYaml(shared);
  const early = new Set([...harmless, ...(hasMessage ? [] : partsAlwaysUsed({ definitions, body }))]);
  for (const [spelling, use] of variables) {
    if (early.has(spelling) && spelling.endsWith('()')) use.name = nameIn(spelling);
  }
  const respelled = [...definitions].map(
    ([spelling, code]) => [variables.get(spelling)?.name ?? spelling, code] as const,
  );
  return { definitions: withPathsFirst(respelled), body };
}
