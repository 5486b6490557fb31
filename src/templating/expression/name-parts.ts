// Chooses the parts of a body that get a name: what is used twice, and what is too long for its line of YAML.
import { cannotFail, isFreeName, parametersIn, type Program } from './program';
import { commonEnd, nameOfField, suggestNames } from './suggest-names';
import { childrenOf, isLoopVariable, mapChildren, variable, type Expression, type Item } from './tree';
import { widthOf, withoutConditions } from './write-starlark';
import { canBeBlock, isEncoder, isLargeBranch, membersOf } from './yaml-members';

/** The widths from which a name is easier to read than a repetition. A function takes three lines, and a value one. */
const [SHORTEST_VALUE, SHORTEST_FUNCTION] = [26, 48];
const LONGEST_IN_YAML = 100;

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
  readonly definitions = new Map<string, Expression>();
  private readonly uses = new Map<Expression, number>();
  private readonly places = new Map<Expression, string>();
  private readonly written = new Map<Expression, Expression>();
  private readonly taken = new Set<string>();

  /** A part of a repeated part is used once, if that gets a name. A collection may stay YAML, and get none. */
  count(expression: Expression, place?: string): void {
    if (expression.kind === 'variable' && !isLoopVariable(expression.name)) this.taken.add(expression.name);
    if (expression.kind === 'literal' || expression.kind === 'variable') return;
    const uses = (this.uses.get(expression) ?? 0) + 1;
    this.uses.set(expression, uses);
    if (place) this.places.set(expression, commonEnd(this.places.get(expression) ?? place, place));
    if (expression.kind === 'map') {
      for (const field of expression.fields) {
        if (field.key.kind === 'literal' && field.value.kind === 'literal' && !field.when) continue;
        const name = nameOfField(field, expression.fields, place ?? '');
        this.count(field.key);
        if (field.when) this.count(field.when, `has_${name}`);
        this.count(field.value, name);
      }
    } else if (uses === 1 || expression.kind === 'list') {
      for (const child of childrenOf(expression)) this.count(child);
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
    const code = mapChildren(expression, (child) =>
      isEncoder(expression) && canBeBlock(child) ? this.members(child) : this.inStarlark(child),
    );
    const isRepeated = (this.uses.get(expression) ?? 0) > 1;
    if (isRepeated && widthOf(code) >= (cannotFail(code) ? SHORTEST_VALUE : SHORTEST_FUNCTION)) {
      return this.define(expression, code);
    }
    this.written.set(expression, code);
    return code;
  }

  /** What can fail is a function, so that it is worked out only where, and when, it was before it had a name. */
  private define(original: Expression, code: Expression): Expression {
    const suggested = suggestNames(code, this.places.get(original));
    const isFree = (name: string): boolean => isFreeName(name) && !this.taken.has(name);
    const stem = suggested.find((each) => isFreeName(`${each}_2`)) ?? 'part';
    let name = suggested.find(isFree) ?? '';
    for (let number = 2; !isFree(name); number++) name = `${stem}_${number}`;
    this.taken.add(name);
    const parameters = [...new Set(freeVariables(code))].sort();
    const spelling = parameters.length === 0 && cannotFail(code) ? name : `${name}(${parameters.join(', ')})`;
    this.definitions.set(spelling, code);
    this.written.set(original, variable(spelling));
    return variable(spelling);
  }
}

export function nameParts(original: Expression): Program {
  const [namer, shared] = [new Namer(), withSharedParts(original)];
  namer.count(shared);
  const body = namer.inYaml(shared);
  // A value uses no function, so all values can come first.
  const isValue = ([spelling]: [string, Expression]): boolean => !spelling.endsWith(')');
  const all = [...namer.definitions];
  return { definitions: new Map([...all.filter(isValue), ...all.filter((each) => !isValue(each))]), body };
}
