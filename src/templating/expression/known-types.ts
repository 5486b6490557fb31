// What is certain of a value on a cluster. A param's declared type is not: an owner can give it any value.
import { FUNCTIONS } from './library';
import { hasFalseDefault, literalText, type Expression, type ExpressionOf } from './tree';
import { CARTO_API_VERSION } from '../../manifests/carto';
import {
  ANY,
  STRING,
  Schemas,
  builtInType,
  childSchema,
  type ObjectSchema,
  type Schema,
} from '../../manifests/schemas';

/** The types of the loop variables that are in reach. */
export type Scope = ReadonlyMap<string, Schema>;

export const NO_LOOP: Scope = new Map();
export const ANY_MAP: Schema = { type: 'map', values: ANY };

let owner: Schema | undefined;

/** The controller writes the owner from a Go struct, so a field is absent or has its type, and is never null. */
function ownerType(): Schema {
  const frame = builtInType('{ metadata!:{ name! namespace! labels:<string> annotations:<string> } spec! }');
  const spec = new Schemas().find(CARTO_API_VERSION, 'Workload')?.schema.fields.get('spec') ?? ANY;
  return { ...(frame as ObjectSchema), fields: new Map([...(frame as ObjectSchema).fields, ['spec', spec]]) };
}

function typeOfContext(name: string): Schema {
  if (name === 'workload' || name === 'deliverable') return (owner ??= ownerType());
  return name === 'params' ? ANY_MAP : name === 'labels' ? { type: 'map', values: STRING } : ANY;
}

/** Its keys are text. */
export const isMapType = ({ type }: Schema): boolean => type === 'map' || type === 'object';

export const memberType = (parent: Schema, key: string | number): Schema => childSchema(parent, key) ?? ANY;

export const isAlwaysThere = (parent: Schema, key: string | number): boolean =>
  typeof key === 'number'
    ? parent.type === 'list' && key >= 0 && key < (parent.minItems ?? 0)
    : parent.type === 'object' && parent.required.includes(key);

function commonType(one: Schema, other: Schema): Schema {
  if (one.type === 'string' && other.type === 'string') return STRING;
  return isMapType(one) && isMapType(other) ? ANY_MAP : ANY;
}

function typeOfRead({ of, key, unset }: ExpressionOf<'read'>, scope: Scope): Schema {
  const member = memberType(typeOf(of, scope), key);
  if (unset === undefined) return member;
  if (unset.kind === 'list') return unset.items.length === 0 && member.type === 'list' ? member : ANY;
  const isEmptyMap = unset.kind === 'map' && unset.fields.length === 0;
  if (isEmptyMap && isMapType(member)) return member.type === 'object' ? { ...member, required: [] } : member;
  return commonType(member, typeOf(unset, scope));
}

/** The scope of a loop's item. */
export function scopeIn({ variable, over }: ExpressionOf<'loop'>, scope: Scope): Scope {
  return new Map([...scope, [variable, memberType(typeOf(over, scope), 0)]]);
}

function typeOfCall({ name, args }: ExpressionOf<'call'>, scope: Scope): Schema {
  const [first] = args;
  if (name === 'named') return typeOf(first, scope);
  if (name === 'dict_update' || name === 'dict_without') return isMapType(typeOf(first, scope)) ? ANY_MAP : ANY;
  if (name === 'dict' && first?.kind === 'loop' && first.item.value.kind === 'list') {
    const [key] = first.item.value.items;
    return key && !key.when && isText(key.value, scopeIn(first, scope)) ? ANY_MAP : ANY;
  }
  return FUNCTIONS[name].gives ?? ANY;
}

function findType(expression: Expression, scope: Scope): Schema {
  switch (expression.kind) {
    case 'literal':
      return literalText(expression) === undefined ? ANY : STRING;
    case 'variable':
      return scope.get(expression.name) ?? typeOfContext(expression.name);
    case 'read':
      return typeOfRead(expression, scope);
    case 'call':
      return typeOfCall(expression, scope);
    case 'map':
      return expression.fields.every(({ key }) => isText(key, scope)) ? ANY_MAP : ANY;
    case 'list':
      return { type: 'list', items: ANY, minItems: expression.items.filter(({ when }) => !when).length };
    case 'loop': {
      const { over, item } = expression;
      const source = typeOf(over, scope);
      const minItems = source.type === 'list' && !item.when ? source.minItems : 0;
      return { type: 'list', items: typeOf(item.value, scopeIn(expression, scope)), minItems };
    }
    case 'choice':
      return commonType(typeOf(expression.yes, scope), typeOf(expression.no, scope));
    case 'operator': {
      const { operator, left, right } = expression;
      if (operator === '+') return isText(right, scope) ? STRING : ANY;
      // An unset field is false, so `or` passes it over.
      const set = hasFalseDefault(left) ? { ...left, unset: undefined } : left;
      return operator === 'or' ? commonType(typeOf(set, scope), typeOf(right, scope)) : ANY;
    }
    case 'not':
      return ANY;
  }
}

/** A named part is one node wherever it is used, so without this the time could double with each name. */
const typesOutsideLoops = new WeakMap<Expression, Schema>();

/** The type of the value, if the expression does not fail. Only `any` may be null. */
export function typeOf(expression: Expression, scope: Scope = NO_LOOP): Schema {
  if (scope !== NO_LOOP) return findType(expression, scope);
  let type = typesOutsideLoops.get(expression);
  if (type === undefined) typesOutsideLoops.set(expression, (type = findType(expression, scope)));
  return type;
}

export function isText(expression: Expression, scope: Scope = NO_LOOP): boolean {
  return typeOf(expression, scope).type === 'string';
}
