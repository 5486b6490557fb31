import { isImmutable } from './immutable-fields';
import type { FieldChange } from './types';
import { type FieldPath, isJsonObject, type Json, type JsonObject } from '../manifests/json';
import type { Manifest } from '../manifests/meta';
import { listOf, mapOf, textOf } from '../manifests/unvalidated';
import { HIDDEN, hideSecrets } from '../plan';

const SECRET_AS_TEXT = /\bkind["']?:\s*["']?Secret\b/;

interface Position {
  readonly path: FieldPath;
  /** The path for people, in which an item that has a name goes by it. */
  readonly text: string;
  readonly inSecret: boolean;
}

type Visit = (position: Position, before: Json | undefined, after: Json | undefined) => void;

const own = (map: JsonObject, key: string): Json | undefined => (Object.hasOwn(map, key) ? map[key] : undefined);

function keyText(parent: string, key: string): string {
  if (!/^[\w-]+$/.test(key)) return `${parent}[${JSON.stringify(key)}]`;
  return parent === '' ? key : `${parent}.${key}`;
}

/** The items by name, if each has one of its own, as containers, variables and params do. */
function byName(list: readonly Json[]): Map<string, Json> | undefined {
  const items = new Map(list.map((item) => [textOf(mapOf(item).name) ?? '', item]));
  return items.size === list.length && !items.has('') ? items : undefined;
}

/** Pairs up the items of two lists. There are no pairs when the lists can only be shown whole. */
function pairsOf(before: readonly Json[], after: readonly Json[]): [string, Json?, Json?][] | undefined {
  const [old, next] = [byName(before), byName(after)];
  if (old !== undefined && next !== undefined) {
    const kept = [...next.keys()].filter((name) => old.has(name));
    if ([...old.keys()].filter((name) => next.has(name)).every((name, index) => name === kept[index])) {
      return [...new Set([...old.keys(), ...next.keys()])].map((name) => [
        `name=${name}`,
        old.get(name),
        next.get(name),
      ]);
    }
  }
  return before.length === after.length ? before.map((item, index) => [`${index}`, item, after[index]]) : undefined;
}

function walk(at: Position, before: Json | undefined, after: Json | undefined, visit: Visit): void {
  if (before === after) return;
  if (isJsonObject(before) && isJsonObject(after)) {
    const isSecret = before.kind === 'Secret' || after.kind === 'Secret';
    for (const key of new Set([...Object.keys(before), ...Object.keys(after)])) {
      const [old, next] = [own(before, key), own(after, key)];
      if (old === next) continue;
      const inSecret = at.inSecret || (isSecret && (key === 'data' || key === 'stringData'));
      walk({ path: [...at.path, key], text: keyText(at.text, key), inSecret }, old, next, visit);
    }
    return;
  }
  const pairs = Array.isArray(before) && Array.isArray(after) ? pairsOf(listOf(before), listOf(after)) : undefined;
  if (pairs === undefined) return visit(at, before, after);
  for (const [index, [label, old, next]] of pairs.entries()) {
    walk({ ...at, path: [...at.path, index], text: `${at.text}[${label}]` }, old, next, visit);
  }
}

function shown(value: Json, inSecret: boolean): Json {
  const safe = hideSecrets(value);
  const holdsSecret = (part: Json | undefined): boolean =>
    typeof part === 'string'
      ? SECRET_AS_TEXT.test(part)
      : typeof part === 'object' && Object.values(part ?? {}).some(holdsSecret);
  return inSecret || holdsSecret(safe) ? HIDDEN : safe;
}

/** How one stamp differs from another, field by field. */
export function fieldChanges(before: Manifest, after: Manifest): FieldChange[] {
  const changes: FieldChange[] = [];
  walk({ path: [], text: '', inSecret: false }, before, after, ({ path, text, inSecret }, old, next) => {
    // The reference holds the owner's uid, which a dump has and a file in Git does not.
    if (path[0] === 'metadata' && path[1] === 'ownerReferences') return;
    changes.push({
      path: text,
      ...(old !== undefined && { before: shown(old, inSecret) }),
      ...(next !== undefined && { after: shown(next, inSecret) }),
      ...(isImmutable(before, path) && { immutable: true }),
    });
  });
  return changes;
}
