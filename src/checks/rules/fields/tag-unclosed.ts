import type { FieldPath } from '../../../manifests/json';
import { apiGroupOf } from '../../../manifests/meta';
import { asText } from '../../../manifests/unvalidated';
import { parseTags } from '../../../templating';
import { eachText, lineOf } from '../../model/spot';
import type { Template } from '../../model/template';
import { unreadable } from '../../model/written-scene';
import { QUOTED_PATH, referenceAdvice } from '../../pasted';
import { rule } from '../../rule';
import { TEKTON_GROUP } from '../../tekton/reference';
import { quote } from '../../words';

const ROOTS = 'workload|deliverable|runnable|selected|sources?|images|configs|deployment|params';
const REST = String.raw`(?:[.[](?:\[\?\([^()]*\)\]|[^\s()}$])*)`;

/** A path in anything but `$(` and `)$`. */
const ALMOST_TAG = new RegExp(
  [
    String.raw`\$\(\.?((?:${ROOTS})${REST}|image|config)(?:\)|\}|\$|$)`,
    String.raw`(?<![\w$])\(((?:${ROOTS})${REST})\)\$`,
    String.raw`(?:\$\{|\{\{\s*\.?)((?:workload|deliverable|runnable)\.(?:metadata|spec)${REST})`,
  ].join('|'),
  'g',
);

export const tagUnclosed = rule({
  id: 'tag-unclosed',
  severity: 'error',
  summary: 'A tag lacks one of its `$` signs, so it stays in the stamped object as text.',
  compileError: 'no: references are written as tags for you',
  written(scene, report) {
    const given = [...scene.templates, ...scene.blueprints, ...scene.resources].flatMap(({ params }) => params);
    const paramNames = new Set(given.map(({ name }) => name));
    for (const template of scene.templates) {
      const isFromCode = (): boolean => scene.place(template.at()).construct !== undefined;
      eachText(template.body, [], (text, field) => {
        if (scene.faults.at(template.inBody(...field))) return;
        const quoted = QUOTED_PATH.exec(text);
        if (quoted && /^(params|inputs|deployment)/.test(quoted[1]) && isFromCode()) {
          report({
            at: template.inBody(...field),
            cause: `${template.title} has ${template.show(quoted[0], field)} in plain quotes, so it is stamped as it is and no value is filled in.`,
            fix: referenceAdvice(quoted[1]),
            severity: 'warning',
            explains: [unreadable(template)],
          });
        }
        const literal = parseTags(text).parts.map((part) => (typeof part === 'string' ? part : ' '));
        for (const match of literal.join('').matchAll(ALMOST_TAG)) {
          const path = match[1] ?? match[2] ?? match[3];
          const [root, name] = path.split(/[.[]/);
          // `$(image)` may be a container's variable, and `$(params.x)` one of Tekton's.
          const isForeign = root === 'params' && match[1] !== undefined;
          if ((name === undefined && match[0] !== text) || (isForeign && isTektonText(template, field, text))) continue;
          const isDoubtful = isForeign && !paramNames.has(name);
          if (isDoubtful && match[0] !== text) continue;
          report({
            at: { ...template.inBody(...field), line: lineOf(text, text.indexOf(match[0])) },
            topic: path,
            cause: `${template.title} has ${template.show(match[0], field)}, which is not a whole tag, so it is stamped as it is and no value is filled in.`,
            fix: isFromCode()
              ? referenceAdvice(path)
              : template.isSecretField(field)
                ? "Write it between '$(' and ')$'."
                : `Did you mean ${quote(`$(${path})$`)}?`,
            severity: isDoubtful || (match[3] !== undefined && text.includes('\n')) ? 'warning' : undefined,
            explains: [unreadable(template), template.inBody(...field)],
          });
        }
      });
    }
  },
});

/** Whether something other than Cartographer may replace `$(params.…)` in a field. */
function isTektonText({ body }: Template, field: FieldPath, text: string): boolean {
  const group = apiGroupOf(asText(body?.apiVersion));
  if (field[0] === 'metadata') return false;
  if (group === TEKTON_GROUP) return !(asText(body?.kind).endsWith('Run') && field[1] === 'params');
  return (
    /tekton|shipwright/.test(group) ||
    text.includes('\n') ||
    field.includes('taskSpec') ||
    field.includes('pipelineSpec')
  );
}
