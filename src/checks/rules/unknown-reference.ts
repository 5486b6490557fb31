import type { FieldPath } from '../../manifests/json';
import { isSet, mapOf, textOf } from '../../manifests/loose';
import { containsStandIn } from '../../manifests/stand-in';
import type { Scene } from '../model/scene';
import { valueAt } from '../model/spot';
import type { Submitted } from '../model/submitted';
import { rule } from '../rule';
import { fieldsOf, partsOf, referenceOf, TEKTON_GROUP } from '../tekton/parts';
import { quote } from '../words';

interface Reference {
  readonly group: string;
  readonly kind: string;
  readonly name: unknown;
  readonly path: FieldPath;
  readonly namespace?: unknown;
}

export const unknownReference = rule({
  id: 'unknown-reference',
  severity: 'warning',
  summary:
    'A Task, Pipeline, builder, role or service account is not in the input, but one of almost that name, or in another namespace, is.',
  object(object, report, scene) {
    for (const { group, kind, name, path, namespace } of referencesOf(object, scene)) {
      if (typeof name !== 'string' || name === 'default' || containsStandIn(name)) continue;
      const found = scene.named(group, kind).get(name);
      if (found === undefined) {
        const meant = scene.nearName(group, kind, name);
        if (meant === undefined) continue;
        const cause = `${object.field(...path)} names the ${kind} ${quote(name)}, which is not in the input. That fails unless it is on the cluster.`;
        report({ at: object.at(...path), cause, fix: `Did you mean ${quote(meant)}?` });
      } else if (
        found.length === 1 &&
        typeof namespace === 'string' &&
        group === TEKTON_GROUP &&
        kind !== 'ClusterTask'
      ) {
        const home = textOf(found[0].metadata.namespace) ?? namespace;
        if (home === namespace || containsStandIn(home + namespace)) continue;
        report({
          at: object.at(...path),
          cause: `${object.title} runs the ${kind} ${quote(name)} in namespace ${quote(namespace)}, but the input has it only in ${quote(home)}. The run fails unless the cluster has it there too.`,
          fix: `Put the ${kind} in that namespace too, or refer to it with Tekton's cluster resolver.`,
        });
      }
    }
  },
});

function referencesOf(object: Submitted, scene: Scene): Reference[] {
  const { spec, group } = object;
  const typed = (within: string, ...path: string[]): Reference => {
    const { kind, name } = mapOf(valueAt(object.content, path));
    return { group: within, kind: String(kind), name, path: [...path, 'name'] };
  };
  const account = (name: unknown, ...path: string[]): Reference[] =>
    name ? [{ group: '', kind: 'ServiceAccount', name, path: ['spec', ...path] }] : [];
  const accounts = [
    ...account(spec.serviceAccountName, 'serviceAccountName'),
    ...account(mapOf(spec.serviceAccountRef).name, 'serviceAccountRef', 'name'),
  ];

  if (group === 'kpack.io') {
    return [
      ...accounts,
      ...['builder', 'store', 'stack'].filter((field) => spec[field]).map((field) => typed(group, 'spec', field)),
    ];
  }
  if (isSet(object.content.roleRef)) return [typed(group, 'roleRef')];
  for (const call of partsOf(object, scene).calls) {
    const reference = referenceOf(call);
    const path = [...call.path, fieldsOf(call.kind).ref, 'name'];
    if (reference) accounts.push({ ...reference, group, path, namespace: object.metadata.namespace });
  }
  return accounts;
}
