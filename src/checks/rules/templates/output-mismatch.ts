import { asText } from '../../../manifests/unvalidated';
import { parsePath } from '../../../templating';
import { namesOf } from '../../reads';
import { rule } from '../../rule';
import { quote } from '../../words';

/** For the kinds whose status we know, what the path of each output ends in. */
const OUTPUTS: Readonly<Record<string, Readonly<Record<string, RegExp>>>> = {
  'source.toolkit.fluxcd.io': { urlPath: /url$/i, revisionPath: /revision|digest|checksum|time$|metadata/i },
  'kpack.io': { imagePath: /latestImage$/ },
};

const USUAL: Readonly<Record<string, string>> = {
  urlPath: '.status.artifact.url',
  revisionPath: '.status.artifact.revision',
  imagePath: '.status.latestImage',
};

export const outputMismatch = rule({
  id: 'output-mismatch',
  severity: 'error',
  summary:
    'An output path leads to another thing than the output is, as when `urlPath` and `revisionPath` are swapped.',
  written({ shapes, faults }, report) {
    for (const { template, group, kind } of shapes) {
      const pathOf = (field: string): string => asText(template.spec[field] ?? '');
      const isSwapped =
        /revision\W*(value)?$/i.test(pathOf('urlPath')) && /url\W*(value)?$/i.test(pathOf('revisionPath'));
      if (isSwapped && !faults.touch(template.at('urlPath'))) {
        report({
          at: template.at('urlPath'),
          cause: `${template.title} has its urlPath and revisionPath the wrong way round, so later resources try to download a revision.`,
          fix: 'Swap them.',
          explains: [template.at('revisionPath')],
        });
        continue;
      }
      for (const [field, fitting] of Object.entries(Object.hasOwn(OUTPUTS, group) ? OUTPUTS[group] : {})) {
        const names = namesOf(parsePath(pathOf(field)));
        const isTag = field !== 'urlPath' && /^spec\.(tag|ref\.branch)$/.test(names.join('.'));
        const isWrong = isTag || (names[0] === 'status' && !fitting.test(names.join('.')));
        if (!isWrong || faults.touch(template.at(field))) continue;
        report({
          at: template.at(field),
          cause: `The ${field} of ${template.title} is ${quote(pathOf(field))}, which ${isTag ? 'is there from the start, and never changes' : `is not the ${field.replace('Path', '')} of a ${kind}`}.`,
          fix: `Use ${USUAL[field]}.`,
          severity: isTag || field === 'revisionPath' ? 'warning' : undefined,
        });
      }
    }
  },
});
