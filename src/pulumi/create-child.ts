import * as k8s from '@pulumi/kubernetes';
import * as pulumi from '@pulumi/pulumi';
import type { DeferredValues } from '../constructs/core/manifest-object';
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
function builtInClass({ apiVersion, kind }: Manifest): ResourceClass | undefined {
  const group = apiGroupOf(apiVersion) || 'core';
  const version = apiVersion.slice(apiVersion.indexOf('/') + 1);
  const modules = k8s as unknown as Record<
    string,
    Record<string, Record<string, ResourceClass | undefined> | undefined> | undefined
  >;
  const found = modules[group.split('.')[0]]?.[version]?.[kind];
  return found?.__pulumiType === `kubernetes:${group}/${version}:${kind}` ? found : undefined;
}

/** Each Output goes back in its own place, so that only that field is secret or unknown. */
function withOutputs(value: Json | undefined, deferred: DeferredValues): unknown {
  if (typeof value === 'string') return deferred.get(value) ?? value;
  if (Array.isArray(value)) return value.map((item) => withOutputs(item, deferred));
  if (!isJsonObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, withOutputs(field, deferred)]));
}

export function createChild(
  name: string,
  manifest: Manifest,
  deferred: DeferredValues,
  options: pulumi.CustomResourceOptions,
): pulumi.CustomResource {
  const args = withOutputs(manifest, deferred) as k8s.apiextensions.CustomResourceArgs;
  const BuiltIn = builtInClass(manifest);
  return BuiltIn ? new BuiltIn(name, args, options) : new k8s.apiextensions.CustomResource(name, args, options);
}
