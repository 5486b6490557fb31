import { listOf, textOf } from '../../../manifests/unvalidated';
import { entryOf, groupBy } from '../../collections';
import { KPACK_GROUP } from '../../kpack/admission';
import type { Scene } from '../../model/scene';
import type { InputObject } from '../../model/written';
import { rule } from '../../rule';
import { quote } from '../../words';

const holders = new WeakMap<Scene, Map<unknown, InputObject[]>>();

/** The accounts of a namespace that list a Secret. */
function holdersIn(namespace: unknown, scene: Scene): readonly InputObject[] {
  const hasSecrets = ({ content }: InputObject): boolean =>
    listOf(content.secrets).length + listOf(content.imagePullSecrets).length > 0;
  const all = entryOf(holders, scene, () =>
    groupBy(scene.all('', 'ServiceAccount').filter(hasSecrets), ({ metadata }) => metadata.namespace),
  );
  return all.get(namespace) ?? [];
}

export const kpackAccount = rule({
  id: 'kpack-account',
  severity: 'warning',
  summary: "An Image or Builder names no account, so it pushes as 'default', while another account has the Secrets.",
  groups: [KPACK_GROUP],
  object(object, report, scene) {
    const { spec, metadata, origin } = object;
    if (!object.is(KPACK_GROUP, 'Image', 'Builder') || (origin !== 'input' && origin !== 'stamp')) return;
    if (textOf(spec.serviceAccountName) ?? textOf(spec.serviceAccount)) return;
    const accounts = holdersIn(metadata.namespace, scene);
    if (accounts.length === 0 || accounts.some((account) => account.metadata.name === 'default')) return;
    const name = quote(accounts[0].metadata.name);
    report({
      at: object.at('spec', 'serviceAccountName'),
      cause: `${object.title} names no service account, so kpack pushes as 'default', but the input puts the Secrets on ${name}.`,
      fix: `Set serviceAccountName to ${name}.`,
    });
  },
});
