import { spot } from '../../model/spot';
import { rule } from '../../rule';
import { nameOf } from '../../words';

export const duplicateObject = rule({
  id: 'duplicate-object',
  severity: 'warning',
  summary: 'An object is defined twice.',
  written(scene, report) {
    for (const [earlier, later] of scene.replaced) {
      const first = scene.where(spot(earlier, 'metadata', 'name'));
      report({
        at: spot(later, 'metadata', 'name'),
        cause: `${nameOf(later)} is already defined (${first}). This later definition wins, and the earlier one is lost.`,
        fix: 'Rename one of them, or remove the one that is not needed.',
      });
    }
  },
});
