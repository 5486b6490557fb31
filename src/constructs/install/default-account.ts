import { isDefaultAccount, isNamespace, isWorker, stageOf, type Declared } from './creation-order';
import type { Manifest } from '../../manifests/meta';

/**
 * Kubernetes makes a namespace's default account a moment after the namespace. kubectl asks whether an object exists
 * and then creates it, so it fails if that moment falls between the two. This holds such an account back until
 * something needs it, when it is there to be patched.
 */
export function withDefaultAccountsLate(
  manifests: readonly Manifest[],
  declarations: () => Declared,
): readonly Manifest[] {
  if (!manifests.some(isDefaultAccount)) return manifests;
  const declared = declarations();
  const fresh = new Set(manifests.filter(isNamespace).map(({ metadata }) => metadata.name));
  const held = new Set<Manifest>();
  const neededBy = (manifest: Manifest): Manifest[] => {
    const isToken = manifest.type === 'kubernetes.io/service-account-token';
    if (stageOf(manifest) === 'owner' || isWorker(manifest) || isToken) return [...held];
    return declared(manifest).filter((other) => held.has(other));
  };
  const ordered = manifests.flatMap((manifest) => {
    if (isDefaultAccount(manifest) && fresh.has(manifest.metadata.namespace)) {
      held.add(manifest);
      return [];
    }
    const needed = neededBy(manifest);
    for (const account of needed) held.delete(account);
    return [...needed, manifest];
  });
  return [...ordered, ...held];
}
