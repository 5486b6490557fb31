import type { Construct } from 'constructs';
import {
  ImageTemplate,
  core,
  type Body,
  type NamedMetadata,
  type ObjectProps,
  type TemplateContext,
} from '../../constructs';
import { componentLabels, partName } from '../owner';

/** What {@link prebuiltImage} makes. */
export type PrebuiltImage = ImageTemplate<{}, {}, 'image', 'mutable', unknown>;

/** Outputs are read from a stamped object, so the Workload's image has to be written into one. */
export function prebuiltRecord(workload: TemplateContext['workload'], part: string): Body<NamedMetadata, unknown> {
  return core.configMap({
    metadata: { name: partName(workload, part), labels: componentLabels(workload, part) },
    data: { image: workload.spec.image },
  });
}

/** Outputs the Workload's `image` as it is written. A tag is not resolved to a digest. */
export function prebuiltImage(scope: Construct, id: string, props: ObjectProps = {}): PrebuiltImage {
  return new ImageTemplate(scope, id, {
    ...props,
    needs: ['image'],
    template: ({ workload }) => prebuiltRecord(workload, 'image'),
    imagePath: '.data.image',
  });
}
