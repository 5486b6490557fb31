import { type FieldPath, isJsonObject, type Json } from '../manifests/json';

export interface Patch {
  readonly operation: 'add' | 'replace' | 'remove';
  readonly path: FieldPath;
  readonly value?: Json;
}

export function pointerOf(path: FieldPath): string {
  return path.map((step) => `/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

/** Adds just the items that are missing, so that an edit of the others is not lost under the patch. */
function insertions(made: readonly Json[], wanted: readonly Json[], path: FieldPath): Patch[] | undefined {
  const patches: Patch[] = [];
  let next = made.length - 1;
  for (let index = wanted.length - 1; index >= 0; index--) {
    if (next >= 0 && patchesFor(made[next], wanted[index]).length === 0) next--;
    else patches.unshift({ operation: 'add', path: [...path, index], value: wanted[index] });
  }
  return next < 0 ? patches : undefined;
}

/** The JSON patches that turn what a construct made into what is wanted. */
export function patchesFor(made: Json | undefined, wanted: Json | undefined, path: FieldPath = []): Patch[] {
  if (made === wanted) return [];
  if (made === undefined) return [{ operation: 'add', path, value: wanted }];
  if (wanted === undefined) return [{ operation: 'remove', path }];
  if (isJsonObject(made) && isJsonObject(wanted)) {
    return [...new Set([...Object.keys(wanted), ...Object.keys(made)])].flatMap((key) => {
      const [before, after] = [made, wanted].map((map) => (Object.hasOwn(map, key) ? map[key] : undefined));
      return patchesFor(before, after, [...path, key]);
    });
  }
  const replacement: Patch[] = [{ operation: 'replace', path, value: wanted }];
  if (!Array.isArray(made) || !Array.isArray(wanted)) return replacement;
  if (made.length !== wanted.length) return insertions(made, wanted, path) ?? replacement;
  return made.flatMap((item, index) => patchesFor(item, wanted[index], [...path, index]));
}
