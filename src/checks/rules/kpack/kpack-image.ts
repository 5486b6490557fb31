import { KPACK_GROUP, reportRefusals } from '../../kpack/admission';
import { rule } from '../../rule';

export const kpackImage = rule({
  id: 'kpack-image',
  severity: 'error',
  summary: "kpack's webhook refuses an Image or a Build: its tags, builder, source, cache or build settings.",
  compileError: 'partly: with `kpack.image`',
  groups: [KPACK_GROUP],
  object(object, report) {
    if (object.is(KPACK_GROUP, 'Image', 'Build')) reportRefusals(object, report);
  },
});
