import { programPlace } from './call-site';
import type { Problem } from './problem';
import { sourceLines } from './source-text';
import type { CheckedObject } from '../synth/checked-object';
import { wasSynthesized } from '../synth/synth-checks';

/** That a template is in an App that the program does not synthesize. */
export function inOtherApp(template: CheckedObject): Problem {
  // An App that is synthesized later shows only as a second call in the program's text.
  const synthesizesAnother = (): boolean => {
    const files = new Set([programPlace().file, template.site.place.file]);
    return (
      [...files].flatMap(
        (file) =>
          sourceLines(file)
            .join('\n')
            .match(/\.synth(Yaml)?\(/g) ?? [],
      ).length > 1
    );
  };
  return {
    rule: 'value-dropped',
    severity: 'warning',
    cause: `${template.kind} '${template.name}' belongs to another App, so this synth does not write it. Unless the cluster has it already, no owner is stamped.`,
    fix: 'Create it in a chart of this App or, if it is on the cluster, declare it with fromName.',
    unless: () => wasSynthesized(template.node.root) || synthesizesAnother(),
  };
}
