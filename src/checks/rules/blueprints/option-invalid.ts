import { textOf } from '../../../manifests/unvalidated';
import { repeatsIn } from '../../collections';
import { INPUT_FIELDS, termsOf } from '../../model/blueprint';
import { below, type Spot, startsWith } from '../../model/spot';
import { rule } from '../../rule';
import { choose, quote } from '../../words';

export const optionInvalid = rule({
  id: 'option-invalid',
  severity: 'error',
  summary: 'Options repeat a name or selector, or a `passThrough` is repeated or names no fitting input.',
  compileError: 'partly: a pass-through that names no fitting input',
  written({ resources, faults }, report) {
    for (const resource of resources) {
      const { options, title } = resource;
      const at = (index: number, ...path: string[]): Spot =>
        below(resource.at, 'templateRef', 'options', index, ...path);
      const complain = (place: Spot, what: string, fix: string): void => {
        if (!faults.touch(place)) {
          report({ at: place, cause: `${what}, so the admission webhook refuses the blueprint.`, fix });
        }
      };

      options.forEach(({ name, passThrough }, index) => {
        if (Boolean(name) !== Boolean(passThrough)) return;
        complain(
          at(index),
          `An option of ${title} has ${name ? 'both' : 'neither'} of name and passThrough`,
          'Give it exactly one.',
        );
      });
      for (const index of repeatsIn(options.map(({ name }) => textOf(name)))) {
        const fix = 'Merge them into one option, or give each a template of its own.';
        complain(at(index, 'name'), `Two options of ${title} name the template ${quote(options[index].name)}`, fix);
      }
      for (const index of repeatsIn(options.map(({ passThrough }) => textOf(passThrough) && 'passThrough'))) {
        complain(at(index, 'passThrough'), `${title} has more than one passThrough option`, 'Keep one of them.');
      }
      const selectors = resource.blueprint.selectors.filter((selector) =>
        startsWith(selector.at.path, resource.at.path),
      );
      for (const index of repeatsIn(selectors.map((selector) => termsOf(selector).join() || undefined))) {
        complain(
          selectors[index].at,
          `${selectors[index].title} has the same selector as an earlier option`,
          'Make them differ.',
        );
      }

      const field = (['sources', 'images', 'configs'] as const).find(
        (each) => INPUT_FIELDS[each].provider === resource.kind,
      );
      const names = resource.inputs.filter((input) => input.field === field).map(({ name }) => name);
      options.forEach(({ passThrough }, index) => {
        if (typeof passThrough !== 'string' || passThrough === '' || names.includes(passThrough)) return;
        if (faults.touch(below(resource.at, field ?? 'templateRef'))) return;
        const what = `An option of ${title} passes ${quote(passThrough)} through, but`;
        if (field) {
          complain(
            at(index, 'passThrough'),
            `${what} its ${field} have no such name`,
            choose(passThrough, names, `add it to ${field}`),
          );
        } else {
          complain(
            at(index, 'passThrough'),
            `${what} a ${resource.kind} has no input to pass`,
            'Name a template instead.',
          );
        }
      });
    }
  },
});
