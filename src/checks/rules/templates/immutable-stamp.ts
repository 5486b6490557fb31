import { namesOf } from '../../reads';
import { rule } from '../../rule';
import { TEKTON_GROUP } from '../../tekton/reference';

export const immutableStamp = rule({
  id: 'immutable-stamp',
  severity: 'warning',
  summary: 'A mutable template stamps a run, or puts an input in a field that cannot be updated.',
  written({ shapes, faults }, report) {
    for (const shape of shapes) {
      const { template } = shape;
      if (template.createsRuns || faults.touch(template.at('lifecycle'))) continue;
      const changing = template.reads.filter((read) => /^(source|image|config|deployment)s?$/.test(namesOf(read)[0]));
      const isTektonRun = shape.is(TEKTON_GROUP, 'TaskRun', 'PipelineRun');
      if (isTektonRun || ((shape.is('batch', 'Job') || shape.is('kpack.io', 'Build')) && changing.length > 0)) {
        report({
          at: template.at('lifecycle'),
          cause: `${template.title} has the mutable lifecycle, but a ${shape.kind} runs once and cannot be updated. No later change is ever run.`,
          fix: `Set 'lifecycle: ${isTektonRun ? 'tekton' : 'immutable'}', and use metadata.generateName.`,
        });
      }
      const inTag = shape.is('kpack.io', 'Image') && changing.find(({ field }) => field.join() === 'spec,tag');
      if (!inTag) continue;
      report({
        at: template.atRead(inTag),
        cause: `${template.title} puts ${inTag.text} in spec.tag, which kpack does not let change. The first update is refused.`,
        fix: 'Keep spec.tag constant, and put what varies in spec.additionalTags.',
      });
    }
  },
});
