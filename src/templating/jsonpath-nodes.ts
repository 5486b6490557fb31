import { type GoType, UNSTRUCTURED, zeroValue } from './go-type';
import type { PathStep } from './jsonpath-parser';
import { isJsonObject, type Json } from '../manifests/json';

/** A value that a path has reached. */
export interface Node {
  readonly value: Json;
  readonly type: GoType;
}

export class WalkError extends Error {}

const pointee = (type: GoType): GoType => (type.kind === 'pointer' ? type.of : type);
export const isSealed = (type: GoType): boolean => ['opaque', 'quantity'].includes(pointee(type).kind);
const memberType = (type: GoType): GoType => (type.kind === 'list' || type.kind === 'map' ? type.of : type);

export function fieldOf({ value, type }: Node, name: string): Node | undefined {
  const own = pointee(type);
  if (!isJsonObject(value) || own.kind === 'opaque') return undefined;
  if (own.kind !== 'struct') {
    const entry = Object.prototype.propertyIsEnumerable.call(value, name) ? value[name] : undefined;
    return entry === undefined ? undefined : { value: entry, type: memberType(own) };
  }
  // A struct's field that JSON omits may be there as a property that is not enumerable.
  const member = Object.hasOwn(value, name) ? value[name] : undefined;
  const field = own.fields.get(name);
  if (field?.aliasOf) {
    return field.aliasOf.reduce<Node | undefined>((node, key) => node && fieldOf(node, key), { value, type });
  }
  if (field === undefined) return undefined;
  return member === undefined && field.optional
    ? undefined
    : { value: member ?? zeroValue(field.type), type: field.type };
}

export function keysOf({ value, type }: Node): string[] {
  const own = pointee(type);
  if (!isJsonObject(value) || isSealed(own)) return [];
  if (own.kind !== 'struct') return Object.keys(value).filter((key) => value[key] !== undefined);
  return [...own.fields]
    .filter(([name, field]) => !field.aliasOf && (!field.optional || value[name] !== undefined))
    .map(([name]) => name);
}

/** The items of a list, where an unset list in a struct is an empty one. */
export function itemsOf({ value, type }: Node): Node[] | undefined {
  if (value === null && type.kind === 'list') return [];
  if (!Array.isArray(value) || isSealed(type)) return undefined;
  return value.map((item: Json) => ({ value: item, type: memberType(type) }));
}

export function childrenOf(node: Node): Node[] {
  if (typeof node.value === 'string' && !isSealed(node.type)) {
    return [...Buffer.from(node.value)].map((byte) => ({ value: byte, type: UNSTRUCTURED }));
  }
  return itemsOf(node) ?? keysOf(node).flatMap((key) => fieldOf(node, key) ?? []);
}

export function descendantsOf(node: Node): Node[] {
  const children = childrenOf(node);
  return children.length === 0 ? [] : [node, ...children.flatMap(descendantsOf)];
}

function kindOf({ value, type }: Node): string {
  if (type.kind === 'pointer' || isSealed(type) || typeof value === 'object') return 'composite';
  if (typeof value !== 'number') return typeof value === 'boolean' ? 'bool' : 'string';
  return Number.isInteger(value) && type.kind !== 'decoded' ? 'int64' : 'float64';
}

export function slice(nodes: readonly Node[], step: PathStep & { kind: 'index' | 'slice' }): Node[] {
  const found: Node[] = [];
  for (const node of nodes) {
    const items = itemsOf(node);
    if (items === undefined) {
      if (node.value === null && !isSealed(node.type)) continue;
      const shown = isJsonObject(node.value) ? 'map[string]interface {}' : kindOf(node);
      throw new WalkError(`${isSealed(node.type) ? 'v1.JSON' : shown} is not array or slice`);
    }
    const fromEnd = (bound: number): number => (bound < 0 ? bound + items.length : bound);
    const start = fromEnd(step.kind === 'index' ? step.index : (step.start ?? 0));
    const end = step.kind === 'index' ? start + 1 : fromEnd(step.end ?? items.length);
    // Kubernetes stops at the first empty selection, and does not look at the lists after it.
    if (start === end) break;
    const outside = start < 0 || start >= items.length ? start : end < 0 || end > items.length ? end - 1 : undefined;
    if (outside !== undefined) {
      throw new WalkError(`array index out of bounds: index ${outside}, length ${items.length}`);
    }
    if (start > end) throw new WalkError(`starting index ${start} is greater than ending index ${end}`);
    const stride = (step.kind === 'slice' ? step.stride : undefined) ?? 1;
    if (stride <= 0) throw new WalkError('step must be > 0');
    for (let index = start; index < end; index += stride) found.push(items[index]);
  }
  return found;
}

const ORDERINGS: ReadonlyMap<string, (order: number) => boolean> = new Map([
  ['==', (order: number) => order === 0],
  ['!=', (order: number) => order !== 0],
  ['<', (order: number) => order < 0],
  ['<=', (order: number) => order <= 0],
  ['>', (order: number) => order > 0],
  ['>=', (order: number) => order >= 0],
]);

export function compare(left: Node, operator: string, right: Node): boolean {
  const holds = ORDERINGS.get(operator);
  if (holds === undefined) throw new WalkError(`unrecognized filter operator ${operator}`);
  const kind = kindOf(left);
  if (kind === 'composite' || kindOf(right) === 'composite') throw new WalkError('invalid type for comparison');
  if (kind !== kindOf(right)) throw new WalkError('incompatible types for comparison');
  if (kind === 'bool' && operator !== '==' && operator !== '!=') throw new WalkError('invalid type for comparison');
  if (left.value === right.value) return holds(0);
  if (kind !== 'string') return holds(Number(left.value) - Number(right.value));
  return holds(Buffer.compare(Buffer.from(String(left.value)), Buffer.from(String(right.value))));
}
