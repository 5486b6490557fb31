import { repeatsIn } from '../../collections';
import { below } from '../../model/spot';
import { rule } from '../../rule';
import { quote } from '../../words';

export const duplicateResource = rule({
  id: 'duplicate-resource',
  severity: 'error',
  summary: 'Two resources of a blueprint have the same name.',
  compileError: 'yes',
  written({ blueprints }, report) {
    for (const { resources, title } of blueprints) {
      for (const index of repeatsIn(resources.map(({ name }) => name || undefined))) {
        const { name, at } = resources[index];
        report({
          at: below(at, 'name'),
          cause: `${title} has two resources called ${quote(name)}, so the admission webhook refuses it.`,
          fix: 'Rename or remove one of them.',
        });
      }
    }
  },
});
