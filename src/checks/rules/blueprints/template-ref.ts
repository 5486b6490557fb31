import { isJsonObject } from '../../../manifests/json';
import { isSet } from '../../../manifests/unvalidated';
import { below } from '../../model/spot';
import { rule } from '../../rule';

export const templateRef = rule({
  id: 'template-ref',
  severity: 'error',
  summary: 'A `templateRef` has both or neither of `name` and `options`, or a single option.',
  compileError: 'yes',
  written({ resources, faults }, report) {
    for (const { entry, options, at, title } of resources) {
      const reference = below(at, 'templateRef');
      if (faults.touch(reference) || !isJsonObject(entry.templateRef)) continue;
      const complain = (has: string, fix: string): void =>
        report({ at: reference, cause: `The templateRef of ${title} has ${has}, so the cluster refuses it.`, fix });
      if (isSet(entry.templateRef.name)) {
        if (isSet(entry.templateRef.options)) complain('both a name and options', 'Remove one of them.');
      } else if (options.length === 0) {
        complain('neither a name nor options', 'Name a template, or list two or more options.');
      } else if (options.length === 1) {
        complain(
          'only one of the two or more options that it needs',
          'Add another option, or name the template directly.',
        );
      }
    }
  },
});
