import { mapsOf, textOf } from '../../../manifests/unvalidated';
import { groupBy, repeatsIn } from '../../collections';
import { INPUT_FIELDS } from '../../model/blueprint';
import { paramsAt } from '../../model/param';
import { below, type Spot } from '../../model/spot';
import type { InputObject } from '../../model/written';
import { rule } from '../../rule';
import { quote } from '../../words';

function repeatsAParam({ spec }: InputObject): boolean {
  return repeatsIn(mapsOf(spec.params).map(({ name }) => textOf(name))).length > 0;
}

export const duplicateEntry = rule({
  id: 'duplicate-entry',
  severity: 'warning',
  summary: 'A list of params or inputs has the same name twice.',
  compileError: 'yes: params and inputs are keys of an object',
  written(scene, report) {
    const judge = (entries: readonly { name: string; at: Spot }[], noun: string, title: () => string): void => {
      for (const index of repeatsIn(entries.map(({ name }) => name))) {
        report({
          at: below(entries[index].at, 'name'),
          cause: `${title()} lists the ${noun} ${quote(entries[index].name)} twice. The later one wins, and the earlier has no effect.`,
          fix: 'Rename or remove one of them.',
        });
      }
    };
    for (const { params, title } of [...scene.templates, ...scene.blueprints, ...scene.resources]) {
      judge(params, 'param', () => title);
    }
    for (const owner of scene.carto('Workload', 'Deliverable').filter(repeatsAParam)) {
      judge(paramsAt(owner.spec, owner.at('spec')), 'param', () => owner.title);
    }
    for (const { inputs, title } of scene.resources) {
      for (const [field, wired] of groupBy(inputs, (input) => input.field)) {
        judge(wired, INPUT_FIELDS[field].alias, () => title);
      }
    }
  },
});
