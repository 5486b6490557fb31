import { CARTO_GROUP } from '../../../manifests/carto';
import { apiGroupOf } from '../../../manifests/meta';
import { nearMiss } from '../../../manifests/near-miss';
import type { Schemas } from '../../../manifests/schemas';
import { containsStandIn } from '../../../manifests/stand-in';
import { rule } from '../../rule';
import { TEKTON_GROUP } from '../../tekton/reference';
import { quote } from '../../words';

export const unknownKind = rule({
  id: 'unknown-kind',
  severity: 'warning',
  summary: 'An apiVersion or kind is not known, and is close to one that is.',
  judgesUnknownText: true,
  object(object, report, { schemas }) {
    const { apiVersion } = object.content;
    const { kind, known } = object;
    if (known || typeof apiVersion !== 'string' || kind === '' || containsStandIn(apiVersion + kind)) return;
    if (UNCHECKED.includes(`${object.group}/${kind}`)) return;
    const meantKind = nearMiss(
      kind,
      schemas
        .kindsOf(apiVersion)
        .filter((other) => Math.abs(other.length - kind.length) < 2 || other === `Cluster${kind}`),
    );
    const prefixed = schemas
      .kindsOf(apiVersion)
      .find((other) => other === `Cluster${kind}` && object.group === CARTO_GROUP);
    const meantVersion = likelyVersion(apiVersion, kind, schemas);
    const meant = meantVersion ?? meantKind ?? prefixed;
    if (meant === undefined && object.group !== CARTO_GROUP) return;
    report({
      at: object.at(meantVersion ? 'apiVersion' : 'kind'),
      cause: `No ${quote(kind)} is known in ${quote(apiVersion)}, so ${object.title} is not checked, and a cluster may refuse it.`,
      fix: meant ? `Did you mean ${quote(meant)}?` : 'Correct the apiVersion and kind, or add its CRD to the input.',
    });
  },
});

/** Real kinds that have no schema here, and are close to one that has. */
const UNCHECKED = [
  ...['HelmRepository', 'HelmChart', 'Bucket', 'ExternalArtifact'].map((kind) => `source.toolkit.fluxcd.io/${kind}`),
  ...['Run', 'CustomRun'].map((kind) => `${TEKTON_GROUP}/${kind}`),
];

/** Groups whose every current version is known. */
const COMPLETE_GROUPS = ['', 'apps', 'batch', 'extensions', CARTO_GROUP, TEKTON_GROUP, 'kpack.io'];

/** Groups whose alpha and beta versions Kubernetes has removed, for each kind that has a schema here. */
const GRADUATED = /^(autoscaling|policy|networking\.k8s\.io|rbac\.authorization\.k8s\.io)\/v\d(alpha|beta)\d$/;

function likelyVersion(apiVersion: string, kind: string, schemas: Schemas): string | undefined {
  const group = apiGroupOf(apiVersion);
  const serving = schemas.apiVersions().filter((other) => schemas.kindsOf(other).includes(kind));
  const sameGroup = serving.find((other) => apiGroupOf(other) === group);
  if (sameGroup) return COMPLETE_GROUPS.includes(group) || GRADUATED.test(apiVersion) ? sameGroup : undefined;
  if (!group.includes('.')) {
    return serving.find((other) => COMPLETE_GROUPS.includes(group) || !apiGroupOf(other).includes('.'));
  }
  const meant = nearMiss(group, serving.map(apiGroupOf));
  return serving.find((other) => apiGroupOf(other) === meant);
}
