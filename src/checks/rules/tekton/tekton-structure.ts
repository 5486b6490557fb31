import { type FieldPath, isJsonObject } from '../../../manifests/json';
import { asText, isSet, listOf, mapOf, mapsOf, textOf } from '../../../manifests/loose';
import { unmetByText } from '../../../manifests/schemas';
import { SHORT_NAME } from '../../../manifests/schemas/formats';
import { containsStandIn, isStandIn } from '../../../manifests/stand-in';
import { repeatsIn } from '../../collections';
import { rule } from '../../rule';
import { newDefinitionsOf, partsOf } from '../../tekton/parts';
import { fieldsOf, TEKTON_GROUP } from '../../tekton/reference';
import { quote } from '../../words';

export const tektonStructure = rule({
  id: 'tekton-structure',
  severity: 'error',
  summary:
    'A run or pipeline task has both or neither of a reference and a spec, or a Task has unusable steps or repeated names.',
  groups: [TEKTON_GROUP],
  object(object, report, scene) {
    const { calls } = partsOf(object, scene);
    if (
      object.group !== TEKTON_GROUP ||
      object.origin === 'outline' ||
      object.violations.length > 0 ||
      !isJsonObject(object.content.spec)
    ) {
      return;
    }
    const complain = (path: FieldPath, what: string, fix: string): void =>
      report({ at: object.at(...path), cause: `${what}, so Tekton refuses it.`, fix });

    for (const { kind, node, path, title } of calls) {
      const { ref, inline } = fieldsOf(kind);
      if (isSet(node[ref]) === isSet(node[inline]) && !isStandIn(node[ref]) && !isStandIn(node[inline])) {
        complain(
          [...path, ref],
          `${title} has ${isSet(node[ref]) ? 'both' : 'neither'} of ${ref} and ${inline}`,
          'Give it exactly one.',
        );
      }
      for (const list of ['params', 'workspaces']) repeated(node[list], [...path, list], title, complain);
    }

    for (const { kind, spec, path, title } of newDefinitionsOf(object, scene)) {
      for (const list of ['params', 'workspaces', 'steps']) repeated(spec[list], [...path, list], title, complain);
      mapsOf(spec.params).forEach(({ name, type, default: value }, index) => {
        if (
          !isSet(value) ||
          isStandIn(value) ||
          (type !== 'string' && type !== 'array') ||
          Array.isArray(value) === (type === 'array')
        ) {
          return;
        }
        complain(
          [...path, 'params', index, 'default'],
          `Param ${quote(name)} of ${title} has a default that is not of its type, ${type}`,
          'Change the type or the default.',
        );
      });
      if (kind === 'Pipeline') continue;
      if (listOf(spec.steps).length === 0 && !isStandIn(spec.steps)) {
        complain([...path, 'steps'], `${title} has no steps`, 'Add a step.');
      }
      listOf(spec.steps).forEach((step, index) => {
        if (!isJsonObject(step)) return;
        const [at, what] = [[...path, 'steps', index], `Step ${quote(step.name ?? index + 1)} of ${title}`];
        const isInherited = isSet(step.ref) || isSet(mapOf(spec.stepTemplate).image) || isStandIn(spec.stepTemplate);
        if (!step.image && !isInherited) complain([...at, 'image'], `${what} has no image`, 'Give it an image.');
        if (step.script && listOf(step.command).length > 0) {
          complain([...at, 'command'], `${what} has both a script and a command`, 'Remove one of them.');
        }
        const must = textOf(step.name) && unmetByText(asText(step.name), SHORT_NAME);
        if (must) complain([...at, 'name'], `${what} has a name that no container can have`, `It must be ${must}.`);
      });
    }
  },
});

function repeated(
  list: unknown,
  path: FieldPath,
  title: string,
  complain: (path: FieldPath, what: string, fix: string) => void,
): void {
  const names = mapsOf(list).map(({ name }) => (containsStandIn(asText(name)) ? undefined : textOf(name)));
  for (const index of repeatsIn(names)) {
    complain(
      [...path, index, 'name'],
      `${title} has ${quote(names[index])} twice in its ${path.at(-1)}`,
      'Rename or remove one of them.',
    );
  }
}
