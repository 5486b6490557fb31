import { KPACK_GROUP, reportRefusals } from '../../kpack/admission';
import { rule } from '../../rule';

export const kpackBuilder = rule({
  id: 'kpack-builder',
  severity: 'error',
  summary: "kpack's webhook refuses a builder, or a stack, store, buildpack or lifecycle.",
  compileError: "partly: with kpack's constructs",
  groups: [KPACK_GROUP],
  object(object, report) {
    if (!object.is(KPACK_GROUP, 'Image', 'Build')) reportRefusals(object, report);
  },
});
