import { textAt } from './objects';
import { isJsonObject, type Json } from '../manifests/json';
import { containsStandIn } from '../manifests/stand-in';

export interface SecretUse {
  readonly name: string;
  readonly key?: string;
  /** Its user starts without it. */
  readonly optional: boolean;
  /** It is a login to a registry. */
  readonly pulls: boolean;
}

const REFERENCES = ['secretRef', 'certSecretRef', 'proxySecretRef', 'secretKeyRef', 'secret', 'imagePullSecrets'];

/** The Secrets that an object names, in the fields that Kubernetes, Tekton, Flux and kapp have for it. */
export function secretUsesIn(value: Json | undefined, field = ''): SecretUse[] {
  if (Array.isArray(value)) return value.flatMap((item) => secretUsesIn(item, field));
  if (!isJsonObject(value)) return [];
  // A param's value is data, whatever its keys are called.
  if (!REFERENCES.includes(field)) {
    return Object.entries(value).flatMap(([key, member]) => (key === 'params' ? [] : secretUsesIn(member, key)));
  }
  const name = textAt(value, 'secretName') || textAt(value, 'name');
  if (name === '' || name.includes('$(') || containsStandIn(name)) return [];
  const key = field === 'secretKeyRef' ? textAt(value, 'key') : undefined;
  return [{ name, key, optional: value.optional === true, pulls: field === 'imagePullSecrets' }];
}
