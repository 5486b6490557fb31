import { type GoType, UNSTRUCTURED, zeroValue } from './go-type';
import { formatSteps, type JsonPath, type PathStep } from './jsonpath-parser';
import { isJsonObject, type Json } from '../manifests/json';
import { containsStandIn, isStandIn, standIn } from '../manifests/stand-in';

/** Why a path has no single value. `message` is the controller's text. */
export type PathFailure =
  /** It does not parse, has several results, or takes a step that the value does not allow. */
  | { readonly kind: 'syntax' | 'many' | 'invalid'; readonly message: string }
  | {
      readonly kind: 'missing';
      readonly message: string;
      /** The index of the step that found nothing. */
      readonly step: number;
      /** The keys that were there instead. */
      readonly available: readonly string[];
      /** The step tried to enter a param or a Runnable's input, which no path can. */
      readonly opaque: boolean;
    };

export type PathResult =
  /** `guessed` says that the path went into a stand-in, and so may turn out to have no result. */
  | { readonly value: Json; readonly guessed?: boolean; readonly failure?: undefined }
  | { readonly value?: undefined; readonly guessed?: undefined; readonly failure: PathFailure };

interface Node {
  readonly value: Json;
  readonly type: GoType;
}

class WalkError extends Error {}

const DECODED: GoType = { kind: 'decoded' };

const pointee = (type: GoType): GoType => (type.kind === 'pointer' ? type.of : type);
const isSealed = (type: GoType): boolean => ['opaque', 'quantity'].includes(pointee(type).kind);
const memberType = (type: GoType): GoType => (type.kind === 'list' || type.kind === 'map' ? type.of : type);

function fieldOf({ value, type }: Node, name: string): Node | undefined {
  const own = pointee(type);
  if (!isJsonObject(value) || own.kind === 'opaque') return undefined;
  const member = Object.hasOwn(value, name) ? value[name] : undefined;
  if (own.kind !== 'struct') return member === undefined ? undefined : { value: member, type: memberType(own) };
  const field = own.fields.get(name);
  if (field?.aliasOf) {
    return field.aliasOf.reduce<Node | undefined>((node, key) => node && fieldOf(node, key), { value, type });
  }
  if (field === undefined) return undefined;
  return member === undefined && field.optional
    ? undefined
    : { value: member ?? zeroValue(field.type), type: field.type };
}

function keysOf({ value, type }: Node): string[] {
  const own = pointee(type);
  if (!isJsonObject(value) || isSealed(own)) return [];
  if (own.kind !== 'struct') return Object.keys(value).filter((key) => value[key] !== undefined);
  return [...own.fields]
    .filter(([name, field]) => !field.aliasOf && (!field.optional || value[name] !== undefined))
    .map(([name]) => name);
}

/** The items of a list, where an unset list in a struct is an empty one. */
function itemsOf({ value, type }: Node): Node[] | undefined {
  if (value === null && type.kind === 'list') return [];
  if (!Array.isArray(value) || isSealed(type)) return undefined;
  return value.map((item: Json) => ({ value: item, type: memberType(type) }));
}

function childrenOf(node: Node): Node[] {
  if (typeof node.value === 'string' && !isSealed(node.type)) {
    return [...Buffer.from(node.value)].map((byte) => ({ value: byte, type: UNSTRUCTURED }));
  }
  return itemsOf(node) ?? keysOf(node).flatMap((key) => fieldOf(node, key) ?? []);
}

function descendantsOf(node: Node): Node[] {
  const children = childrenOf(node);
  return children.length === 0 ? [] : [node, ...children.flatMap(descendantsOf)];
}

function kindOf({ value, type }: Node): string {
  if (type.kind === 'pointer' || isSealed(type) || typeof value === 'object') return 'composite';
  if (typeof value !== 'number') return typeof value === 'boolean' ? 'bool' : 'string';
  return Number.isInteger(value) && type.kind !== 'decoded' ? 'int64' : 'float64';
}

function slice(nodes: readonly Node[], step: PathStep & { kind: 'index' | 'slice' }): Node[] {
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

function compare(left: Node, operator: string, right: Node): boolean {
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

/** One evaluation. It remembers where the results ran out, and whether an unknown value had a say in them. */
class Walk {
  deadEnd?: { readonly step: number; readonly parent: Node };
  unknown?: string;

  follow(from: readonly Node[], steps: readonly PathStep[], outermost = false): readonly Node[] {
    let nodes = from;
    for (let index = 0; index < steps.length; index++) {
      const enters = steps[index].kind !== 'literal' && steps[index].kind !== 'identifier';
      const parents = nodes.filter(({ value, type }) => {
        if (!enters || !isStandIn(value) || isSealed(type)) return true;
        this.unknown ??= standIn(value.slice(1, -1) + formatSteps(steps.slice(index)));
        return false;
      });
      nodes = this.take(parents, steps[index]);
      if (outermost && nodes.length === 0 && parents.length > 0) this.deadEnd = { step: index, parent: parents[0] };
    }
    return nodes;
  }

  private take(nodes: readonly Node[], step: PathStep): readonly Node[] {
    switch (step.kind) {
      case 'field':
        return nodes.flatMap((node) => fieldOf(node, step.name) ?? []);
      case 'index':
      case 'slice':
        return slice(nodes, step);
      case 'wildcard':
        return nodes.flatMap(childrenOf);
      case 'descend':
        return nodes.flatMap(descendantsOf);
      case 'union':
        return step.branches.flatMap((branch) => this.follow(nodes, branch));
      case 'filter':
        return nodes.flatMap((node) => {
          const items = itemsOf(node);
          if (items === undefined) throw new WalkError('the value is not array or slice and cannot be filtered');
          return items.filter((item) => this.passes(item, step));
        });
      case 'literal': {
        const literal = { value: step.value, type: step.float ? DECODED : UNSTRUCTURED };
        return typeof step.value === 'string' ? [literal] : nodes.map(() => literal);
      }
      case 'identifier':
        throw new WalkError(`unrecognized identifier ${step.name}`);
    }
  }

  private passes(item: Node, { left, operator, right }: PathStep & { kind: 'filter' }): boolean {
    if (operator === undefined) {
      try {
        return this.follow([item], left).length > 0;
      } catch (error) {
        // Kubernetes ignores the error, and takes the values that caused it for results.
        if (error instanceof WalkError) return true;
        throw error;
      }
    }
    const first = this.operand(item, left);
    const second = first && this.operand(item, right);
    return first !== undefined && second !== undefined && compare(first, operator, second);
  }

  private operand(item: Node, steps: readonly PathStep[]): Node | undefined {
    const [node, ...others] = this.follow([item], steps);
    if (others.length > 0) throw new WalkError('can only compare one element at a time');
    if (typeof node?.value !== 'string' || !containsStandIn(node.value) || isSealed(node.type)) return node;
    this.unknown = standIn(`chosen by ${node.value.replace(/[«»]/g, '')}`);
    return undefined;
  }
}

/** Most paths are plain fields that exist, and need none of a walk's bookkeeping. */
function plainValue(root: Node, steps: readonly PathStep[]): Json | undefined {
  let node: Node | undefined = root;
  for (const step of steps) {
    node = step.kind === 'field' ? fieldOf(node, step.name) : undefined;
    if (node === undefined) return undefined;
  }
  return node.value;
}

function search(path: JsonPath, root: Node, walk: Walk): Json[] | PathFailure {
  if (path.syntaxError !== undefined) return { kind: 'syntax', message: path.syntaxError };
  try {
    const values = walk.follow([root], path.steps, true).map((node) => node.value);
    return walk.unknown === undefined || values.length > 0 ? values : [walk.unknown];
  } catch (error) {
    if (!(error instanceof WalkError)) throw error;
    return { kind: 'invalid', message: `evaluate: failed to find results: ${error.message}` };
  }
}

/** Every result of a path, as `kubectl -o jsonpath-as-json` lists them. */
export function findAll(path: JsonPath, value: Json): Json[] | PathFailure {
  return search(path, { value, type: UNSTRUCTURED }, new Walk());
}

/** The one result of a path, as the controller reads it. A path into a stand-in gives a stand-in. */
export function evaluatePath(path: JsonPath, value: Json, type: GoType = UNSTRUCTURED): PathResult {
  const root = { value, type };
  const plain = path.syntaxError === undefined ? plainValue(root, path.steps) : undefined;
  if (plain !== undefined) return { value: plain };

  const walk = new Walk();
  const found = search(path, root, walk);
  if (!Array.isArray(found)) return { failure: found };
  if (found.length === 1) return found[0] === walk.unknown ? { value: found[0], guessed: true } : { value: found[0] };
  if (found.length > 1) return { failure: { kind: 'many', message: `too many results for the query: ${path.text}` } };
  const { step, parent } = walk.deadEnd ?? { step: 0, parent: root };
  const message = `jsonpath returned empty list: ${path.text}`;
  return { failure: { kind: 'missing', message, step, available: keysOf(parent), opaque: isSealed(parent.type) } };
}
