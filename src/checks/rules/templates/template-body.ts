import { isSet, textOf } from '../../../manifests/unvalidated';
import { unreadable } from '../../model/written-scene';
import { rule } from '../../rule';
import { series } from '../../words';

export const templateBody = rule({
  id: 'template-body',
  severity: 'error',
  summary:
    'A template has both or neither of `template` and `ytt`, or its body is not one object with `apiVersion`, `kind` and, for a run, `spec`.',
  compileError: 'yes, except in raw ytt',
  written({ templates, faults }, report) {
    for (const template of templates) {
      const { spec, title, shape, isRunTemplate } = template;
      const isMisspelt = faults.touch(template.at('template')) || faults.touch(template.at('ytt'));
      if (!isRunTemplate && isSet(spec.template) === Boolean(spec.ytt) && !isMisspelt) {
        report({
          at: template.at(spec.ytt ? 'ytt' : 'template'),
          cause: `${title} has ${spec.ytt ? 'both' : 'neither'} of template and ytt, so the admission webhook refuses it.`,
          fix: 'Give it exactly one of them.',
          explains: [unreadable(template)],
        });
      }
      if (template.outline?.surplus !== undefined) {
        report({
          at: { ...template.at('ytt'), line: template.outline.surplus },
          cause: `The ytt of ${title} writes more than one document, but Cartographer stamps only the first.`,
          fix: 'Give each object a template of its own, or wrap them in one, such as a kapp-controller App.',
        });
      }
      const missing = ['apiVersion', 'kind'].filter((field) => !textOf(shape?.[field]));
      if (isRunTemplate && shape?.spec === undefined) missing.push('spec');
      if (shape === undefined || missing.length === 0 || faults.touch(template.inBody(missing[0]))) continue;
      report({
        at: template.inBody(missing[0]),
        cause: `The body of ${title} has no ${series(missing, 'or')}, so nothing can be stamped from it.`,
        fix: 'Write the body as one whole Kubernetes object.',
        explains: [unreadable(template), ...(missing.length > 1 ? [template.inBody()] : [])],
      });
    }
  },
});
