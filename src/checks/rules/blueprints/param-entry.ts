import { isSet } from '../../../manifests/unvalidated';
import { below } from '../../model/spot';
import { rule } from '../../rule';
import { quote } from '../../words';

export const paramEntry = rule({
  id: 'param-entry',
  severity: 'error',
  summary: 'A param of a blueprint or resource has both or neither of `value` and `default`.',
  compileError: 'yes: `fixed` and `overridable` leave no way to write it',
  written({ blueprints, resources, faults }, report) {
    for (const { params, title } of [...blueprints, ...resources]) {
      for (const { name, entry, at } of params) {
        if (isSet(entry.value) !== isSet(entry.default) || faults.touch(at)) continue;
        const has = isSet(entry.value)
          ? 'both a value and a default'
          : 'neither a value nor a default (null counts as none)';
        report({
          at: isSet(entry.value) ? below(at, 'default') : at,
          cause: `Param ${quote(name)} of ${title} has ${has}, so the admission webhook refuses it.`,
          fix: 'Give it a value to fix it, or a default to let owners override it.',
        });
      }
    }
  },
});
