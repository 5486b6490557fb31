import { formatFieldPath } from '../../../manifests/json';
import { asText } from '../../../manifests/unvalidated';
import { INPUT_FIELDS } from '../../model/blueprint';
import type { Template } from '../../model/template';
import { namesOf } from '../../reads';
import { rule } from '../../rule';
import { quote } from '../../words';

export const revisionInName = rule({
  id: 'revision-in-name',
  severity: 'error',
  summary:
    "A Flux revision or artifact URL, such as `main@sha1:…`, is put in a name, a label or a kpack Image's Git revision.",
  written({ resources }, report) {
    for (const { inputs, uses, blueprint } of resources) {
      const fromFlux = inputs.filter(({ from }) => {
        const providers = blueprint.resources.find(({ name }) => name === from)?.uses ?? [];
        return providers.length > 0 && providers.every(({ template }) => isFluxSource(template));
      });
      for (const template of uses.flatMap((use) => use.template ?? [])) {
        for (const read of template.reads) {
          const [root, ...rest] = namesOf(read);
          const input = fromFlux.find(({ field, name }) =>
            root === 'sources' ? field === root && name === rest[0] : INPUT_FIELDS[field].alias === root,
          );
          const place = PLACES.find(({ pattern }) =>
            pattern.test(`${asText(template.body?.kind)}:${read.field.join('/')}`),
          );
          if (!input || !place || !['url', 'revision'].includes(asText(rest.at(-1)))) continue;
          const example = rest.at(-1) === 'url' ? 'the URL of a tarball' : 'text like main@sha1:5394cb7f…';
          report({
            at: template.atRead(read),
            cause: `${template.title} puts ${read.text} in ${formatFieldPath(read.field)}, but from Flux (resource ${quote(input.from)}) that is ${example}, which ${place.why}.`,
            fix: place.fix,
          });
        }
      }
    }
  },
});

const PLACES = [
  {
    pattern: /:metadata\/(name|generateName)$|[:/]metadata\/labels\//,
    why: 'no name or label can hold',
    fix: 'Put it in an annotation, or cut the commit out of it with ytt.',
  },
  {
    pattern: /^Image:spec\/source\/git\//,
    why: 'Git cannot check out',
    fix: 'Give kpack the URL as spec.source.blob.url instead.',
  },
  {
    pattern: /^Image:spec\/(tag|additionalTags)/,
    why: 'no image tag can hold',
    fix: 'Leave it out, or cut the commit out of it with ytt.',
  },
];

function isFluxSource(template: Template | undefined): boolean {
  const isArtifact = (path: unknown): boolean => /^\.?status\.artifact\.(url|revision)$/.test(asText(path));
  const isFlux = asText(template?.shape?.apiVersion).startsWith('source.toolkit.fluxcd.io/');
  return isFlux && isArtifact(template?.spec.urlPath) && isArtifact(template?.spec.revisionPath);
}
