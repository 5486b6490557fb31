import { type FieldPath, isJsonObject } from '../../manifests/json';
import { isSet, listOf, mapOf, mapsOf } from '../../manifests/loose';
import { containsStandIn, isStandIn } from '../../manifests/stand-in';
import { valueAt } from '../model/spot';
import { rule } from '../rule';
import { lacks, namesIn } from '../tekton/parts';
import { choose, quote } from '../words';

/** Where each kind keeps its pod template. */
const TEMPLATES: Readonly<Record<string, FieldPath>> = {
  'apps/Deployment': ['spec', 'template'],
  'apps/StatefulSet': ['spec', 'template'],
  'apps/DaemonSet': ['spec', 'template'],
  'apps/ReplicaSet': ['spec', 'template'],
  'batch/Job': ['spec', 'template'],
  'batch/CronJob': ['spec', 'jobTemplate', 'spec', 'template'],
  'serving.knative.dev/Service': ['spec', 'template'],
  '/Pod': [],
};

const KNATIVE_VARIABLES = ['PORT', 'K_SERVICE', 'K_CONFIGURATION', 'K_REVISION'];

export const podTemplate = rule({
  id: 'pod-template',
  severity: 'error',
  summary: 'A pod template does not fit its selector or its kind, a container has no image, or a mount has no volume.',
  object(object, report, { faults }) {
    const root = object.known && TEMPLATES[`${object.group}/${object.kind}`];
    if (root === undefined || object.origin === 'outline' || object.violations.length > 0) return;
    const { metadata, spec } = mapOf(valueAt(object.content, root));
    const complain = (path: FieldPath, what: string, fix: string): void => {
      const at = object.at(...root, ...path);
      if (!faults.touch(at.shared?.spot ?? at)) {
        report({ at, cause: `${object.field(...root, ...path)} ${what}, so the cluster refuses the object.`, fix });
      }
    };

    const labels = mapOf(metadata).labels ?? {};
    for (const [key, value] of Object.entries(
      object.group === 'apps' ? mapOf(mapOf(object.spec.selector).matchLabels) : {},
    )) {
      if (!isJsonObject(labels) || isStandIn(metadata) || isStandIn(object.spec.template) || labels[key] === value) {
        continue;
      }
      if (isSet(labels[key]) && containsStandIn(`${value}${labels[key]}`)) continue;
      if (faults.touch(object.at('spec', 'selector'))) continue;
      complain(
        ['metadata', 'labels', key],
        `is not ${quote(value)}, as spec.selector asks`,
        "Give the pods all of the selector's labels.",
      );
    }
    if (!isJsonObject(spec)) return;
    if (object.group === 'batch' && (spec.restartPolicy ?? 'Always') === 'Always') {
      complain(['spec', 'restartPolicy'], "is Always, which a Job's pod cannot have", 'Set it to Never or OnFailure.');
    }

    const volumes = namesIn(spec.volumes);
    for (const list of ['containers', 'initContainers']) {
      listOf(spec[list]).forEach((container, index) => {
        if (!isJsonObject(container)) return;
        // OpenShift fills an image in from a trigger, which takes an empty string or a space.
        if (!isSet(container.image)) {
          const fix =
            container.image === null && object.origin === 'stamp'
              ? 'Set the field or param that the template takes it from.'
              : 'Give the container an image.';
          complain(['spec', list, index, 'image'], 'is not set', fix);
        }
        mapsOf(container.volumeMounts).forEach(({ name }, mount) => {
          if (
            typeof name !== 'string' ||
            containsStandIn(name) ||
            !lacks(volumes, name) ||
            object.kind === 'StatefulSet'
          ) {
            return;
          }
          complain(
            ['spec', list, index, 'volumeMounts', mount, 'name'],
            `names no volume of the pod`,
            choose(name, volumes ?? [], `add the volume ${quote(name)}`),
          );
        });
        mapsOf(object.group === 'serving.knative.dev' ? container.env : []).forEach(({ name }, variable) => {
          if (KNATIVE_VARIABLES.includes(String(name))) {
            complain(
              ['spec', list, index, 'env', variable, 'name'],
              `is ${name}, which Knative reserves`,
              'Remove it.',
            );
          }
        });
      });
    }
  },
});
