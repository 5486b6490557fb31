import { isJsonObject } from '../../../manifests/json';
import { asText, isSet, mapOf } from '../../../manifests/loose';
import { containsStandIn, isStandIn } from '../../../manifests/stand-in';
import { valueAt } from '../../model/spot';
import { severityOfText } from '../../placeholder';
import { rule } from '../../rule';
import { quote, series } from '../../words';

const SOURCES = ['git', 'blob', 'registry'];
const REPOSITORY = /^([\w.-]+(:\d+)?\/)?[a-z0-9._/-]+(:[\w][\w.-]{0,127})?$/;

export const kpackImage = rule({
  id: 'kpack-image',
  severity: 'error',
  summary: "A kpack Image lacks its builder's name or kind, has other than one source, or has a malformed tag.",
  groups: ['kpack.io'],
  object(object, report) {
    if (
      object.kind !== 'Image' ||
      !object.known ||
      object.violations.length > 0 ||
      !isJsonObject(object.content.spec)
    ) {
      return;
    }
    const { builder, source, tag } = object.spec;
    const complain = (path: string[], what: string, fix: string): void =>
      report({
        at: object.at('spec', ...path),
        cause: `${object.field('spec', ...path)} ${what}, so kpack refuses the Image.`,
        fix,
        severity: severityOfText(valueAt(object.spec, path)),
      });

    const { name, kind } = mapOf(builder);
    if (!isSet(builder)) {
      complain(['builder'], 'is missing', 'Give it the kind and name of a Builder or ClusterBuilder.');
    } else if (!isStandIn(builder)) {
      if (!name) complain(['builder', 'name'], 'is not set', 'Name a Builder or ClusterBuilder.');
      if (kind !== 'Builder' && kind !== 'ClusterBuilder' && !containsStandIn(asText(kind))) {
        complain(
          ['builder', 'kind'],
          kind ? `is ${quote(kind)}` : 'is not set',
          'Set it to Builder or ClusterBuilder.',
        );
      }
    }

    const given = SOURCES.filter((field) => isSet(mapOf(source)[field]));
    const mayBeUnset = object.origin === 'outline' || given.some((field) => isStandIn(mapOf(source)[field]));
    if (isJsonObject(source) && (given.length === 0 || (given.length > 1 && !mayBeUnset))) {
      complain(
        ['source'],
        `has ${given.length === 0 ? 'no source' : series(given)}`,
        `Give it exactly one of ${series(SOURCES, 'or')}.`,
      );
    }
    if (typeof tag === 'string' && !containsStandIn(tag) && !REPOSITORY.test(tag)) {
      complain(
        ['tag'],
        `is ${quote(tag)}, which is not an image name`,
        'Write it as REGISTRY/PATH, in lower case, with no scheme or digest.',
      );
    }
  },
});
