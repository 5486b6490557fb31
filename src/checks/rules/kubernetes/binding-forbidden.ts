import { apiGroupOf } from '../../../manifests/meta';
import { containsStandIn } from '../../../manifests/stand-in';
import { asText, listOf, mapOf } from '../../../manifests/unvalidated';
import { rule } from '../../rule';

const RBAC = 'rbac.authorization.k8s.io';
const LABEL = 'servicebinding.io/controller';

/** The reference controller's own role covers these. */
const BUILT_IN_GROUPS = ['', 'apps', 'batch'];

export const bindingForbidden = rule({
  id: 'binding-forbidden',
  severity: 'warning',
  summary: "A ServiceBinding's workload is of a custom kind, and no ClusterRole lets the binding controller change it.",
  groups: ['servicebinding.io'],
  object(object, report, scene) {
    const { apiVersion, kind } = mapOf(object.spec.workload);
    const group = apiGroupOf(asText(apiVersion));
    if (object.kind !== 'ServiceBinding' || BUILT_IN_GROUPS.includes(group) || containsStandIn(group)) return;
    const granted = [...scene.named(RBAC, 'ClusterRole').values()]
      .flat()
      .filter(({ metadata }) => mapOf(metadata.labels)[LABEL] === 'true')
      .flatMap(({ content }) => listOf(content.rules).flatMap((each) => listOf(mapOf(each).apiGroups)));
    if (granted.includes(group) || granted.includes('*')) return;
    report({
      at: object.at('spec', 'workload'),
      cause: `${object.title} binds a ${asText(kind)} of ${group}, which the binding controller may not change. That fails unless the cluster has a role for it.`,
      fix:
        group === 'serving.knative.dev'
          ? `Add the catalog's KnativeBindingAccess, which is a ClusterRole labelled ${LABEL}.`
          : `Add a ClusterRole labelled ${LABEL}: "true" that may get, list, watch, update and patch that kind.`,
    });
  },
});
