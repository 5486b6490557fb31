import { DECODED, type GoType, UNSTRUCTURED } from './go-type';
import {
  childrenOf,
  compare,
  descendantsOf,
  fieldOf,
  isSealed,
  itemsOf,
  keysOf,
  type Node,
  slice,
  WalkError,
} from './jsonpath-nodes';
import { formatSteps, type JsonPath, type PathStep } from './jsonpath-parser';
import type { Json } from '../manifests/json';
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
