import { type FieldPath, isJsonObject } from '../../../manifests/json';
import { containsStandIn, isStandIn } from '../../../manifests/stand-in';
import { asText, isSet, listOf, mapOf, mapsOf, textOf } from '../../../manifests/unvalidated';
import { repeatsIn } from '../../collections';
import { valueAt } from '../../model/spot';
import type { Submitted } from '../../model/submitted';
import { lacks, namesIn } from '../../names';
import { rule } from '../../rule';
import { choose, quote } from '../../words';

const USUAL: FieldPath = ['spec', 'template'];

/** Where an object keeps its pod template. */
function rootOf(object: Submitted): FieldPath | undefined {
  if (object.is('batch', 'CronJob')) return ['spec', 'jobTemplate', ...USUAL];
  if (object.is('', 'Pod')) return [];
  return object.group !== '' && object.spec.template ? USUAL : undefined;
}

const KNATIVE_VARIABLES = ['PORT', 'K_SERVICE', 'K_CONFIGURATION', 'K_REVISION'];

export const podTemplate = rule({
  id: 'pod-template',
  severity: 'error',
  summary: 'A pod template does not fit its selector or its kind, a container has no image, or a mount has no volume.',
  groups: ['', 'apps', 'batch', 'serving.knative.dev'],
  object(object, report, { faults }) {
    const root = object.known && rootOf(object);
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
      if (isSet(labels[key]) && containsStandIn(`${asText(value)}${asText(labels[key])}`)) continue;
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

    if (Array.isArray(spec.containers) && spec.containers.length === 0) {
      complain(['spec', 'containers'], 'is empty', 'Add a container.');
    }
    for (const index of repeatsIn(
      mapsOf(spec.containers).map(({ name }) => (containsStandIn(asText(name)) ? undefined : textOf(name))),
    )) {
      complain(
        ['spec', 'containers', index, 'name'],
        'is also the name of an earlier container',
        'Rename one of them.',
      );
    }

    const volumes = namesIn(spec.volumes);
    for (const list of ['containers', 'initContainers']) {
      listOf(spec[list]).forEach((container, index) => {
        if (!isJsonObject(container)) return;
        // OpenShift fills in an image that is an empty string.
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
          if (KNATIVE_VARIABLES.includes(asText(name))) {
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
