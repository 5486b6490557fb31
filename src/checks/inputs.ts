import { type Input, INPUT_FIELDS, type Resource } from './model/blueprint';
import type { Scene } from './model/scene';
import { readsAny } from './reads';

/** Whether a resource may depend on one of its inputs. A template that is not in the input may read anything. */
export function usesInput({ uses, options }: Resource, { field, name }: Input, scene: Scene): boolean {
  return (
    field === 'deployment' ||
    uses.length === 0 ||
    options.some(({ passThrough }) => passThrough === name) ||
    uses.some(
      ({ template }) =>
        !scene.isLegible(template) ||
        readsAny(template.reads, field, name) ||
        readsAny(template.reads, INPUT_FIELDS[field].alias),
    )
  );
}
