import type { FieldPath } from '../../../manifests/json';
import { type Param, paramsAt } from '../../model/param';
import { below, eachText, holdsText } from '../../model/spot';
import { unreadable } from '../../model/written-scene';
import { QUOTED_PATH, referenceAdvice } from '../../pasted';
import { rule } from '../../rule';
import { quote } from '../../words';

const TAG =
  /\$\(\.?(?:(?:workload|deliverable|runnable|selected|params|sources?|images|configs|deployment|labels)[.[][^\s]*?|image|config)\)\$(?!\()/;

/** In a body that was written in code: a tag, or a path in the wrong kind of quotes. */
const PASTED = new RegExp(`${TAG.source}|${QUOTED_PATH.source}`);

export const tagNotExpanded = rule({
  id: 'tag-not-expanded',
  severity: 'error',
  summary: 'A tag is where Cartographer does not expand it: in a key, a param value or ytt.',
  written(scene, report) {
    const inValues = (params: readonly Param[], title: () => string): void => {
      for (const { entry, at, name } of params) {
        eachText(entry, [], (text, path) => {
          const tag = TAG.exec(text)?.[0];
          if (tag === undefined) return;
          report({
            at: below(at, ...path),
            cause: `Param ${quote(name)} of ${title()} holds ${tag}, but tags in params are not expanded. Templates get it as text.`,
            fix: 'Read that value in the template instead.',
            severity: 'warning',
          });
        });
      }
    };
    for (const { params, title } of [...scene.templates, ...scene.blueprints, ...scene.resources]) {
      inValues(params, () => title);
    }
    for (const owner of scene.carto('Workload', 'Deliverable').filter(({ spec }) => holdsText(spec.params, TAG))) {
      inValues(paramsAt(owner.spec, owner.at('spec')), () => owner.title);
    }

    for (const template of scene.templates) {
      const inKey = (key: string, field: FieldPath): void => {
        if (!TAG.test(key)) return;
        report({
          at: template.inBody(...field),
          cause: `${template.title} has a tag in the key ${quote(key)}, but only values are expanded. The key is stamped as it is.`,
          fix: 'Use a fixed key, or write the template in ytt.',
          explains: [unreadable(template)],
        });
      };
      eachText(template.body, [], () => undefined, inKey);

      const pasted =
        template.isGenerated && !/Cluster\w*Template/.test(template.ytt ?? '') && PASTED.exec(template.ytt ?? '')?.[0];
      if (pasted) {
        report({
          at: template.at('ytt'),
          cause: `${template.title} has ${quote(pasted)} in a string, where it is only text, so it is stamped as it is.`,
          fix: referenceAdvice(pasted),
          severity: 'warning',
          explains: [unreadable(template)],
        });
      }

      const lines = template.isGenerated ? [] : (template.ytt?.split('\n') ?? []);
      const index = lines.findIndex((line) => !line.includes('#!') && !line.includes('#@') && TAG.test(line));
      // A template that writes out other templates is meant to keep their tags.
      if (index < 0 || /kind: Cluster\w*Template/.test(template.ytt ?? '')) continue;
      report({
        at: { ...template.at('ytt'), line: index + 1 },
        cause: `${template.title} has ${TAG.exec(lines[index])?.[0]} in its ytt, where tags are not expanded. It is stamped as text.`,
        fix: "Read the value with '#@ data.values.…' instead.",
        severity: 'warning',
        explains: [unreadable(template)],
      });
    }
  },
});
