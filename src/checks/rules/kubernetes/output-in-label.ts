import type { FieldPath } from '../../../manifests/json';
import { mapOf } from '../../../manifests/unvalidated';
import { valueAt } from '../../model/spot';
import { rule } from '../../rule';

/** The stand-in for an input's image or URL, in a template's shape or in what is stamped. */
const LOCATION = /«(?!made from |\.?(?:workload|deliverable|runnable|selected|params)\b)(?:[^«»]*\.)?(image|url)»/;

const HOLDERS: readonly FieldPath[] = [
  ['metadata', 'labels'],
  ['spec', 'template', 'metadata', 'labels'],
  ['spec', 'selector', 'matchLabels'],
];

export const outputInLabel = rule({
  id: 'output-in-label',
  severity: 'error',
  summary: "An image or a source's URL is put in a label or a name, which cannot hold its '/' and ':'.",
  object(object, report, { faults }) {
    if (object.origin === 'input') return;
    const judge = (value: unknown, holder: FieldPath, key: string): void => {
      const what = typeof value === 'string' && value.includes('«') ? LOCATION.exec(value)?.[1] : undefined;
      if (what === undefined) return;
      const path = [...holder, key];
      if (faults.touch(object.template?.inBody(...path) ?? object.at(...path))) return;
      report({
        at: object.at(...path),
        cause: `${object.field(...path)} holds ${what === 'url' ? "a source's URL" : 'an image'}, whose '/' and ':' no name or label can have, so the cluster refuses the object.`,
        fix: 'Put it in an annotation, or use the start of its SHA-256.',
      });
    };
    for (const field of ['name', 'generateName']) judge(object.metadata[field], ['metadata'], field);
    for (const holder of HOLDERS) {
      const labels = mapOf(valueAt(object.content, holder));
      for (const key in labels) judge(labels[key], holder, key);
    }
  },
});
