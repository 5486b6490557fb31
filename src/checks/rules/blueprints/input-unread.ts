import { usesInput } from '../../inputs';
import { INPUT_FIELDS } from '../../model/blueprint';
import { rule } from '../../rule';
import { quote, series } from '../../words';

export const inputUnread = rule({
  id: 'input-unread',
  severity: 'warning',
  summary: 'A resource is given an input that its template never reads, and so does not wait for it.',
  compileError: 'partly: an input that the template does not declare',
  written(scene, report) {
    for (const resource of scene.resources.filter(({ at }) => !scene.faults.touch(at))) {
      for (const input of resource.inputs.filter((each) => !usesInput(resource, each, scene))) {
        const { alias } = INPUT_FIELDS[input.field];
        const readers = series(
          resource.uses.map(({ template }) => template?.title ?? ''),
          'or',
        );
        report({
          at: input.at,
          cause: `${resource.title} is given the ${alias} ${quote(input.name)}, but nothing in ${readers} reads it. The resource is stamped even when ${quote(input.from)} fails or has no output yet.`,
          fix: `Read ${input.field}.${input.name} in the template, if only in an annotation, or remove the input.`,
        });
      }
    }
  },
});
