import type { Construct } from 'constructs';
import type { JsonObject } from '../../manifests/json';
import { ManifestObject, type NamespacedObjectProps } from '../core/manifest-object';
import { unlessEmpty } from '../core/plain-data';

/** A Secret in the account's namespace, by name or as a construct. It is referred to, not created. */
type SecretRef = string | { readonly name: string };

/** What an Account takes. */
export interface AccountProps extends NamespacedObjectProps {
  /** Secrets of the type `kubernetes.io/dockerconfigjson`, which push images and pull the builder. */
  readonly registrySecrets: readonly SecretRef[];
  /**
   * Secrets for private repositories. kpack uses one only if its annotation `kpack.io/git` names the host.
   * @default - none
   */
  readonly gitSecrets?: readonly SecretRef[];
  /**
   * Secrets that hold a `cosign.key`. Each image is signed with all of them.
   * @default - none
   */
  readonly signingSecrets?: readonly SecretRef[];
}

function references(...lists: (readonly SecretRef[] | undefined)[]): readonly object[] | undefined {
  const names = lists
    .flatMap((list) => list ?? [])
    .map((secret) => (typeof secret === 'string' ? secret : secret.name));
  return unlessEmpty([...new Set(names)].map((name) => ({ name })));
}

/** A ServiceAccount for kpack. Give it as a `serviceAccountRef`, or its `name` as a `serviceAccountName`. */
export class Account extends ManifestObject {
  private readonly lists: object;

  constructor(scope: Construct, id: string, props: AccountProps) {
    const own = ['registrySecrets', 'gitSecrets', 'signingSecrets'];
    super(scope, id, { apiVersion: 'v1', kind: 'ServiceAccount', scope: 'namespace', props: own }, props);
    this.lists = {
      secrets: references(props.registrySecrets, props.gitSecrets, props.signingSecrets),
      imagePullSecrets: references(props.registrySecrets),
    };
  }

  /** @internal */
  protected override content(metadata: JsonObject): object {
    return { apiVersion: this.apiVersion, kind: this.kind, metadata, ...this.lists };
  }
}
