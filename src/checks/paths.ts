import { choose, quote, TYPE_NAMES } from './words';
import { nearMiss } from '../manifests/near-miss';
import { ANY, childSchema, likelyField, type Schema } from '../manifests/schemas';
import { formatSteps, type PathStep } from '../templating';

/** The step of a path that no value of a schema can have. */
export interface DeadEnd {
  /** The steps that lead to it, which do work. */
  readonly reached: readonly PathStep[];
  readonly parent: Schema;
  readonly step: PathStep;
  /** The parent is a value of a map. */
  readonly inMap: boolean;
}

export type Destination = { schema: Schema; deadEnd?: undefined } | { schema?: undefined; deadEnd: DeadEnd };

/** Follows a JSONPath through a schema. After a wildcard, a union or `..`, anything may be found. */
export function follow(root: Schema, steps: readonly PathStep[]): Destination {
  let schema = root;
  let inMap = false;
  for (const [index, step] of steps.entries()) {
    if (!['field', 'index', 'slice', 'filter'].includes(step.kind)) return { schema: ANY };
    const next = childSchema(schema, step.kind === 'field' ? step.name : 0);
    const reached = steps.slice(0, index);
    if (next === undefined) return { deadEnd: { reached, parent: schema, step, inMap } };
    const inner = step.kind === 'filter' ? follow(next, step.left).deadEnd : undefined;
    if (inner) return { deadEnd: { ...inner, reached: [...reached, { kind: 'slice' }, ...inner.reached] } };
    inMap = schema.type === 'map';
    schema = next;
  }
  return { schema };
}

/** Says what is not there, as a clause, and what to write instead. `root` names what the path starts at. */
export function explain({ reached, parent, step, inMap }: DeadEnd, root: string): { clause: string; fix: string } {
  const holder = reached.length === 0 ? root : formatSteps(reached).slice(1);
  if (step.kind === 'field' && parent.type === 'object') {
    const fields = [...parent.fields.keys()];
    const deeper = pathsTo(parent, step.name);
    const meant = nearMiss(step.name, fields) ?? (deeper.length === 1 ? deeper[0] : likelyField(step.name, fields));
    const fix = meant ? `Did you mean ${quote(meant)}?` : choose(step.name, fields, 'read something else');
    return { clause: `${holder} has no field ${quote(step.name)}`, fix };
  }
  let fix = `End the path at ${holder}.`;
  if (parent.type === 'list') {
    fix = 'Pick an item with [0] or [?(@.name=="…")].';
  } else if (inMap && step.kind === 'field') {
    fix = "If the dot is part of a key, write it as '\\.'.";
  } else if (step.kind !== 'field' && (parent.type === 'map' || parent.type === 'object')) {
    fix = 'Read it by key, as in .name.';
  }
  return { clause: `${holder} is ${TYPE_NAMES[parent.type]}`, fix };
}

/** Where a field of this name is, one or two levels below an object. */
export function pathsTo(schema: Schema, name: string, depth = 2): string[] {
  if (schema.type !== 'object' || depth === 0) return [];
  const children = [...schema.fields].filter(([field]) => field !== 'status');
  const near = children.filter(([, child]) => child.type === 'object' && child.fields.has(name));
  if (near.length > 0) return near.map(([field]) => `${field}.${name}`);
  return children.flatMap(([field, child]) => pathsTo(child, name, depth - 1).map((path) => `${field}.${path}`));
}
