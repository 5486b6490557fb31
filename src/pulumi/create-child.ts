import * as k8s from '@pulumi/kubernetes';
import * as pulumi from '@pulumi/pulumi';
import type { DeferredValues } from '../constructs/core/deferred';
import { isDefaultAccount } from '../constructs/install/creation-order';
import { cleanupRoleOf } from '../manifests/cleanup';
import { isJsonObject, type Json } from '../manifests/json';
import { apiGroupOf, type Manifest } from '../manifests/meta';

type ResourceClass = (new (
  name: string,
  args: object,
  options: pulumi.CustomResourceOptions,
) => pulumi.CustomResource) & {
  readonly __pulumiType: string;
};

/** The provider's own class for a built-in kind. It knows which fields are secret, and how to wait for the object. */
function builtInClass(apiVersion: string, kind: string): ResourceClass | undefined {
  const group = apiGroupOf(apiVersion) || 'core';
  const version = apiVersion.slice(apiVersion.indexOf('/') + 1);
  const found = [group.split('.')[0], version, kind].reduce<unknown>(
    (module, name) => Reflect.get(Object(module), name),
    k8s,
  ) as ResourceClass | undefined;
  return found?.__pulumiType === `kubernetes:${group}/${version}:${kind}` ? found : undefined;
}

/** Each Output goes back in its own place, so that only that field is secret or unknown. */
function withOutputs(value: Json | undefined, deferred: DeferredValues): unknown {
  if (typeof value === 'string') return deferred.get(value) ?? value;
  if (Array.isArray(value)) return value.map((item) => withOutputs(item, deferred));
  if (!isJsonObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, withOutputs(field, deferred)]));
}

/**
 * The provider refuses to create what exists, except as a patch. Kubernetes makes each namespace's default account,
 * and a part of a cleanup role may have been kept from before.
 */
function mayExist(manifest: Manifest): boolean {
  return isDefaultAccount(manifest) || cleanupRoleOf(manifest) !== undefined;
}

export function createChild(
  name: string,
  manifest: Manifest,
  deferred: DeferredValues,
  options: pulumi.CustomResourceOptions,
  moreMetadata: object = {},
): pulumi.CustomResource {
  const given = withOutputs(manifest, deferred) as k8s.apiextensions.CustomResourceArgs;
  const args = { ...given, metadata: { ...given.metadata, ...moreMetadata } };
  const BuiltIn = builtInClass(manifest.apiVersion, manifest.kind);
  if (BuiltIn === undefined) return new k8s.apiextensions.CustomResource(name, args, options);
  const Patch = mayExist(manifest) && builtInClass(manifest.apiVersion, `${manifest.kind}Patch`);
  // States have the default account under the plain type.
  return Patch
    ? new Patch(name, args, { ...options, aliases: [{ type: BuiltIn.__pulumiType }] })
    : new BuiltIn(name, args, options);
}
