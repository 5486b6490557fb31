import type { JsonObject } from '../../../manifests/json';
import { isStandIn } from '../../../manifests/stand-in';
import { listOf, mapOf, mapsOf, textOf } from '../../../manifests/unvalidated';
import { rule } from '../../rule';
import { partsOf } from '../../tekton/parts';
import { TEKTON_GROUP } from '../../tekton/reference';
import { quote, series } from '../../words';

const LEVEL = 'pod-security.kubernetes.io/enforce';

export const stepSecurity = rule({
  id: 'step-security',
  severity: 'warning',
  summary: "A Tekton step is refused by the Pod Security level that its Namespace's label enforces.",
  groups: [TEKTON_GROUP],
  object(object, report, scene) {
    const namespace = textOf(object.metadata.namespace);
    const level = mapOf(scene.find('', 'Namespace', namespace, undefined)?.metadata.labels)[LEVEL];
    if (level !== 'baseline' && level !== 'restricted') return;
    for (const { spec, path, title } of partsOf(object, scene).definitions) {
      mapsOf(spec.steps).forEach((step, index) => {
        const contexts = [mapOf(spec.stepTemplate).securityContext, step.securityContext];
        // A StepAction brings its own.
        if (step.image === undefined && step.ref !== undefined) return;
        if (contexts.some(isStandIn)) return;
        const faults = faultsOf({ ...mapOf(contexts[0]), ...mapOf(contexts[1]) }, level);
        if (faults.length === 0) return;
        report({
          at: object.at(...path, 'steps', index),
          cause: `Namespace ${quote(namespace)} enforces the level ${quote(level)}, which refuses the Pod of ${title}: its step ${quote(step.name ?? index)} ${series(faults)}.`,
          fix: "Change the step's securityContext, or run it in a namespace that allows it.",
        });
      });
    }
  },
});

/** Only what no pod template, of the run or of the cluster, can make up for. */
function faultsOf(context: JsonObject, level: 'baseline' | 'restricted'): string[] {
  const isUnconfined = [context.seccompProfile, context.appArmorProfile].some(
    (each) => mapOf(each).type === 'Unconfined',
  );
  const isStrict = level === 'restricted';
  const faults = {
    'is privileged': context.privileged === true,
    'has an unconfined profile': isUnconfined,
    'runs as root': isStrict && (context.runAsUser === 0 || context.runAsNonRoot === false),
    'lacks allowPrivilegeEscalation: false': isStrict && context.allowPrivilegeEscalation !== false,
    "does not drop the capabilities 'ALL'": isStrict && !listOf(mapOf(context.capabilities).drop).includes('ALL'),
  };
  return Object.entries(faults).flatMap(([fault, holds]) => (holds ? [fault] : []));
}
